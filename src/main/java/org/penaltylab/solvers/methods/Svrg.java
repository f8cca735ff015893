package org.penaltylab.solvers.methods;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.methods.oracle.Iterate;

/**
 * Stochastic variance-reduced gradients. With g the drawn gradient ∇fᵢ + λ∇hⱼ:
 *
 * <pre>
 * each epoch:  x̃ = the mean of a few iterates spread over the epoch before
 * each step:   x ← x − η(g(x) − g(x̃) + ∇F_λ(x̃))
 * </pre>
 *
 * <p>Source: Johnson and Zhang, <i>Accelerating Stochastic Gradient Descent using Predictive
 * Variance Reduction</i>, 2013.
 */
public final class Svrg extends Stepper {
  public static final MethodDescriptor DESCRIPTOR =
      MethodDescriptor.of("SVRG", "svrg()", Svrg::new)
          .with(Trait.SAMPLED, Trait.FIXED_PENALTY, Trait.PROJECTABLE)
          .taking(Setting.UNIFORM_SHARE, Setting.PENALTY);

  private final Iterate snapshot;
  private final double[] mean;
  private final double share;
  private final long stride;
  private double step;
  private long stepsToNext;
  private int inMean;

  private Svrg(RunState run) {
    super(run);
    snapshot = new Iterate(x.copy());
    mean = x.copy();
    long directions = Math.min(run.setCount(), run.model.dimension());
    boolean mixes =
        run.epochLength
            >= Math.max(Limits.SVRG_ITERATES_IN_MEAN, Limits.SVRG_VISITS_TO_MIX * directions);
    share = mixes ? Limits.SVRG_OVERSHOOTING_SHARE : Limits.SVRG_SHARE;
    stride = Math.max(1, run.epochLength / Limits.SVRG_ITERATES_IN_MEAN);
  }

  @Override
  double share() {
    return share;
  }

  @Override
  void beginEpoch() {
    step = run.varianceReducedStep(share);
    addToMean();
    System.arraycopy(mean, 0, snapshot.values(), 0, mean.length);
    inMean = 0;
    oracle.writeMeanAt(snapshot, x.drift);
  }

  @Override
  void step() {
    // Before the step rather than after it, so that a projection in between is seen.
    if (stepsToNext == 0) {
      addToMean();
    }
    stepsToNext--;
    oracle.draw();
    oracle.gradientAt(x);
    oracle.subtractGradientAt(snapshot);
    oracle.descend(x, step);
  }

  private void addToMean() {
    stepsToNext = stride;
    inMean++;
    Vectors.scale(1 - 1.0 / inMean, mean);
    Vectors.addScaled(1.0 / inMean, x.values(), mean);
  }
}
