package org.penaltylab.formula;

/** φ(t) = tᵖ. A negative t needs a whole p, and a negative p needs t ≠ 0. */
public record Monomial(double exponent) implements ScalarFunction {
  @Override
  public double value(double t) {
    return Double.isNaN(t) || (t == 0 && exponent < 0) ? Double.NaN : power(t, exponent);
  }

  @Override
  public double slope(double t) {
    return ValueRange.product(exponent, power(t, exponent - 1));
  }

  @Override
  public double bend(double t) {
    return ValueRange.product(exponent * (exponent - 1), power(t, exponent - 2));
  }

  /** The common powers by multiplication, which is several times as fast. */
  private static double power(double t, double p) {
    if (p == 1 || p == 2) {
      return p == 1 ? t : t * t;
    }
    return p == 3 ? t * t * t : p == 4 ? (t * t) * (t * t) : Math.pow(t, p);
  }

  @Override
  public ValueRange domain() {
    return exponent == Math.rint(exponent) ? ValueRange.ALL : ValueRange.NON_NEGATIVE;
  }

  @Override
  public boolean hasPoleIn(ValueRange range) {
    return exponent < 0 && range.contains(0);
  }
}
