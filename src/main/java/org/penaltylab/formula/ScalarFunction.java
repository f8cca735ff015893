package org.penaltylab.formula;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A function φ of one number, with φ′ and φ″. */
public interface ScalarFunction {
  /** φ(t); NaN outside the domain. */
  double value(double t);

  double slope(double t);

  double bend(double t);

  /** The closure of the domain. */
  default ValueRange domain() {
    return ValueRange.ALL;
  }

  /** Whether φ has a pole in the interval, an end included. */
  default boolean hasPoleIn(ValueRange range) {
    return false;
  }

  /** Points between which φ, φ′ and φ″ are all monotone. */
  default List<Double> turns() {
    return List.of(0.0);
  }

  /** An interval that holds φ, φ′ or φ″ over a part of the domain with no pole inside. */
  default ValueRange enclose(DoubleUnaryOperator derivative, ValueRange range) {
    ValueRange hull =
        ValueRange.of(limit(derivative, range.lo(), Double.MIN_VALUE))
            .hull(ValueRange.of(limit(derivative, range.hi(), -Double.MIN_VALUE)));
    for (double turn : turns()) {
      if (range.lo() < turn && turn < range.hi()) {
        hull = hull.hull(ValueRange.of(derivative.applyAsDouble(turn)));
      }
    }
    return hull;
  }

  /** At a pole on an end, the infinity whose sign the function has just inside. */
  private static double limit(DoubleUnaryOperator function, double end, double inward) {
    double value = function.applyAsDouble(end);
    if (Double.isFinite(value) || Double.isInfinite(end)) {
      return value;
    }
    double inside = end + Math.copySign(Math.ulp(end), inward);
    return function.applyAsDouble(inside) * ValueRange.INFINITY;
  }
}
