package org.penaltylab.solvers.methods;

/**
 * Algorithm 1: x ← x − ωₖ(∇fᵢ(x) + λ∇hⱼ(x)) with ωₖ = α/(2α(L_max + λ) + k). Without a μ to give α,
 * the steps fall as 1/√epochs instead.
 */
final class Sgd extends Stepper {
  private final double alpha;
  private double smoothness;
  private double firstStep;
  private double k;

  Sgd(RunState run) {
    super(run);
    alpha = run.recipe.alpha(run.constants.strongConvexity());
    oracle.writeConstant(x.drift);
  }

  @Override
  void beginEpoch() {
    smoothness = run.constants.sampleSmoothness() + oracle.lambda;
    firstStep = run.step(1 / (2 * smoothness));
  }

  @Override
  void step() {
    oracle.draw();
    oracle.gradientAt(x);
    x.descend(firstStep / slowdown(), oracle);
    k++;
  }

  private double slowdown() {
    return Double.isFinite(alpha)
        ? 1 + k / (2 * alpha * smoothness)
        : Math.sqrt(1 + k / (double) run.epochLength);
  }
}
