package org.penaltylab.model.curved;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.NotFinite;

/** A constraint function and its derivatives, which are NaN where they are not defined. */
@SuppressWarnings("ArrayRecordComponent")
record LevelFunction(ConstraintFunction function, double[] lower, double[] upper) {
  /** The function on all of space. */
  static LevelFunction unbounded(ConstraintFunction function) {
    double[] lower = new double[function.g().dimension()];
    double[] upper = new double[lower.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    return new LevelFunction(function, lower, upper);
  }

  double value(double[] x) {
    return function.value(x);
  }

  boolean contains(double[] x) {
    return function.excess(x) == 0;
  }

  /** The finite end that is nearest to a value. */
  double endNear(double value) {
    return Double.isInfinite(function.lo())
            || (Double.isFinite(function.hi()) && value > function.lo() / 2 + function.hi() / 2)
        ? function.hi()
        : function.lo();
  }

  /** The nearest point of the box that holds the domain, as a new vector. */
  double[] clamped(double[] x) {
    double[] inside = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      inside[i] = Math.max(lower[i], Math.min(upper[i], x[i]));
    }
    return inside;
  }

  /** Whether coordinate i of x is on an edge of the box, and a step of this sign would leave it. */
  boolean blocks(double[] x, int i, double step) {
    return (x[i] <= lower[i] && step <= 0) || (x[i] >= upper[i] && step >= 0);
  }

  /** On an edge, where a slope like that of √x is infinite, it is taken just inside. */
  double[] gradient(double[] x) {
    try {
      return function.g().gradient(offTheEdges(x));
    } catch (NotFinite undefined) {
      double[] none = new double[x.length];
      Arrays.fill(none, Double.NaN);
      return none;
    }
  }

  /** That of a gradient by differences; 0 where they would cross the edge of the domain. */
  double gradientError(double[] x) {
    try {
      return function.g().gradientError(x);
    } catch (NotFinite tooNearTheEdge) {
      return 0;
    }
  }

  private double[] offTheEdges(double[] x) {
    double[] inside = x;
    for (int i = 0; i < x.length; i++) {
      double gap = Vectors.EPSILON * Math.max(1, Math.abs(x[i]));
      if (x[i] <= lower[i] || x[i] >= upper[i]) {
        inside = inside == x ? x.clone() : inside;
        inside[i] = x[i] <= lower[i] ? lower[i] + gap : upper[i] - gap;
      }
    }
    return inside;
  }

  /** v ↦ ∇²g(x)v, by central differences of the gradient if g has no Hessian. */
  UnaryOperator<double[]> hessian(double[] x) {
    Curvature exact = function.g().hessian(offTheEdges(x)).orElse(null);
    if (exact != null) {
      return exact::times;
    }
    double reach = 1e-5 * Math.max(Vectors.largest(x), 1e-2);
    return v -> {
      double step = reach / Math.max(Vectors.norm(v), Double.MIN_NORMAL / Vectors.EPSILON);
      double[] product =
          Vectors.difference(
              gradient(Vectors.along(x, step, v)), gradient(Vectors.along(x, -step, v)));
      Vectors.scale(0.5 / step, product);
      return Vectors.isFinite(product) ? product : new double[x.length];
    };
  }
}
