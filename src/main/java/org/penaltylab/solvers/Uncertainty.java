package org.penaltylab.solvers;

/**
 * The length of a possible move of a minimiser, in two parts.
 *
 * @param error the part that f or a set resists
 * @param drift the part that nothing resists, which leads to equally good points
 */
public record Uncertainty(double error, double drift) {
  static final Uncertainty UNKNOWN = new Uncertainty(Double.POSITIVE_INFINITY, 0);
}
