package org.penaltylab.intervals;

/** φ(t) = tᵖ. A negative t needs a whole p, and a negative p needs t ≠ 0. */
record PowerCurve(double exponent) implements UnaryFunction {
  /** Up to this whole power, products are faster than Math.pow, and keep exact results. */
  private static final int MULTIPLIED_OUT = 8;

  @Override
  public Interval value(Interval t) {
    if (exponent == 0 || exponent == 1 || exponent == 2) {
      return exponent == 0 ? Interval.ONE : exponent == 1 ? t : t.squared();
    }
    Interval right = ofSize(t.meet(Interval.NON_NEGATIVE));
    if (!isWhole() || t.lo() >= 0) {
      return right;
    }
    Interval left = ofSize(t.negated().meet(Interval.NON_NEGATIVE));
    return right.hull(exponent % 2 == 0 ? left : left.negated());
  }

  private Interval ofSize(Interval t) {
    if (t.isEmpty() || t.isZero()) {
      return exponent < 0 ? Interval.EMPTY : t;
    }
    if (isWhole() && Math.abs(exponent) <= MULTIPLIED_OUT) {
      Interval product = t;
      for (int factors = 1; factors < Math.abs(exponent); factors++) {
        product = product.times(t);
      }
      return exponent > 0 ? product : Interval.ONE.overPositive(product);
    }
    if (exponent == 0.5) {
      return t.squareRoot();
    }
    return NamedCurve.monotone(u -> Math.pow(u, exponent), t).meet(Interval.NON_NEGATIVE);
  }

  @Override
  public Interval preimage(Interval values, Interval t) {
    if (exponent == 0) {
      return t;
    }
    Interval right = t.meet(root(values));
    return isWhole()
        ? right.hull(t.meet(root(exponent % 2 == 0 ? values : values.negated()).negated()))
        : right;
  }

  /** The t ≥ 0 with tᵖ among the values; 1/p may itself be rounded. */
  private Interval root(Interval values) {
    Interval sizes = values.meet(Interval.NON_NEGATIVE);
    Interval inverse = Interval.of(exponent).power(-1);
    Interval roots = sizes.power(inverse.lo());
    return inverse.width() == 0 ? roots : roots.hull(sizes.power(inverse.hi()));
  }

  private boolean isWhole() {
    return exponent == Math.rint(exponent);
  }

  @Override
  public Interval slope(Interval t) {
    return exponent == 0 ? Interval.ZERO : lowered(t, 1).times(exponent);
  }

  @Override
  public Interval bend(Interval t) {
    Interval factor = Interval.of(exponent).plus(-1).times(exponent);
    return factor.isZero() ? factor : lowered(t, 2).times(factor);
  }

  /** tᵖ⁻ᵏ, where p − k may itself be rounded. */
  private Interval lowered(Interval t, int k) {
    Interval p = Interval.of(exponent).plus(-k);
    Interval base = isWhole() ? t : t.meet(Interval.NON_NEGATIVE);
    Interval range = base.power(p.lo());
    return p.width() == 0 ? range : range.hull(base.power(p.hi()));
  }

  @Override
  public boolean isContinuousOn(Interval t) {
    return (isWhole() || t.lo() >= 0) && (exponent >= 0 || !t.contains(0));
  }

  @Override
  public boolean levelsOff() {
    return exponent < 0;
  }
}
