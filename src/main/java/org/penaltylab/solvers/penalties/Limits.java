package org.penaltylab.solvers.penalties;

/** The tolerances and limits of this package, under the class that they serve. */
final class Limits {
  // CentralPath

  /** The factor by which τ falls from one solve to the next. */
  static final double PATH_STRIDE = 30;

  /** A slack below this share of the size of x becomes a variable. */
  static final double PATH_NEAR = 1e-4;

  // Interior

  /** A side this near, against the size of x, counts as touched. */
  static final double INTERIOR_TOUCHING = 1e-9;

  /** A point less deep than this share is on the side. */
  static final double INTERIOR_ROUNDING = 1e-13;

  /** Tangent planes that are added in the search for a point inside curved sets. */
  static final int INTERIOR_MOST_CUTS = 60;

  // WrittenSets

  /** Of a ball's radius: nearer to its centre, the corner of the norm matters. */
  static final double NEAR_THE_APEX = 1e-3;

  private Limits() {}
}
