package org.penaltylab.solvers;

/**
 * With g the drawn gradient ∇fᵢ + λ∇hⱼ: x ← x − η(g(x) − stored g + the mean of all stored), then
 * g(x) is stored. Samples and sets have a table each, so n + m entries do for n·m pairs.
 */
final class Saga extends Stepper {
  /** Stale entries make SAGA unstable from about 0.6 on. */
  private static final double SHARE = 0.4;

  private double step;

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
    oracle.writeMeanOfMemory(x.drift);
  }

  @Override
  void step() {
    oracle.draw();
    oracle.gradientAt(x);
    oracle.exchangeWithMemory();
    x.descend(step, oracle);
    x.addToDrift(oracle, oracle.sampleShare(), oracle.setShare());
  }
}
