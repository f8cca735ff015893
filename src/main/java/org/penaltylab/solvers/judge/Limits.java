package org.penaltylab.solvers.judge;

/**
 * The judge's own tolerances. Those of its residuals are the {@link Tolerances} that it is given.
 */
final class Limits {

  /**
   * Of a problem's reach: the furthest minimiser in a valley that may have no end, along which a
   * power of 1/‖x‖ fades out of sight.
   */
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

  // MinimiserCheck

  /** Operations for a local model that is built as a matter of course. */
  static final double CHEAP_MODEL = 2e5;

  /**
   * Less for a quadratic, whose backward error says enough, and which an enumeration solves often.
   */
  static final double CHEAP_QUADRATIC_MODEL = 3e4;

  // RayCheck

  /** f is compared with the penalty over this factor of distance, up to the far end. */
  static final double RAY_LAST_STRETCH = 1e6;

  /** A square grows by 100 over a tenfold distance. */
  static final double RAY_FASTER_THAN_SQUARE = 100.5;

  /** Up to this multiple of ‖x‖, squares that cancel leave a linear term its digits. */
  static final double RAY_DIGITS_LEFT = 1e6;

  /** From this multiple of ‖x‖ on, the start no longer shapes the values. */
  static final double RAY_CLEAR_OF_START = 100;

  /** A logarithm's drops are equal; those of a power that levels off shrink by more than this. */
  static final double RAY_OF_LAST_DROP = 0.9;

  /** The same over the whole ray, for a power that levels off slowly. */
  static final double RAY_OF_FIRST_DROP = 0.5;

  /** Further than any bound that is meant as one, and near enough for its square to be finite. */
  static final double RAY_FAR = 1e50;

  /** The factor by which the part of a ray that is looked at is nearer than its end. */
  static final double RAY_TAIL = 1e30;

  private Limits() {}
}
