package org.penaltylab.solvers;

/**
 * The length of a possible move of a minimiser, in two parts.
 *
 * @param error the part that f or a set resists
 * @param drift the part that nothing resists, which leads to equally good points
 */
public record Uncertainty(double error, double drift) {
  public static final Uncertainty UNKNOWN = new Uncertainty(Double.POSITIVE_INFINITY, 0);

  /** The larger of two estimates, or the only one that is known. */
  public Uncertainty orLarger(Uncertainty other) {
    boolean both = Double.isFinite(error) && Double.isFinite(other.error);
    return new Uncertainty(
        both ? Math.max(error, other.error) : Math.min(error, other.error),
        Math.max(drift, other.drift));
  }
}
