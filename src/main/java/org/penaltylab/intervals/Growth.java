package org.penaltylab.intervals;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A quantity as Σ Aₚ·rᵖ with intervals Aₚ, for all r from some R ≥ 1 on. Over an unbounded region
 * plain intervals make ∞ − ∞ of x⁴ − 3x²; here the higher power wins.
 */
public final class Growth implements Enclosure<Growth> {
  /** [R, ∞). */
  private final Interval radius;

  private final NavigableMap<Double, Interval> terms;
  private final Interval range;

  /** 1 if it is sure to tend to ∞, −1 if to −∞, and else 0. */
  private final int trend;

  /** {@code known} is what plain intervals say of it, and {@code trend} what its operands do. */
  private Growth(Interval radius, NavigableMap<Double, Interval> terms, Interval known, int trend) {
    this.radius = radius;
    this.terms = terms;
    terms.values().removeIf(Interval::isZero);
    range = known.isEmpty() ? known : known.meet(horner());
    this.trend = trend == 0 && degree() > 0 ? leading().sign() : trend;
  }

  /** Whether it is sure to tend to −∞ as r grows. */
  public boolean hasNoFloor() {
    return trend < 0;
  }

  @Override
  public boolean isInDomainOf(UnaryFunction curve) {
    // The range of 1/r reaches down to 0, while its leading coefficient shows that it is positive.
    boolean bySign = curve == NamedCurve.LOG || curve instanceof PowerCurve;
    return curve.isContinuousOn(range) || (bySign && curve.isContinuousOn(leading()));
  }

  /** A·rᵖ for r ≥ {@code from} ≥ 1, of which it is also known that it lies in {@code range}. */
  public static Growth of(double from, Interval coefficient, double exponent, Interval range) {
    var terms = new TreeMap<Double, Interval>();
    terms.put(exponent + 0.0, coefficient);
    return new Growth(new Interval(from, Interval.INFINITY), terms, range, 0);
  }

  private Growth term(Interval coefficient, double exponent, Interval known) {
    return of(radius.lo(), coefficient, exponent, known);
  }

  private Interval horner() {
    Interval rising = Interval.ZERO;
    Interval fading = Interval.ZERO;
    double above = Math.max(0, degree());
    for (Map.Entry<Double, Interval> term : terms.descendingMap().entrySet()) {
      if (term.getKey() < 0) {
        fading = fading.plus(term.getValue().times(radius.power(term.getKey())));
      } else {
        rising = rising.times(radius.power(above - term.getKey())).plus(term.getValue());
        above = term.getKey();
      }
    }
    return rising.times(radius.power(above)).plus(fading);
  }

  private double degree() {
    return terms.isEmpty() ? 0 : terms.lastKey();
  }

  /** The range of the quantity over r to its degree. */
  private Interval leading() {
    Interval sum = Interval.ZERO;
    for (Map.Entry<Double, Interval> term : terms.entrySet()) {
      sum = sum.plus(term.getValue().times(radius.power(term.getKey() - degree())));
    }
    return sum;
  }

  @Override
  public Interval range() {
    return range;
  }

  @Override
  public Growth constant(Interval value) {
    return within(value);
  }

  @Override
  public Growth within(Interval values) {
    return term(values, 0, values);
  }

  @Override
  public Growth plus(Growth other) {
    var sum = new TreeMap<>(terms);
    other.terms.forEach((p, a) -> sum.merge(p, a, Interval::plus));
    int carried = other.isBoundedAgainst(trend) ? trend : 0;
    carried = carried == 0 && isBoundedAgainst(other.trend) ? other.trend : carried;
    return new Growth(radius, sum, range.plus(other.range), carried);
  }

  private boolean isBoundedAgainst(int way) {
    return Double.isFinite(way > 0 ? range.lo() : range.hi());
  }

  @Override
  public Growth negated() {
    return times(-1);
  }

  @Override
  public Growth times(Growth other) {
    var product = new TreeMap<Double, Interval>();
    terms.forEach(
        (p, a) -> other.terms.forEach((q, b) -> product.merge(p + q, a.times(b), Interval::plus)));
    int carried = Integer.signum(trend * other.range.sign() + other.trend * range.sign());
    return new Growth(radius, product, range.times(other.range), carried);
  }

  @Override
  public Growth apply(UnaryFunction curve) {
    Interval values = range.apply(curve);
    double p = degree();
    if (p == 0 || values.isEmpty()) {
      return within(values);
    }
    Interval lead = leading();
    if (curve instanceof PowerCurve power && curve.isContinuousOn(lead)) {
      return term(lead.apply(curve), p * power.exponent(), values);
    }
    if (values.isBounded()) {
      return within(values);
    }
    if (curve == NamedCurve.ABS) {
      return term(lead.abs(), p, values);
    }
    if (curve == NamedCurve.SOFTPLUS) {
      // It exceeds max(t, 0) by log 2 at most.
      return max(constant(0)).plus(within(new Interval(0, 1)));
    }
    if (curve == NamedCurve.T_LOG_T && lead.lo() > 0) {
      return times(apply(NamedCurve.LOG));
    }
    if (curve == NamedCurve.LOG && lead.lo() > 0) {
      // 0 ≤ log(r/R) ≤ √(r/R).
      Interval start = Interval.of(radius.lo());
      Growth rise = term(start.power(-0.5).hull(Interval.ZERO).times(p), 0.5, Interval.ALL);
      Growth sum = rise.plus(within(lead.apply(curve).plus(start.apply(curve).times(p))));
      return new Growth(radius, sum.terms, values, p > 0 ? 1 : lead.isBounded() ? -1 : 0);
    }
    Interval size = curve == NamedCurve.COSH ? lead.abs() : lead;
    if ((curve == NamedCurve.EXP || curve == NamedCurve.COSH) && p > 0 && size.lo() > 0) {
      // Both are at least t⁸/8!.
      double least = size.power(8).dividedBy(Interval.of(40_320)).lo();
      return term(new Interval(least, Interval.INFINITY), 8 * p, values);
    }
    return within(values);
  }

  @Override
  public Growth max(Growth other) {
    Growth lead = minus(other);
    if (lead.range.isEmpty()) {
      return lead;
    }
    if (lead.range.lo() >= 0 || lead.range.hi() <= 0) {
      return lead.range.lo() >= 0 ? this : other;
    }
    double p = Math.max(degree(), other.degree());
    Interval own = leading().times(radius.power(degree() - p));
    Interval others = other.leading().times(radius.power(other.degree() - p));
    return term(own.max(others), p, range.max(other.range));
  }
}
