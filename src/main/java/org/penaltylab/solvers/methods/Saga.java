package org.penaltylab.solvers.methods;

import org.penaltylab.solvers.methods.oracle.SetDistribution;

/**
 * SAGA. With g the drawn gradient ∇fᵢ + λ∇hⱼ:
 *
 * <pre>
 * x ← x − η(g(x) − stored g + the mean of all stored)
 * stored g ← g(x), at the x before the step
 * </pre>
 *
 * <p>Samples and sets have a table each, so n + m entries do for n·m pairs.
 *
 * <p>Source: Defazio, Bach and Lacoste-Julien, <i>SAGA: A Fast Incremental Gradient Method With
 * Support for Non-Strongly Convex Composite Objectives</i>, 2014.
 */
public final class Saga extends Stepper {
  public static final MethodDescriptor DESCRIPTOR =
      MethodDescriptor.of("SAGA", "saga()", Saga::new)
          .with(Trait.SAMPLED, Trait.FIXED_PENALTY, Trait.PROJECTABLE)
          .taking(Setting.UNIFORM_SHARE, Setting.PENALTY);

  private double step;
  private long epochs;
  private double summedAt;
  private SetDistribution summedWith;

  private Saga(RunState run) {
    super(run);
    oracle.allocateMemory();
    summedWith = oracle.weights();
  }

  @Override
  double share() {
    return Limits.SAGA_SHARE;
  }

  @Override
  void beginEpoch() {
    step = run.varianceReducedStep(Limits.SAGA_SHARE);
    // Summing afresh follows a change of λ or the weights, and sheds the rounding of the running
    // mean.
    x.values();
    if (epochs++ % Limits.SAGA_EPOCHS_PER_SUM == 0
        || oracle.lambda != summedAt
        || !oracle.weights().equals(summedWith)) {
      oracle.writeMeanOfMemory(x.drift);
      summedAt = oracle.lambda;
      summedWith = oracle.weights();
    }
  }

  @Override
  void step() {
    oracle.draw();
    oracle.gradientAt(x);
    oracle.exchangeWithMemory();
    oracle.descendAndRemember(x, step);
  }
}
