package org.penaltylab.solvers.methods;

import org.penaltylab.solvers.methods.oracle.Importance;
import org.penaltylab.solvers.methods.oracle.Iterate;

/**
 * Runs a method on the same F_λ, with set j drawn with a probability pⱼ ≥ θ/m. The drawn gradient
 *
 * <pre>
 * ∇fᵢ(x) + λ∇hⱼ(x)/(m·pⱼ)
 * </pre>
 *
 * <p>is unbiased, and (L_max + λ/θ)-smooth. One pass before each epoch learns the {@link
 * Importance}.
 *
 * <p>Source: Zhao and Zhang, <i>Stochastic Optimization with Importance Sampling for Regularized
 * Loss Minimization</i>, 2015.
 */
final class ImportanceSampling extends Stepper {
  private final Stepper method;
  private final Importance importance;

  ImportanceSampling(RunState run, Stepper method) {
    super(run);
    this.method = method;
    importance = new Importance(run.setCount(), x.copy(), run.settings.uniformShare());
  }

  @Override
  void beginEpoch() {
    method.beginEpoch();
    importance.moveTo(x.copy());
    oracle.forEachSetAt(new Iterate(x.copy()), importance::observe);
    oracle.drawSetsFrom(importance.distribution());
  }

  @Override
  void step() {
    method.step();
  }
}
