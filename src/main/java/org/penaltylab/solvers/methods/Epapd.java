package org.penaltylab.solvers.methods;

import java.util.function.Consumer;

/**
 * An accelerated primal-dual method on the exact penalty f + ρ Σ dist(x, Xⱼ), in the style of
 * Kundu, Bach and Bhattacharyya. x̄ = x + θ(x − x_prev); yⱼ ← σ∇hⱼ(x̄ + yⱼ/σ), cut to length ρ; x ←
 * (x − τ(∇f(x) − μx + Σyⱼ))/(1 + τμ); θ = 1/√(1 + μτ), τ ← θτ, σ ← σ/θ. Each yⱼ/σ is kept as a
 * shift.
 */
final class Epapd extends Stepper {
  private final Iterate ahead;
  private final double[] gradient;
  private final Consumer<Terms> dualStep = this::dualStep;
  private final double rho;
  private final double mu;
  private double tau;
  private double sigma;
  private double theta;

  Epapd(RunState run) {
    super(run);
    oracle.allocateShifts();
    ahead = new Iterate(x.copy());
    gradient = new double[run.model.dimension()];
    rho = run.recipe.get(Setting.RHO, Double.POSITIVE_INFINITY);
    mu = run.constants.strongConvexity();
    tau = run.step(1 / (2 * run.constants.smoothness()));
    sigma = oracle.setShare() / (2 * tau);
  }

  @Override
  void step() {
    theta = 1 / Math.sqrt(1 + mu * tau);
    oracle.writeGradient(x, gradient);
    oracle.forEachSetAt(ahead, dualStep);
    double[] point = x.values();
    double[] next = ahead.values();
    for (int i = 0; i < point.length; i++) {
      double move = -tau * gradient[i] / (1 + tau * mu);
      point[i] += move;
      next[i] = point[i] + theta * move;
    }
    tau *= theta;
    sigma /= theta;
  }

  private void dualStep(Terms set) {
    double cut = Math.min(1, rho / (sigma * set.heldNorm()));
    set.addHeld(sigma * cut, gradient);
    set.blendShift(0, theta * cut);
  }
}
