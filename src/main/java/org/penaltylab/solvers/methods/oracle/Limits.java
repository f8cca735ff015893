package org.penaltylab.solvers.methods.oracle;

import org.penaltylab.linalg.Vectors;

/** The tolerances and limits of this package, under the class that they serve. */
final class Limits {
  // ActiveSetProjector

  /** The Gram matrix of this many rows takes 32 MB. */
  static final int PROJECTOR_MOST_SETS = 2000;

  /** A unit row this near, in squared distance, to the span of the active ones depends on them. */
  static final double PROJECTOR_DEPENDENT = 1e-9;

  /** Of ‖x‖: a row that is violated by less holds, since the products have that much rounding. */
  static final double PROJECTOR_ROUNDING = 64 * Vectors.EPSILON;

  /** The factor gathers rounding as it is updated, so it is rebuilt after this many changes. */
  static final int PROJECTOR_FACTOR_LIFE = 100_000;

  // Importance

  /** If more of the sets matter, uniform draws waste too little to pay for the weights. */
  static final double MOST_IMPORTANT = 0.25;

  // Iterate

  /** The base grows as the scale shrinks; from here on it would risk overflow. */
  static final double LEAST_SCALE = 1e-60;

  // ScalarTerms

  /** The most entries of dense rows that are copied for speed. */
  static final int MOST_UNPACKED = 1 << 20;

  // SetDistribution

  /** The resolution of θ. */
  static final int SHARE_PARTS = 1 << 16;

  // SmoothnessProbe

  /** The factor on the largest curvature seen, since the steepest place is seldom met. */
  static final double PROBE_SAFETY = 2;

  /** Of max(1, ‖x‖): the length of a difference of gradients, near ε^(1/3). */
  static final double PROBE_DIFFERENCE = 1e-5;

  /** Across a corner a short difference sees any curvature at all, and the steps would vanish. */
  static final double PROBE_DIFFERENCE_OVER_CORNERS = 0.1;

  /**
   * Power steps at each point, which find the largest curvature to well within the safety factor.
   */
  static final int PROBE_POWER_STEPS = 12;

  /** Averaged projections towards X, where the run will spend its time. */
  static final int PROBE_STEPS_TO_SETS = 8;

  /** Steps downhill from the start and from there, each with its own power steps. */
  static final int PROBE_STEPS_DOWNHILL = 3;

  /** They take a step below the rounding of x. */
  static final int PROBE_MOST_HALVINGS = 60;

  // SparseOracle

  /** A plain pass over x is vectorised, and takes this many entries in the time of one of a row. */
  static final double ENTRIES_AT_ONCE = 8;

  /** Draws that are made at once, so that their waits for memory overlap. */
  static final int DRAWS_AHEAD = 64;

  /** Sets of a pass between two moves of the progress bar. */
  static final int SETS_PER_REPORT = 1 << 14;

  // VectorTerms

  /** Bytes that an array takes beside its entries, for the check of memory. */
  static final int ARRAY_HEADER_BYTES = 24;

  private Limits() {}
}
