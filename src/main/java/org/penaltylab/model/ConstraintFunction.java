package org.penaltylab.model;

/**
 * A set as {x : lo ≤ g(x) ≤ hi}. An end may be infinite, and a point where g is NaN is outside.
 *
 * @param g a function of all the set's variables
 */
public record ConstraintFunction(Objective g, double lo, double hi) {
  /** −1 for g ≥ lo, else 1. If the multiplier is μ∇g, a textbook reports this sign times μ. */
  public int sign() {
    return sign(lo, hi);
  }

  static int sign(double lo, double hi) {
    return Double.isFinite(lo) && Double.isInfinite(hi) ? -1 : 1;
  }

  /** g(x); NaN outside its domain, also if g is a user's lambda. */
  public double value(double[] x) {
    try {
      return g.value(x);
    } catch (NotFinite outsideTheDomain) {
      return Double.NaN;
    }
  }

  /** How far g(x) lies beyond the ends: positive above, negative below, NaN outside its domain. */
  public double excess(double[] x) {
    double value = value(x);
    return value > hi ? value - hi : value >= lo ? 0 : value - lo;
  }
}
