package org.penaltylab.linalg;

import org.penaltylab.work.Interrupts;

/** Solves Hx = b from products alone, scaled by H's diagonal. */
public final class ConjugateGradients {
  /** A solution, or the progress made towards one, which is a descent direction all the same. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Result(double[] x, int steps, boolean solved) {}

  private ConjugateGradients() {}

  public static Result solve(
      Curvature matrix, double[] diagonal, double[] b, double tolerance, int limit) {
    double[] x = new double[b.length];
    double[] residual = b.clone();
    double[] direction = new double[b.length];
    double size = 0;
    double target = 0;
    for (int step = 0; step < limit; step++) {
      Interrupts.check();
      double previous = size;
      size = 0;
      for (int i = 0; i < b.length; i++) {
        size += residual[i] * residual[i] / diagonal[i];
      }
      target = step == 0 ? tolerance * tolerance * size : target;
      if (size <= target) {
        return new Result(x, step, true);
      }
      double keep = step == 0 ? 0 : size / previous;
      for (int i = 0; i < b.length; i++) {
        direction[i] = residual[i] / diagonal[i] + keep * direction[i];
      }
      double[] product = matrix.times(direction);
      double curvature = Vectors.dot(direction, product);
      if (!(curvature > 0)) {
        return new Result(step == 0 ? direction : x, step, false);
      }
      Vectors.addScaled(size / curvature, direction, x);
      Vectors.addScaled(-size / curvature, product, residual);
    }
    return new Result(x, limit, false);
  }
}
