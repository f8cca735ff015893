package org.penaltylab.solvers.methods;

/**
 * With g the drawn gradient ∇fᵢ + λ∇hⱼ, and v = ∇F_λ(x) where the epoch begins: v ← v + g(x) −
 * g(x_prev), then x ← x − ηv. Here v is ℓx + drift.
 */
final class Sarah extends Stepper {

  private final Iterate previous;
  private double step;

  Sarah(RunState run) {
    super(run);
    previous = x.shadow();
  }

  @Override
  void beginEpoch() {
    step = run.varianceReducedStep(share());
    oracle.writeMeanAt(x, x.drift);
    previous.follow(x);
  }

  @Override
  void step() {
    oracle.draw();
    oracle.gradientAt(x);
    oracle.subtractGradientAt(previous);
    x.addToDrift(oracle);
    previous.follow(x);
    x.glide(step, oracle);
  }
}
