package org.penaltylab.solvers.exact;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;

/**
 * Finds how far to go along a Newton direction. The penalty terms' kinks are followed exactly, and
 * f's slope is interpolated between the few points where its gradient is taken.
 */
final class LineSearch {
  /** A step length and ∇f there. */
  @SuppressWarnings("ArrayRecordComponent")
  record Step(double length, double[] gradient) {}

  private final Objective f;
  private final PenaltyTerms.Ray ray;
  private final double[] gradient;
  private final double slope;
  private final double longest;
  private double startValue = Double.NaN;
  private @Nullable NotFinite refusal;

  /**
   * @param slope of the whole subproblem at the start; negative
   * @param longest the largest step length allowed
   */
  LineSearch(Objective f, PenaltyTerms.Ray ray, double[] gradient, double slope, double longest) {
    this.f = f;
    this.ray = ray;
    this.gradient = gradient;
    this.slope = slope;
    this.longest = longest;
  }

  /** The last time that a user's lambda returned NaN, if it did. */
  @Nullable NotFinite refusal() {
    return refusal;
  }

  /** The exact minimiser, where f's second derivative along the ray is the given constant. */
  Step exact(double curvature) {
    DoubleUnaryOperator slopeAt = t -> slope + ray.slopeChange(t) + t * curvature;
    double low = 0;
    double high = Math.min(1, longest);
    while (high < longest && slopeAt.applyAsDouble(high) < 1e-3 * slope) {
      low = high;
      high = Math.min(longest, 2 * high);
    }
    double length = root(slopeAt, low, high);
    double[] there = gradientAt(length);
    return there == null ? new Step(0, gradient) : new Step(length, there);
  }

  /** A step that lowers the subproblem and leaves a tenth of its slope at most. */
  Step search() {
    var best = new Step(0, gradient);
    double lowChange = 0;
    double high = Double.POSITIVE_INFINITY;
    double highChange = Double.NaN;
    double t = Math.min(1, longest);
    for (int trial = 1; trial <= Limits.LINE_SEARCH_MOST_TRIALS; trial++) {
      double[] there = gradientAt(t);
      double change =
          there == null
              ? Double.NaN
              : Vectors.dot(Vectors.difference(there, gradient), ray.direction);
      double slopeThere = slope + ray.slopeChange(t) + change;
      boolean lower = there != null && isLower(t, slopeThere);
      if (there != null && lower && (Math.abs(slopeThere) <= -0.1 * slope || slopeThere < 0)) {
        best = new Step(t, there);
        lowChange = change;
        if (slopeThere >= 0.1 * slope || t >= longest) {
          break;
        }
      } else {
        high = t;
        highChange = slopeThere > 0 ? change : Double.NaN;
      }
      double low = best.length();
      if (Double.isInfinite(high)) {
        t = interpolate(0, 0, low, lowChange, low, Math.min(longest, 8 * low));
      } else if (Double.isNaN(highChange) || trial % 3 == 0) {
        t = low + (high - low) / (low == 0 ? 4 : 2);
      } else {
        t = interpolate(low, lowChange, high, highChange, low, high);
      }
    }
    return best;
  }

  /** Where the slope vanishes between two ends, if f's part of it is linear through two samples. */
  private double interpolate(double a, double atA, double b, double atB, double from, double to) {
    double rate = (atB - atA) / (b - a);
    return root(t -> slope + ray.slopeChange(t) + atA + (t - a) * rate, from, to);
  }

  private double @Nullable [] gradientAt(double t) {
    try {
      double[] there = f.gradient(ray.point(t));
      return Vectors.isFinite(there) ? there : null;
    } catch (NotFinite beyondTheDomain) {
      refusal = beyondTheDomain;
      return null;
    }
  }

  private boolean isLower(double t, double slopeThere) {
    // A convex function that is defined everywhere falls for as long as its slope is not positive.
    if (f instanceof LinearModel && slopeThere <= -0.01 * slope) {
      return true;
    }
    try {
      if (Double.isNaN(startValue)) {
        startValue = f.value(ray.point(0));
      }
      double terms = ray.valueAt(0);
      double rise = (f.value(ray.point(t)) - startValue) + (ray.valueAt(t) - terms);
      return rise <= 1e-12 * (Math.abs(startValue) + terms);
    } catch (NotFinite beyondTheDomain) {
      refusal = beyondTheDomain;
      return false;
    }
  }

  /** A zero of a function that is negative at {@code low}; {@code high} if it never gets there. */
  private double root(DoubleUnaryOperator function, double from, double to) {
    double low = from;
    double high = to;
    double atHigh = function.applyAsDouble(high);
    double atLow = atHigh <= -1e-3 * slope ? 0 : function.applyAsDouble(low);
    for (int step = 0; step < 200 && atLow < 0 && high - low > 2 * Vectors.EPSILON * high; step++) {
      // The secant is exact on a straight piece; halving gets past a sharp kink.
      double t = step % 2 == 0 ? low + (high - low) * (atLow / (atLow - atHigh)) : (low + high) / 2;
      double value = function.applyAsDouble(t);
      if (Math.abs(value) <= -1e-3 * slope) {
        return t;
      }
      if (value < 0) {
        low = t;
        atLow = value;
      } else {
        high = t;
        atHigh = value;
      }
    }
    return high;
  }
}
