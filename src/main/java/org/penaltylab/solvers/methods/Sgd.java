package org.penaltylab.solvers.methods;

/**
 * Algorithm 1, stochastic gradient descent on F_λ. For a uniform sample i and set j:
 *
 * <pre>
 * ωₖ = α/(2α(L_max + λ) + k)
 * x ← x − ωₖ(∇fᵢ(x) + λ∇hⱼ(x))
 * </pre>
 *
 * <p>Without a μ to give α, the steps fall as 1/√epochs instead.
 *
 * <p>Source: Mishchenko and Richtárik, <i>A Stochastic Penalty Model for Convex and Nonconvex
 * Optimization with Big Constraints</i>, 2018; after Robbins and Monro, <i>A Stochastic
 * Approximation Method</i>, 1951.
 */
public final class Sgd extends Stepper {
  public static final MethodDescriptor DESCRIPTOR =
      MethodDescriptor.of("SGD", "sgd()", Sgd::new)
          .with(
              Trait.SAMPLED, Trait.ONLY_DRAWS, Trait.NOISY, Trait.FIXED_PENALTY, Trait.PROJECTABLE)
          .taking(Setting.UNIFORM_SHARE, Setting.PENALTY, Setting.ALPHA);

  private final double alpha;
  private double smoothness;
  private double firstStep;
  private double k;

  private Sgd(RunState run) {
    super(run);
    alpha = run.settings.alpha(run.constants.strongConvexity());
    oracle.writeConstant(x.drift);
  }

  @Override
  void beginEpoch() {
    smoothness = run.constants.sampleSmoothness() + run.drawnPenalty();
    firstStep = run.step(1 / (2 * smoothness));
  }

  @Override
  void step() {
    oracle.draw();
    oracle.gradientAt(x);
    oracle.descend(x, firstStep / slowdown());
    k++;
  }

  private double slowdown() {
    return Double.isFinite(alpha)
        ? 1 + k / (2 * alpha * smoothness)
        : Math.sqrt(1 + k / (double) run.epochLength);
  }
}
