package org.penaltylab.solvers.methods;

import org.penaltylab.solvers.methods.oracle.Iterate;

/**
 * Stochastic recursive gradients. With g the drawn gradient ∇fᵢ + λ∇hⱼ:
 *
 * <pre>
 * each epoch:  v = ∇F_λ(x)
 * each step:   v ← v + g(x) − g(x_prev),  x ← x − ηv
 * </pre>
 *
 * <p>Here v is ℓx + drift.
 *
 * <p>Source: Nguyen, Liu, Scheinberg and Takáč, <i>SARAH: A Novel Method for Machine Learning
 * Problems Using Stochastic Recursive Gradient</i>, 2017.
 */
public final class Sarah extends Stepper {
  public static final MethodDescriptor DESCRIPTOR =
      MethodDescriptor.of("SARAH", "sarah()", Sarah::new)
          .with(Trait.SAMPLED, Trait.FIXED_PENALTY)
          .taking(Setting.UNIFORM_SHARE, Setting.PENALTY);

  private final Iterate previous;
  private double step;

  private Sarah(RunState run) {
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
    oracle.addToDrift(x);
    previous.follow(x);
    x.descendDensely(step, oracle.ridge);
  }
}
