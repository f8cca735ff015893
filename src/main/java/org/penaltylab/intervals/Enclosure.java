package org.penaltylab.intervals;

/**
 * What is certain of a quantity over a region. Every operation gives a result that holds at each
 * point of the region at which the operation is defined.
 */
public interface Enclosure<T extends Enclosure<T>> {
  /** All values that the quantity takes; empty if it is defined nowhere. */
  Interval range();

  /** A constant, over the same region. */
  T constant(Interval value);

  default T constant(double value) {
    return constant(Interval.of(value));
  }

  /** Whether the curve is sure to be defined and continuous at all values of the quantity. */
  default boolean isInDomainOf(UnaryFunction curve) {
    return curve.isContinuousOn(range());
  }

  /** A quantity of which only the range is known, not even that it is continuous. */
  T within(Interval range);

  T plus(T other);

  T negated();

  T times(T other);

  T apply(UnaryFunction curve);

  T max(T other);

  default T minus(T other) {
    return plus(other.negated());
  }

  default T times(double factor) {
    return times(constant(factor));
  }

  default T dividedBy(T other) {
    return times(other.power(-1));
  }

  default T power(double exponent) {
    return apply(new PowerCurve(exponent));
  }

  default T min(T other) {
    return negated().max(other.negated()).negated();
  }
}
