package org.penaltylab.solvers.judge;

/**
 * The judge's own tolerances. Those of its residuals are the {@link Tolerances} that it is given.
 */
final class Limits {
  /**
   * Of a problem's reach: a minimiser further out needs a proof, since rounding excuses all there.
   */
  static final double FURTHEST_MINIMISER = 1e6;

  /** The same in a valley that may have no end, along which a power of 1/‖x‖ fades out of sight. */
  static final double FURTHEST_IN_A_VALLEY = 100;

  /** Of a problem's reach: the furthest start of a ray among curved or typed sets. */
  static final double FURTHEST_START = 1e3;

  /** Of max(1, |xᵢ|): a point this near a local minimiser stands for it, though it has no proof. */
  static final double ISOLATED = 1e-4;

  /** Of ‖x‖: how far along a ray the penalty is looked at to word the message. */
  static final double FAR_ALONG = 1e9;

  /** The factor by which the penalty has grown there if the ray leaves the sets. */
  static final double PENALTY_RISEN = 1e6;

  /** Of the tolerance for a set's distance: that for its function, which has more rounding. */
  static final double AS_WRITTEN = 100;

  /** The most sets of a conflict that a message names. */
  static final int SETS_NAMED = 8;

  private Limits() {}
}
