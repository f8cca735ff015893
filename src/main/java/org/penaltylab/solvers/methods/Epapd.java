package org.penaltylab.solvers.methods;

import java.util.function.Consumer;
import org.penaltylab.solvers.methods.oracle.Iterate;
import org.penaltylab.solvers.methods.oracle.Terms;

/**
 * An accelerated primal-dual method on the exact penalty f + ρ Σ dist(x, Xⱼ).
 *
 * <pre>
 * x̄ = x + θ(x − x_prev)
 * yⱼ ← σ∇hⱼ(x̄ + yⱼ/σ), cut to the length ρ, for every j
 * x ← (x − τ(∇f(x) − μx + Σyⱼ))/(1 + τμ)
 * θ = 1/√(1 + μτ),  τ ← θτ,  σ ← σ/θ
 * </pre>
 *
 * <p>Each yⱼ/σ is kept as a shift.
 *
 * <p>Source: the general form of the method in Kundu, Bach and Bhattacharyya, <i>Convex
 * Optimization over Intersection of Simple Sets: Improved Convergence Rate Guarantees via an Exact
 * Penalty Approach</i>, 2017.
 */
public final class Epapd extends Stepper {
  public static final MethodDescriptor DESCRIPTOR =
      MethodDescriptor.of("EPAPD-style", "epapd()", Epapd::new)
          .with(Trait.NEEDS_CONVEX_SETS)
          .taking(Setting.RHO);

  private final Iterate ahead;
  private final double[] gradient;
  private final Consumer<Terms> dualStep = this::dualStep;
  private final double rho;
  private final double mu;
  private double tau;
  private double sigma;
  private double theta;

  private Epapd(RunState run) {
    super(run);
    oracle.allocateShifts();
    ahead = new Iterate(x.copy());
    gradient = new double[run.model.dimension()];
    rho = run.settings.get(Setting.RHO, Double.POSITIVE_INFINITY);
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
