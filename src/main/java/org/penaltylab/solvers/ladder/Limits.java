package org.penaltylab.solvers.ladder;

import org.penaltylab.linalg.Vectors;

/** The tolerances and limits of this package, under the class that they serve. */
final class Limits {
  // Descent

  /**
   * The most variables with which SQP comes first for x_λ under sets that are cheap to project on.
   */
  static final int FEW_WITH_SLACKS = 30;

  /** Of ‖x‖: a minimiser that is known to be further off has digits left to gain. */
  static final double LAST_DIGITS = 1e3 * Vectors.EPSILON;

  // Engine

  /** From this m/λ on, λ counts as 0. */
  static final double NO_PENALTY = 1e300;

  /** The most vectors as long as x that a solve holds at one time, as measured. */
  static final int MOST_VECTORS = 40;

  // Ladder

  /** How often a descent goes on from a lower point that the judge has named. */
  static final int RESTARTS = 8;

  // WholeSolve

  /** The most sets among which the convex ones are picked out for a conflict. */
  static final long MOST_LISTED = 10_000;

  /** Of the judge's budget of boxes: what is spent before any feasible point has been sought. */
  static final double FIRST_LOOK = 0.005;

  private Limits() {}
}
