package org.penaltylab.solvers.nonlinear;

import org.penaltylab.linalg.Vectors;

/** The tolerances and limits of this package, under the class that they serve. */
final class Limits {
  // Face

  /** Of a unit normal: if less is left beside the others, it depends on them. */
  static final double FACE_DEPENDENT = 16 * Vectors.EPSILON;

  // PiecewiseSqp

  /** The most sets, since every step linearises each of them. */
  static final int MOST_SETS = 2000;

  /** Steps on all pieces together. */
  static final int MOST_STEPS = 400;

  // Sqp

  /** In the units of {@link TaylorModel#units}, as all lengths of steps here. */
  static final double LARGEST_RADIUS = 4;

  /** How far a start is moved if SQP cannot begin there. */
  static final double NUDGE = 0.01;

  /** A Newton step this short changes f by less than its rounding may hide. */
  static final double SHORT_STEP = 1e-6;

  /** The size of x at which a descent is stopped, well before its powers overflow. */
  static final double RUNAWAY = 1e30;

  // TrialStep

  /**
   * A curvature that is negative by less than this share of its terms may be a multiplier's error.
   */
  static final double FLAT_CURVATURE = 1e-7;

  /** The rows that one Newton step may run into, each costing a new face. */
  static final int MOST_BLOCKS = 8;

  private Limits() {}
}
