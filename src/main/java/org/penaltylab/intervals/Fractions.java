package org.penaltylab.intervals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Exact linear algebra, for what intervals cannot show: that a sum is 0, or that one row follows
 * from others. A double is read as the number that was most likely typed, so 0.1 + 0.2 is 0.3.
 */
public final class Fractions {
  /** The relative error of a typed constant that has been through a few operations. */
  public static final double ROUNDING = 4 * Math.ulp(1.0);

  /** More digits than are typed, and few enough for a match to be no accident. */
  private static final MathContext TYPED = new MathContext(12);

  /** A whole number over this power of two, or a smaller one, is a double without rounding. */
  private static final int EXACT_BITS = 20;

  private Fractions() {}

  /** The short decimal within the rounding of a value, or else the simplest fraction there. */
  public static BigFraction typed(double value) {
    BigDecimal decimal = shortDecimal(value).orElse(null);
    if (decimal == null) {
      return simplest(value, ROUNDING * Math.abs(value));
    }
    return new BigFraction(decimal.unscaledValue())
        .multiply(new BigFraction(10).pow(-decimal.scale()));
  }

  /** The double of the short decimal within the rounding of a value, or else the value. */
  public static double tidy(double value) {
    return value == Math.rint(value)
        ? value
        : shortDecimal(value).map(BigDecimal::doubleValue).orElse(value);
  }

  private static Optional<BigDecimal> shortDecimal(double value) {
    return Optional.of(new BigDecimal(value).round(TYPED).stripTrailingZeros())
        .filter(decimal -> Math.abs(decimal.doubleValue() - value) <= ROUNDING * Math.abs(value));
  }

  /** The first convergent of the value's continued fraction that is within the tolerance. */
  public static BigFraction simplest(double value, double tolerance) {
    var exact = new BigFraction(Math.abs(value));
    BigInteger[] rest = {exact.getNumerator(), exact.getDenominator()};
    BigInteger[] last = {BigInteger.ONE, BigInteger.ZERO};
    BigInteger[] before = {BigInteger.ZERO, BigInteger.ONE};
    while (true) {
      BigInteger[] division = rest[0].divideAndRemainder(rest[1]);
      BigInteger[] next = {
        division[0].multiply(last[0]).add(before[0]), division[0].multiply(last[1]).add(before[1])
      };
      if (division[1].signum() == 0
          || Math.abs(next[0].doubleValue() / next[1].doubleValue() - Math.abs(value))
              <= tolerance) {
        return new BigFraction(value < 0 ? next[0].negate() : next[0], next[1]);
      }
      rest = new BigInteger[] {rest[1], division[1]};
      before = last;
      last = next;
    }
  }

  public static BigFraction[] typed(double[] values) {
    return Arrays.stream(values).mapToObj(Fractions::typed).toArray(BigFraction[]::new);
  }

  /** The nearest double. */
  public static double value(BigFraction fraction) {
    return new BigDecimal(fraction.getNumerator())
        .divide(new BigDecimal(fraction.getDenominator()), MathContext.DECIMAL128)
        .doubleValue();
  }

  /** The doubles on either side of a fraction; a point if it is one. */
  public static Interval around(BigFraction fraction) {
    double value = value(fraction);
    return !Double.isFinite(value) || new BigFraction(value).equals(fraction)
        ? Interval.of(value)
        : new Interval(Math.nextDown(value), Math.nextUp(value));
  }

  /** A constant with every number that may have been typed for it. */
  public static Interval withRounding(Interval constant) {
    return new Interval(
        constant.lo() - roundingOf(constant.lo()), constant.hi() + roundingOf(constant.hi()));
  }

  private static double roundingOf(double value) {
    double scaled = Math.scalb(value, EXACT_BITS);
    boolean exact = scaled == Math.rint(scaled) && Math.ulp(scaled) < 1;
    return exact || Double.isInfinite(value) ? 0 : ROUNDING * Math.abs(value);
  }

  /**
   * A multiple of a vector, by a factor from 1 to 2, whose entries are doubles if they are simple.
   */
  public static BigFraction[] asDoubles(BigFraction[] vector) {
    BigInteger common = BigInteger.ONE;
    for (BigFraction entry : vector) {
      common = common.multiply(entry.getDenominator().divide(entry.getDenominator().gcd(common)));
    }
    var factor = new BigFraction(common, BigInteger.ONE.shiftLeft(common.bitLength() - 1));
    return Arrays.stream(vector).map(factor::multiply).toArray(BigFraction[]::new);
  }

  public static int sign(BigFraction fraction) {
    return fraction.getNumerator().signum();
  }

  public static BigFraction dot(BigFraction[] a, BigFraction[] b) {
    BigFraction sum = BigFraction.ZERO;
    for (int i = 0; i < b.length; i++) {
      sum = sign(a[i]) == 0 || sign(b[i]) == 0 ? sum : sum.add(a[i].multiply(b[i]));
    }
    return sum;
  }

  /** A solution of linear equations, and how many of them are independent. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Solution(BigFraction[] x, int rank) {}

  /**
   * The solution that keeps the guess in each unknown that the equations leave free, by Gauss and
   * Jordan's elimination; empty if they contradict each other.
   *
   * @param equations each has its coefficients, and then its right side
   */
  public static Optional<Solution> solve(List<BigFraction[]> equations, BigFraction[] guess) {
    int n = guess.length;
    Map<Integer, BigFraction[]> byPivot = new LinkedHashMap<>();
    for (BigFraction[] equation : equations) {
      BigFraction[] row = equation.clone();
      byPivot.forEach((pivot, other) -> eliminate(row, pivot, other));
      int pivot = 0;
      for (int i = 1; i < n; i++) {
        pivot = row[i].abs().compareTo(row[pivot].abs()) > 0 ? i : pivot;
      }
      if (sign(row[pivot]) != 0) {
        BigFraction inverse = row[pivot].reciprocal();
        Arrays.setAll(row, i -> row[i].multiply(inverse));
        for (BigFraction[] other : byPivot.values()) {
          eliminate(other, pivot, row);
        }
        byPivot.put(pivot, row);
      } else if (sign(row[n]) != 0) {
        return Optional.empty();
      }
    }
    BigFraction[] x = guess.clone();
    byPivot.forEach((pivot, row) -> x[pivot] = guess[pivot].add(row[n]).subtract(dot(row, guess)));
    return Optional.of(new Solution(x, byPivot.size()));
  }

  private static void eliminate(BigFraction[] row, int pivot, BigFraction[] by) {
    BigFraction factor = row[pivot];
    for (int i = 0; i < row.length && sign(factor) != 0; i++) {
      row[i] = sign(by[i]) == 0 ? row[i] : row[i].subtract(factor.multiply(by[i]));
    }
  }
}
