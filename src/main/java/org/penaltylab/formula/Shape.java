package org.penaltylab.formula;

/**
 * What the rules of calculus prove about a function everywhere on its domain.
 *
 * @param range holds its values
 * @param steepness bounds the length of its gradient
 * @param curvature holds the eigenvalues of its Hessian; a corner counts as an infinite one
 * @param differentiable whether it is sure to have no corner
 */
public record Shape(
    ValueRange range,
    double steepness,
    ValueRange curvature,
    Domain domain,
    boolean differentiable) {
  /** From best to worst; an intersection is as bad as its worst part. */
  public enum Domain {
    EVERYWHERE,
    CONVEX,
    ANY;

    Domain and(Domain other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }

  static final Shape VARIABLE =
      new Shape(ValueRange.ALL, 1, ValueRange.ZERO, Domain.EVERYWHERE, true);

  static Shape constant(double value) {
    return new Shape(ValueRange.of(value), 0, ValueRange.ZERO, Domain.EVERYWHERE, true);
  }

  public boolean isConvex() {
    return curvature.lo() >= 0 && domain != Domain.ANY;
  }

  /** The same function, with what another argument proves of its derivatives. */
  Shape sharpened(double otherSteepness, ValueRange otherCurvature) {
    return new Shape(
        range,
        Math.min(steepness, otherSteepness),
        curvature.meet(otherCurvature),
        domain,
        differentiable);
  }

  Shape plus(Shape other) {
    return joined(
        other,
        range.plus(other.range),
        steepness + other.steepness,
        curvature.plus(other.curvature));
  }

  public Shape negated() {
    return times(constant(-1));
  }

  /** ∇²(uv) = u∇²v + v∇²u + ∇u∇vᵀ + ∇v∇uᵀ. */
  Shape times(Shape other) {
    return joined(
        other,
        range.times(other.range),
        ValueRange.product(range.magnitude(), other.steepness)
            + ValueRange.product(other.range.magnitude(), steepness),
        range
            .times(other.curvature)
            .plus(other.range.times(curvature))
            .plus(ValueRange.within(2 * ValueRange.product(steepness, other.steepness))));
  }

  private Shape joined(Shape other, ValueRange values, double slopes, ValueRange bends) {
    return new Shape(
        values, slopes, bends, domain.and(other.domain), differentiable && other.differentiable);
  }

  /** Where the two cross, their maximum has an upward corner. */
  Shape max(Shape other) {
    return new Shape(
        new ValueRange(
            Math.max(range.lo(), other.range.lo()), Math.max(range.hi(), other.range.hi())),
        Math.max(steepness, other.steepness),
        new ValueRange(Math.min(curvature.lo(), other.curvature.lo()), ValueRange.INFINITY),
        domain.and(other.domain),
        false);
  }

  /** ∇²φ(u) = φ″(u)∇u∇uᵀ + φ′(u)∇²u, which holds the usual rules of convex composition. */
  Shape through(ScalarFunction curve) {
    ValueRange reached = range.meet(curve.domain());
    boolean holes = curve.domain().equals(ValueRange.ALL) && curve.hasPoleIn(range);
    if (holes || reached.lo() > reached.hi()) {
      boolean positive =
          curve instanceof Monomial power && (power.exponent() % 2 == 0 || range.lo() >= 0);
      ValueRange values = positive ? ValueRange.NON_NEGATIVE : ValueRange.ALL;
      return new Shape(values, ValueRange.INFINITY, ValueRange.ALL, Domain.ANY, differentiable);
    }
    ValueRange slopes = curve.enclose(curve::slope, reached);
    boolean corner = curve == Elementary.ABS && range.lo() < 0 && range.hi() > 0;
    ValueRange bends = corner ? ValueRange.NON_NEGATIVE : curve.enclose(curve::bend, reached);
    // Where the argument touches the domain's edge, as in sqrt(x²), there may be a corner.
    boolean tip =
        !curve.domain().equals(ValueRange.ALL)
            && !curve.hasPoleIn(reached)
            && !curvature.equals(ValueRange.ZERO)
            && (isSteepAt(curve, reached.lo()) || isSteepAt(curve, reached.hi()));
    return new Shape(
        curve.enclose(curve::value, reached),
        ValueRange.product(slopes.magnitude(), steepness),
        bends.times(new ValueRange(0, steepness * steepness)).plus(slopes.times(curvature)),
        domain.and(domainUnder(curve)),
        differentiable && !corner && !tip);
  }

  private static boolean isSteepAt(ScalarFunction curve, double end) {
    return Double.isFinite(end) && Double.isInfinite(curve.slope(end));
  }

  /** {u ≥ c} is convex if u is concave, and {u ≤ c} if u is convex. */
  private Domain domainUnder(ScalarFunction curve) {
    boolean cutBelow = curve.hasPoleIn(range) || range.lo() < curve.domain().lo();
    boolean cutAbove = range.hi() > curve.domain().hi();
    if (!cutBelow && !cutAbove) {
      return Domain.EVERYWHERE;
    }

    boolean convex = (!cutBelow || curvature.hi() <= 0) && (!cutAbove || curvature.lo() >= 0);
    return convex ? Domain.CONVEX : Domain.ANY;
  }
}
