package org.penaltylab.solvers.methods;

import org.penaltylab.linalg.Vectors;

/**
 * y = x + β(x − x_prev), then x ← y − η∇F_λ(y), with η = 1/(L + λ). β rises as k/(k + 3) up to (1 −
 * √(ημ))/(1 + √(ημ)), and starts again when a step goes against the momentum, so μ may be unknown.
 */
final class Nesterov extends Stepper {
  private final double[] previous;
  private final double[] y;
  private final double[] gradient;
  private double k;

  Nesterov(RunState run) {
    super(run);
    previous = x.copy();
    y = x.copy();
    gradient = new double[y.length];
  }

  @Override
  void step() {
    double[] point = x.values();
    double step = run.fullGradientStep();
    double root = Math.sqrt(Math.min(1, step * run.constants.strongConvexity()));
    k = wentAgainstMomentum(point) ? 0 : k + 1;
    double momentum = Math.min(k / (k + 3), (1 - root) / (1 + root));
    for (int i = 0; i < point.length; i++) {
      y[i] = point[i] + momentum * (point[i] - previous[i]);
      previous[i] = point[i];
      point[i] = y[i];
    }
    oracle.writeGradient(x, gradient);
    Vectors.addScaled(-step, gradient, point);
  }

  private boolean wentAgainstMomentum(double[] point) {
    double product = 0;
    for (int i = 0; i < point.length; i++) {
      product += (y[i] - point[i]) * (point[i] - previous[i]);
    }
    return product > 0;
  }
}
