package org.penaltylab.solvers;

import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;

/** ∇²f by central differences of gradients, for an f that gives no Hessian. */
public final class Differences {
  private Differences() {}

  /** f's own Hessian, or else {@link #matrix}. */
  public static Curvature hessianOf(Objective f, double[] x) {
    return f.hessian(x).orElseGet(() -> matrix(f, x));
  }

  /** The error of f's gradient: 0 if it is exact, or x is too near the domain's edge to tell. */
  public static double gradientError(Objective f, double[] x) {
    try {
      return f.gradientError(x);
    } catch (NotFinite tooNearTheEdge) {
      return 0;
    }
  }

  private static double relativeStep(Objective f, double[] x) {
    return gradientError(f, x) == 0 ? Tolerances.DIFFERENCE_STEP : Tolerances.STEP_ON_DIFFERENCES;
  }

  /** Every entry, from 2d gradients. */
  public static Curvature matrix(Objective f, double[] x) {
    int d = x.length;
    double relativeStep = relativeStep(f, x);
    double[] entries = new double[d * d];
    for (int i = 0; i < d; i++) {
      double[] axis = new double[d];
      axis[i] = 1;
      double[] column =
          secantInside(f, x, axis, relativeStep * Math.max(1, Math.abs(x[i])), Math.abs(x[i]));
      // As for x^1.5 at 0: the gradient alone still shows the way.
      for (int j = 0; j < d && Vectors.isFinite(column); j++) {
        entries[i * d + j] += column[j] / 2;
        entries[j * d + i] += column[j] / 2;
      }
    }
    var sum = new Curvature(d);
    sum.addMatrix(Rows.wrap(d, d, entries));
    return sum;
  }

  /** Products alone, each from two gradients, over a step in proportion to the given length. */
  public static Curvature operator(Objective f, double[] x, double length) {
    double reach = relativeStep(f, x) * length;
    var sum = new Curvature(x.length);
    sum.addOperator(
        v ->
            Vectors.largest(v) == 0
                ? v.clone()
                : secantInside(
                    f, x, v, reach / Vectors.largest(v), Vectors.largest(x) / Vectors.largest(v)));
    return sum;
  }

  /**
   * Over ever shorter steps near the domain's edge, down to the rounding of x, which has this size.
   */
  private static double[] secantInside(
      Objective f, double[] x, double[] v, double first, double size) {
    double[] product = secant(f, x, v, first);
    for (double step = Math.min(first / 64, Tolerances.DIFFERENCE_STEP * size);
        !Vectors.isFinite(product) && step > Math.ulp(size);
        step /= 64) {
      product = secant(f, x, v, step);
    }
    return product;
  }

  /** ∇²f(x)·v over the given step; NaN outside f's domain. */
  public static double[] secant(Objective f, double[] x, double[] v, double step) {
    double[] change =
        Vectors.difference(
            Evaluation.gradient(f, Vectors.along(x, step, v)),
            Evaluation.gradient(f, Vectors.along(x, -step, v)));
    Vectors.scale(1 / (2 * step), change);
    return change;
  }
}
