package org.penaltylab.intervals;

/** φ(t) = tᵖ. A negative t needs a whole p, and a negative p needs t ≠ 0. */
record PowerCurve(double exponent) implements UnaryFunction {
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
    if (exponent == 3 || exponent == 4) {
      return t.squared().times(exponent == 3 ? t : t.squared());
    }
    return Interval.computed(Math.pow(t.lo(), exponent), Math.pow(t.hi(), exponent))
        .meet(Interval.NON_NEGATIVE);
  }

  private boolean isWhole() {
    return exponent == Math.rint(exponent);
  }

  @Override
  public Interval slope(Interval t) {
    return lowered(t, 1).times(exponent);
  }

  @Override
  public Interval bend(Interval t) {
    return lowered(t, 2).times(Interval.of(exponent).plus(-1).times(exponent));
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
}
