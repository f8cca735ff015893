package org.penaltylab.solvers.kkt;

import org.penaltylab.linalg.Vectors;

/** The tolerances and limits of this package, under the class that they serve. */
final class Limits {
  // OptimalMultipliers

  /** Multipliers whose relative error is larger have not been found. */
  static final double MULTIPLIER_RESOLVED = 1e-3;

  /** Of the terms of a gradient: what their rounding leaves of a sum that is 0. */
  static final double MULTIPLIER_NOISE = 64 * Vectors.EPSILON;

  // PathLimit

  /** Powers of ten of λ over which the path is followed. */
  static final int PATH_MOST_DECADES = 30;

  /** Of ‖x*‖: the distance of the first x_λ to the sets. */
  static final double PATH_FIRST = 1e-2;

  /** Of ‖x*‖: nearer to the sets, x_λ has too few digits left to give multipliers. */
  static final double PATH_LAST = 1e-12;

  // ShortestCombination

  /** Damped Newton steps, each a factorisation. */
  static final int COMBINATION_MOST_STEPS = 200;

  /** For unit normals: the first damping, which keeps dependent ones solvable. */
  static final double COMBINATION_FIRST_DAMPING = 1e-2;

  /** Any less, and v would follow the rounding of t where no normal reaches. */
  static final double COMBINATION_LEAST_DAMPING = 1e-11;

  /** Weights that change by less than this share have settled. */
  static final double COMBINATION_SETTLED = 1e-13;

  // WrittenForm

  /** The step, against x, that reaches the pieces of g around a kink. */
  static final double ACROSS_A_KINK = 1e-8;

  /** Vectors that differ by less than this share are parallel, or the same. */
  static final double SAME_VECTOR = 1e-5;

  private Limits() {}
}
