package org.penaltylab.solvers.methods;

import org.penaltylab.linalg.Vectors;

/**
 * Gradient descent on F_λ.
 *
 * <pre>
 * x ← x − η∇F_λ(x),  η = 1/(L + λ)
 * </pre>
 *
 * <p>Source: Nesterov, <i>Introductory Lectures on Convex Optimization</i>, 2004.
 */
public final class GradientDescent extends Stepper {
  public static final MethodDescriptor DESCRIPTOR =
      MethodDescriptor.of("GD", "gradientDescent()", GradientDescent::new)
          .with(Trait.FIXED_PENALTY, Trait.PROJECTABLE)
          .taking(Setting.PENALTY);

  private final double[] gradient;

  private GradientDescent(RunState run) {
    super(run);
    gradient = new double[run.model.dimension()];
  }

  @Override
  double rate(double curvature) {
    return run.fullGradientStep() * curvature;
  }

  @Override
  void step() {
    oracle.writeGradient(x, gradient);
    Vectors.addScaled(-run.fullGradientStep(), gradient, x.values());
  }
}
