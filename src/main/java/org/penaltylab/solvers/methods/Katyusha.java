package org.penaltylab.solvers.methods;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.methods.oracle.Iterate;

/**
 * SVRG with momentum, whose rate is √(L/μ). With N steps an epoch and τ = min(½, √(Nημ)):
 *
 * <pre>
 * u = τz + ½x̃ + (½ − τ)y
 * v = SVRG's gradient at u
 * z ← (z + (η/τ)(μu − v))/(1 + ημ/τ)
 * y = u + τ·(z's move)
 * </pre>
 *
 * <p>The next snapshot x̃ is a weighted mean of the y. A step costs O(d).
 *
 * <p>Source: Allen-Zhu, <i>Katyusha: The First Direct Acceleration of Stochastic Gradient
 * Methods</i>, 2017.
 */
public final class Katyusha extends Stepper {
  public static final MethodDescriptor DESCRIPTOR =
      MethodDescriptor.of("Katyusha", "katyusha()", Katyusha::new)
          .with(Trait.SAMPLED, Trait.FIXED_PENALTY)
          .taking(Setting.UNIFORM_SHARE, Setting.PENALTY);

  private final Iterate snapshot;
  private final Iterate u;
  private final double[] y;
  private final double[] z;
  private final double[] mean;
  private final double[] gradient;
  private final double mu;
  private double epochs;
  private double tau;
  private double longStep;
  private double totalWeight;

  private Katyusha(RunState run) {
    super(run);
    snapshot = new Iterate(x.copy());
    u = new Iterate(x.copy());
    y = x.copy();
    z = x.copy();
    mean = new double[y.length];
    gradient = new double[y.length];
    mu = run.constants.strongConvexity();
  }

  @Override
  void beginEpoch() {
    double step = run.varianceReducedStep(share());
    // The second term is the schedule for μ = 0, and is the faster one at first.
    tau =
        Math.min(0.5, Math.max(Math.sqrt((double) run.epochLength * step * mu), 2 / (epochs + 4)));
    epochs++;
    longStep = step / tau;
    totalWeight = 0;
    oracle.writeMeanAt(x, mean);
    x.writeTo(snapshot.values());
  }

  @Override
  void step() {
    double[] at = u.values();
    double[] anchor = snapshot.values();
    for (int i = 0; i < at.length; i++) {
      at[i] = tau * z[i] + 0.5 * anchor[i] + (0.5 - tau) * y[i];
    }
    oracle.draw();
    oracle.gradientAt(u);
    oracle.subtractGradientAt(snapshot);
    System.arraycopy(mean, 0, gradient, 0, at.length);
    Vectors.addScaled(oracle.ridge, at, gradient);
    oracle.addHeld(1, gradient);

    double damping = 1 / (1 + longStep * mu);
    totalWeight = damping * totalWeight + 1;
    double share = 1 / totalWeight;
    double[] average = x.values();
    for (int i = 0; i < at.length; i++) {
      double move = damping * longStep * (mu * (at[i] - z[i]) - gradient[i]);
      z[i] += move;
      y[i] = at[i] + tau * move;
      average[i] += share * (y[i] - average[i]);
    }
  }
}
