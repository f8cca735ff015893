package org.penaltylab.solvers.methods;

/**
 * With g the drawn gradient ∇fᵢ + λ∇hⱼ: x ← x − η(g(x) − stored g + the mean of all stored), then
 * g(x) is stored. Samples and sets have a table each, so n + m entries do for n·m pairs.
 */
final class Saga extends Stepper {
  /** Stale entries make SAGA unstable from about 0.6 on. */
  private static final double SHARE = 0.4;

  private static final int EPOCHS_PER_SUM = 16;

  private double step;
  private long epochs;
  private double summedAt;

  Saga(RunState run) {
    super(run);
    oracle.allocateMemory();
  }

  @Override
  double share() {
    return SHARE;
  }

  @Override
  void beginEpoch() {
    step = run.varianceReducedStep(SHARE);
    // Summing afresh follows a change of λ, and sheds the rounding of the running mean.
    x.values();
    if (epochs++ % EPOCHS_PER_SUM == 0 || oracle.lambda != summedAt) {
      oracle.writeMeanOfMemory(x.drift);
      summedAt = oracle.lambda;
    }
  }

  @Override
  void step() {
    oracle.draw();
    oracle.gradientAt(x);
    oracle.exchangeWithMemory();
    x.descendAndRemember(step, oracle);
  }
}
