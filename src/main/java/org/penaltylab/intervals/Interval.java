package org.penaltylab.intervals;

import java.util.Arrays;
import java.util.List;

/**
 * The real numbers from lo to hi; an infinite end is never reached. Every result is rounded outward
 * (Moore, Kearfott and Cloud, Introduction to Interval Analysis, chapters 2 and 3). Exact results
 * and signs are kept, so that x − 1 over [1, 2] does not reach below 0.
 */
public record Interval(double lo, double hi) implements Enclosure<Interval> {
  public static final double INFINITY = Double.POSITIVE_INFINITY;
  public static final Interval ALL = new Interval(-INFINITY, INFINITY);
  public static final Interval EMPTY = new Interval(INFINITY, -INFINITY);
  public static final Interval NON_NEGATIVE = new Interval(0, INFINITY);
  public static final Interval UNIT = new Interval(-1, 1);
  public static final Interval ZERO = of(0);
  public static final Interval ONE = of(1);

  /** Java's elementary functions err by 2.5 units in the last place at most. */
  private static final int LIBRARY_ULPS = 4;

  /** Below this size the error of a product may underflow, and cannot be had exactly. */
  private static final double UNDERFLOWING = 1e-290;

  /** An end that is NaN says nothing. */
  public Interval {
    lo = Double.isNaN(lo) ? -INFINITY : lo + 0.0;
    hi = Double.isNaN(hi) ? INFINITY : hi + 0.0;
  }

  public static Interval of(double value) {
    return new Interval(value, value);
  }

  /** The box that is the one point x. */
  public static List<Interval> point(double[] x) {
    return Arrays.stream(x).mapToObj(Interval::of).toList();
  }

  /** A point of a bounded box, in its middle. */
  public static double[] centre(List<Interval> box) {
    return box.stream().mapToDouble(Interval::middle).toArray();
  }

  /** Between two results of Java's elementary functions, in either order. */
  static Interval computed(double a, double b) {
    double lo = Math.min(Math.min(a, b), Double.MAX_VALUE);
    double hi = Math.max(Math.max(a, b), -Double.MAX_VALUE);
    return new Interval(lo - LIBRARY_ULPS * Math.ulp(lo), hi + LIBRARY_ULPS * Math.ulp(hi));
  }

  public boolean isEmpty() {
    return lo > hi;
  }

  public boolean isZero() {
    return lo == 0 && hi == 0;
  }

  public boolean isBounded() {
    return Double.isFinite(lo) && Double.isFinite(hi);
  }

  public boolean contains(double value) {
    return lo <= value && value <= hi;
  }

  public boolean contains(Interval other) {
    return lo <= other.lo && other.hi <= hi;
  }

  /** 1 if all of it is positive, −1 if all is negative, and else 0. */
  public int sign() {
    return lo > 0 ? 1 : hi < 0 ? -1 : 0;
  }

  public double width() {
    return hi - lo;
  }

  public double middle() {
    return Math.max(lo, Math.min(hi, lo / 2 + hi / 2));
  }

  /** The largest absolute value. */
  public double magnitude() {
    return Math.max(-lo, hi);
  }

  public Interval abs() {
    return isEmpty() ? this : new Interval(Math.max(0, Math.max(lo, -hi)), magnitude());
  }

  /** The common part. */
  public Interval meet(Interval other) {
    var common = new Interval(Math.max(lo, other.lo), Math.min(hi, other.hi));
    return common.isEmpty() ? EMPTY : common;
  }

  /** The smallest interval that holds both. */
  public Interval hull(Interval other) {
    return new Interval(Math.min(lo, other.lo), Math.max(hi, other.hi));
  }

  /** Wider by a radius on each side. */
  public Interval widened(double radius) {
    return plus(new Interval(-radius, radius));
  }

  @Override
  public Interval range() {
    return this;
  }

  @Override
  public Interval constant(Interval value) {
    return value;
  }

  @Override
  public Interval within(Interval range) {
    return range;
  }

  @Override
  public Interval negated() {
    return isZero() ? this : new Interval(-hi, -lo);
  }

  public Interval plus(double value) {
    return plus(of(value));
  }

  @Override
  public Interval plus(Interval other) {
    if (isZero() || other.isEmpty()) {
      return other;
    }
    return other.isZero() || isEmpty()
        ? this
        : new Interval(sumBelow(lo, other.lo), -sumBelow(-hi, -other.hi));
  }

  /** Knuth's two-sum gives the rounding error exactly. */
  private static double sumBelow(double a, double b) {
    double sum = a + b;
    double part = sum - a;
    return (a - (sum - part)) + (b - part) >= 0 ? sum : Math.nextDown(sum);
  }

  @Override
  public Interval times(Interval other) {
    if (isEmpty() || other.isEmpty()) {
      return EMPTY;
    }
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    if (lo < 0 && other.lo >= 0) {
      return other.times(this);
    }
    if (lo >= 0) {
      return new Interval(
          productBelow(other.lo >= 0 ? lo : hi, other.lo),
          -productBelow(other.hi >= 0 ? hi : lo, -other.hi));
    }
    return new Interval(
        Math.min(
            Math.min(productBelow(lo, other.hi), productBelow(hi, other.lo)),
            productBelow(hi, other.hi)),
        -Math.min(productBelow(-lo, other.lo), productBelow(-hi, other.hi)));
  }

  /** 0·∞ is 0, since ∞ is never reached. */
  private static double productBelow(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    boolean below =
        Math.abs(a) == 1
            || Math.abs(b) == 1
            || (product == 0 && (a > 0) == (b > 0))
            || (Math.abs(product) > UNDERFLOWING && Math.fma(a, b, -product) >= 0);
    return below ? product : Math.nextDown(product);
  }

  /** All u for which u·v lies in this interval for some v of the factor, within {@code known}. */
  Interval factorBeside(Interval factor, Interval known) {
    if (contains(0) && factor.contains(0)) {
      return known;
    }
    Interval byPositive = overPositive(factor.meet(NON_NEGATIVE));
    Interval byNegative = overPositive(factor.negated().meet(NON_NEGATIVE)).negated();
    return known.meet(byPositive).hull(known.meet(byNegative));
  }

  /** The quotient by the positive numbers of an interval that holds no negative one. */
  Interval overPositive(Interval divisor) {
    return isEmpty() || divisor.isEmpty() || divisor.isZero()
        ? EMPTY
        : new Interval(
            quotientBelow(lo, lo >= 0 ? divisor.hi : divisor.lo),
            -quotientBelow(-hi, hi <= 0 ? divisor.hi : divisor.lo));
  }

  private static double quotientBelow(double a, double b) {
    double quotient = a == 0 ? 0 : a / b;
    boolean below =
        (quotient == 0 && a >= 0) || (Math.abs(a) > UNDERFLOWING && Math.fma(quotient, b, -a) <= 0);
    return below ? quotient : Math.nextDown(quotient);
  }

  /** The roots of an interval that holds no negative number. */
  Interval squareRoot() {
    double low = Math.sqrt(lo);
    double high = Math.sqrt(hi);
    return new Interval(
        -productBelow(low, -low) <= lo ? low : Math.nextDown(low),
        productBelow(high, high) >= hi ? high : Math.nextUp(high));
  }

  public Interval squared() {
    Interval size = abs();
    return size.times(size);
  }

  @Override
  public Interval apply(UnaryFunction curve) {
    return isEmpty() ? this : curve.value(this);
  }

  @Override
  public Interval max(Interval other) {
    return isEmpty() || other.isEmpty()
        ? EMPTY
        : new Interval(Math.max(lo, other.lo), Math.max(hi, other.hi));
  }
}
