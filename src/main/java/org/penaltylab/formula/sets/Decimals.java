package org.penaltylab.formula.sets;

import java.math.BigDecimal;
import java.math.MathContext;
import org.penaltylab.formula.Place;

/**
 * Arithmetic with enough digits to multiply out (x − 1e200)² and complete the square again without
 * loss. Typed decimals are exact in it, so 0.1x + 0.2x − 0.3x has no x.
 */
final class Decimals {
  static final MathContext DIGITS = new MathContext(700);
  static final BigDecimal TWO = BigDecimal.valueOf(2);

  private static final int GUARD_DIGITS = 20;
  private static final int LARGEST_ORDER = 5000;

  /** sqrt(2)² is 2 only to double precision. */
  private static final BigDecimal TOLERANCE = new BigDecimal("1e-14");

  private Decimals() {}

  /** The shortest decimal of a double, which has to be finite. */
  static BigDecimal of(double value, Place place) {
    if (!Double.isFinite(value)) {
      throw place.outOfRange();
    }
    return BigDecimal.valueOf(value);
  }

  /** About log₁₀|a|. */
  static int order(BigDecimal a) {
    return a.precision() - a.scale();
  }

  /** a + b; 0 if all that is left is the rounding of a quotient, as in x/3·3 − x. */
  static BigDecimal sum(BigDecimal a, BigDecimal b) {
    if (a.signum() == 0 || b.signum() == 0) {
      return a.signum() == 0 ? b : a;
    }
    BigDecimal sum = a.add(b, DIGITS);
    return order(sum) < order(a) - DIGITS.getPrecision() + GUARD_DIGITS ? BigDecimal.ZERO : sum;
  }

  static BigDecimal product(BigDecimal a, BigDecimal b) {
    return a.signum() == 0 || b.signum() == 0 ? BigDecimal.ZERO : a.multiply(b, DIGITS);
  }

  /** Most quotients are short, and finding that out with all digits is slow. */
  static BigDecimal quotient(BigDecimal a, BigDecimal b) {
    BigDecimal brief = a.divide(b, MathContext.DECIMAL128);
    return brief.multiply(b).compareTo(a) == 0 ? brief : a.divide(b, DIGITS);
  }

  static boolean areClose(BigDecimal a, BigDecimal b) {
    return a.subtract(b, DIGITS).abs().compareTo(a.abs().multiply(TOLERANCE)) <= 0;
  }

  /** The number, unless it is so far out of range that no later step would bring it back. */
  static BigDecimal moderate(BigDecimal a, Place place) {
    if (a.signum() != 0 && Math.abs(order(a)) > LARGEST_ORDER) {
      throw place.outOfRange();
    }
    return a;
  }

  /** The nearest double, which has to be finite. */
  static double toDouble(BigDecimal a, Place place) {
    double value = a.round(MathContext.DECIMAL128).doubleValue();
    if (Double.isInfinite(value)) {
      throw place.outOfRange();
    }
    return value;
  }
}
