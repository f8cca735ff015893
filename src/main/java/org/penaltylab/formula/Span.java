package org.penaltylab.formula;

import java.math.BigDecimal;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The values that a constraint allows an expression; a missing end is infinite. */
record Span(@Nullable BigDecimal lo, @Nullable BigDecimal hi) {
  static final Span ALL = new Span(null, null);

  /** Its image under an increasing function. */
  Span map(UnaryOperator<BigDecimal> increasing) {
    return new Span(
        lo == null ? null : increasing.apply(lo), hi == null ? null : increasing.apply(hi));
  }

  Span minus(BigDecimal amount) {
    return map(end -> Decimals.sum(end, amount.negate()));
  }

  Span over(BigDecimal divisor) {
    return (divisor.signum() > 0 ? this : new Span(hi, lo))
        .map(end -> Decimals.quotient(end, divisor));
  }

  Span meet(Span other) {
    return new Span(
        lo == null ? other.lo : other.lo == null ? lo : lo.max(other.lo),
        hi == null ? other.hi : other.hi == null ? hi : hi.min(other.hi));
  }

  boolean isEmpty() {
    return lo != null && hi != null && lo.compareTo(hi) > 0;
  }

  boolean isAboveZero() {
    return lo != null && lo.signum() > 0;
  }

  boolean isBelowZero() {
    return hi != null && hi.signum() < 0;
  }

  /** The part that something never negative can reach; the constraint at the place needs one. */
  Span nonNegative(Place place) {
    if (isBelowZero()) {
      throw place.emptySet();
    }
    return meet(new Span(BigDecimal.ZERO, null));
  }

  /** The t with |t| in this span, which have to form an interval. */
  Span aroundZero(Place place) {
    if (isAboveZero()) {
      throw place.noProjection("it leaves out the inside of a ball or a slab, so it is not convex");
    }
    BigDecimal radius = nonNegative(place).hi;
    return radius == null ? ALL : new Span(radius.negate(), radius);
  }

  double lower(Place place) {
    return lo == null ? Double.NEGATIVE_INFINITY : Decimals.toDouble(lo, place);
  }

  double upper(Place place) {
    return hi == null ? Double.POSITIVE_INFINITY : Decimals.toDouble(hi, place);
  }
}
