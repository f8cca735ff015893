package org.penaltylab.theory;

import org.penaltylab.linalg.Vectors;

/** The numbers from {@code low} to {@code high}, among which a true value lies. */
record ErrorBar(double low, double high) {
  static final ErrorBar EVERYTHING =
      new ErrorBar(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Covers the rounding of a formula of a few operations. */
  private static final double ROUNDING = 8 * Vectors.EPSILON;

  static ErrorBar around(Measured measured) {
    double reach = measured.error() + ROUNDING * Math.abs(measured.value());
    return new ErrorBar(measured.value() - reach, measured.value() + reach);
  }

  /** The smallest interval that holds both. */
  ErrorBar and(ErrorBar other) {
    return new ErrorBar(Math.min(low, other.low), Math.max(high, other.high));
  }

  ErrorBar within(double least, double most) {
    return new ErrorBar(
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
