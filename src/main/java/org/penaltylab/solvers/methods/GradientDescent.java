package org.penaltylab.solvers.methods;

import org.penaltylab.linalg.Vectors;

/** x ← x − η∇F_λ(x), with η = 1/(L + λ). */
final class GradientDescent extends Stepper {
  private final double[] gradient;

  GradientDescent(RunState run) {
    super(run);
    gradient = new double[run.model.dimension()];
  }

  @Override
  void step() {
    oracle.writeGradient(x, gradient);
    Vectors.addScaled(-run.fullGradientStep(), gradient, x.values());
  }
}
