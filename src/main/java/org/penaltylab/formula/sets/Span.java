package org.penaltylab.formula.sets;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.ValueRange;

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

  /** Without an end that no value of the range passes. */
  Span beyond(ValueRange range) {
    boolean low =
        lo != null
            && Double.isFinite(range.lo())
            && lo.compareTo(BigDecimal.valueOf(range.lo())) <= 0;
    boolean high =
        hi != null
            && Double.isFinite(range.hi())
            && hi.compareTo(BigDecimal.valueOf(range.hi())) >= 0;
    return new Span(low ? null : lo, high ? null : hi);
  }

  /** The distance from 0 to the nearer end, of which it needs one. */
  BigDecimal gap() {
    return Stream.of(lo, hi)
        .filter(Objects::nonNull)
        .map(BigDecimal::abs)
        .min(BigDecimal::compareTo)
        .orElseThrow();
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

  /** The t with |t| in this span, which has to reach down to 0. */
  Span aroundZero(Place place) {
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
