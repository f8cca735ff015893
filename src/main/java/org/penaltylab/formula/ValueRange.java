package org.penaltylab.formula;

/** A closed interval that holds every value of something; an infinite end is never reached. */
public record ValueRange(double lo, double hi) {
  public static final double INFINITY = Double.POSITIVE_INFINITY;
  public static final ValueRange ALL = new ValueRange(-INFINITY, INFINITY);
  static final ValueRange NON_NEGATIVE = new ValueRange(0, INFINITY);
  static final ValueRange ZERO = of(0);

  /** An end that overflowed or is NaN says nothing. */
  public ValueRange {
    lo = Double.isNaN(lo) ? -INFINITY : Math.min(lo, Double.MAX_VALUE) + 0.0;
    hi = Double.isNaN(hi) ? INFINITY : Math.max(hi, -Double.MAX_VALUE) + 0.0;
  }

  static ValueRange of(double value) {
    return new ValueRange(value, value);
  }

  /** [−radius, radius]. */
  static ValueRange within(double radius) {
    return new ValueRange(-radius, radius);
  }

  /** A product in which 0·∞ is 0. */
  static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  boolean contains(double value) {
    return lo <= value && value <= hi;
  }

  double magnitude() {
    return Math.max(-lo, hi);
  }

  ValueRange plus(ValueRange other) {
    return new ValueRange(lo + other.lo, hi + other.hi);
  }

  ValueRange times(ValueRange other) {
    return of(product(lo, other.lo))
        .hull(of(product(lo, other.hi)))
        .hull(of(product(hi, other.lo)))
        .hull(of(product(hi, other.hi)));
  }

  ValueRange hull(ValueRange other) {
    return new ValueRange(Math.min(lo, other.lo), Math.max(hi, other.hi));
  }

  /** The common part; its ends are crossed if there is none. */
  public ValueRange meet(ValueRange other) {
    return new ValueRange(Math.max(lo, other.lo), Math.min(hi, other.hi));
  }
}
