package org.penaltylab.theory;

import org.penaltylab.linalg.Vectors;

/** The numbers from {@code low} to {@code high}, among which a true value lies. */
record Interval(double low, double high) {
  static final Interval EVERYTHING =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Covers the rounding of a formula of a few operations. */
  private static final double ROUNDING = 8 * Vectors.EPSILON;

  static Interval around(Measured measured) {
    double reach = measured.error() + ROUNDING * Math.abs(measured.value());
    return new Interval(measured.value() - reach, measured.value() + reach);
  }

  /** The smallest interval that holds both. */
  Interval and(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  Interval within(double least, double most) {
    return new Interval(
        Math.min(Math.max(low, least), most), Math.max(Math.min(high, most), least));
  }

  double width() {
    return high - low;
  }

  /** Whether it is positive and known to within a factor of 2: enough for a log axis. */
  boolean isResolved() {
    return low > 0 && high <= 2 * low;
  }
}
