package org.penaltylab.files;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as a file gives them. */
final class Decimals {
  private static final MathContext FIFTEEN_DIGITS = new MathContext(15);

  private Decimals() {}

  /**
   * The number before it was divided by its row's length and multiplied again, which costs three
   * roundings: 3 for 2.9999999999999996. One of more than 15 digits may keep that error.
   */
  static double restored(double value) {
    if (!Double.isFinite(value) || value == Math.rint(value)) {
      return value;
    }
    double rounded = new BigDecimal(value, FIFTEEN_DIGITS).doubleValue();
    return Math.abs(rounded - value) <= 3 * Math.ulp(value) ? rounded : value;
  }

  /** A text that is read as the same double. */
  static String text(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "A coefficient of the problem is "
              + value
              + ", which no file can hold. Nothing was written.");
    }
    return value == Math.rint(value) && Math.abs(value) < 1e12
        ? Long.toString((long) value)
        : Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  /** The same for a bound, where a large number would be read as another. */
  static String end(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "1e30" : "-1e30";
    }
    if (Math.abs(value) >= Program.LEAST_INFINITE) {
      throw new IllegalArgumentException(
          "The bound %s would be read as infinite, as is all from 1e20 on. Scale the problem. Nothing was written."
              .formatted(text(value)));
    }
    return text(value);
  }
}
