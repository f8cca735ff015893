package org.penaltylab.formula;

/** A closed interval that holds every value of something; an infinite end is never reached. */
record Interval(double lo, double hi) {
  static final double INFINITY = Double.POSITIVE_INFINITY;
  static final Interval ALL = new Interval(-INFINITY, INFINITY);
  static final Interval NON_NEGATIVE = new Interval(0, INFINITY);
  static final Interval ZERO = of(0);

  /** An end that overflowed or is NaN says nothing. */
  Interval {
    lo = Double.isNaN(lo) ? -INFINITY : Math.min(lo, Double.MAX_VALUE) + 0.0;
    hi = Double.isNaN(hi) ? INFINITY : Math.max(hi, -Double.MAX_VALUE) + 0.0;
  }

  static Interval of(double value) {
    return new Interval(value, value);
  }

  /** [−radius, radius]. */
  static Interval within(double radius) {
    return new Interval(-radius, radius);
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

  Interval plus(Interval other) {
    return new Interval(lo + other.lo, hi + other.hi);
  }

  Interval times(Interval other) {
    return of(product(lo, other.lo))
        .hull(of(product(lo, other.hi)))
        .hull(of(product(hi, other.lo)))
        .hull(of(product(hi, other.hi)));
  }

  Interval hull(Interval other) {
    return new Interval(Math.min(lo, other.lo), Math.max(hi, other.hi));
  }

  /** The common part; its ends are crossed if there is none. */
  Interval meet(Interval other) {
    return new Interval(Math.max(lo, other.lo), Math.min(hi, other.hi));
  }
}
