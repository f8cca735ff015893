package org.penaltylab.solvers.methods;

import org.penaltylab.linalg.Vectors;

/**
 * The accelerated gradient method on F_λ, with η = 1/(L + λ).
 *
 * <pre>
 * β = min(k/(k + 3), (1 − √(ημ))/(1 + √(ημ)))
 * y = x + β(x − x_prev)
 * x ← y − η∇F_λ(y)
 * </pre>
 *
 * <p>k starts again at 0 when a step goes against the momentum, so μ may be unknown.
 *
 * <p>Source: Nesterov, <i>Introductory Lectures on Convex Optimization</i>, 2004. The restart is
 * that of O’Donoghue and Candès, <i>Adaptive Restart for Accelerated Gradient Schemes</i>, 2015.
 */
public final class Nesterov extends Stepper {
  public static final MethodDescriptor DESCRIPTOR =
      MethodDescriptor.of("Nesterov", "nesterov()", Nesterov::new)
          .with(Trait.FIXED_PENALTY, Trait.PROJECTABLE)
          .taking(Setting.PENALTY);

  private final double[] previous;
  private final double[] y;
  private final double[] gradient;
  private double mu;
  private double k;

  private Nesterov(RunState run) {
    super(run);
    mu = run.constants.strongConvexity();
    previous = x.copy();
    y = x.copy();
    gradient = new double[y.length];
  }

  @Override
  double rate(double curvature) {
    return Math.sqrt(run.fullGradientStep() * curvature);
  }

  /**
   * Shifts that move by κ every R steps make the momentum unstable once κ/R exceeds 1 − β, which is
   * twice the rate. This R keeps κ/R below it for κ up to 0.4.
   */
  @Override
  long roundLength(double curvature) {
    return (long) Math.ceil(Limits.NESTEROV_ROUND / rate(curvature));
  }

  @Override
  void limitMomentum(double curvature) {
    mu = Math.max(mu, curvature);
  }

  @Override
  void step() {
    double[] point = x.values();
    double step = run.fullGradientStep();
    double root = Math.sqrt(Math.min(1, step * mu));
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
