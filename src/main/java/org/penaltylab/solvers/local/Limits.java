package org.penaltylab.solvers.local;

import org.penaltylab.solvers.Tolerances;

/** The tolerances and limits of this package, under the class that they serve. */
final class Limits {
  // Compromise

  /** What an iteration leaves of a sum of normals that is 0, against their lengths. */
  static final double COMPROMISE_BALANCED = 10 * Tolerances.NOISE;

  /** The sum must also be below this share of the sets' distances, or they may be rounding too. */
  static final double COMPROMISE_CLEARLY_APART = 1e-3;

  // Derivatives

  /** A relative move that is far above x's rounding, and too short for the Hessian to change. */
  static final double DERIVATIVE_NEARBY = 1e-9;

  /** A kink or a pole exceeds what rounding and the Hessian explain by more than this factor. */
  static final double DERIVATIVE_MARGIN = 1e3;

  /** Differences of a smooth f agree to better than this share of its slope. */
  static final double DERIVATIVE_ACROSS_A_KINK = 1e-3;

  /** The most variables for which a missing Hessian is formed from differences. */
  static final int DERIVATIVE_MOST_DIFFERENCED = 100;

  /** How far inside the domain the Hessian is taken for a point on its edge, against ‖x‖. */
  static final double DERIVATIVE_INSIDE = 1e-6;

  // Linearisation

  /** A step may go this share of the way to an edge, where f may not be defined. */
  static final double TO_THE_EDGE = 0.99;

  /** A penalised row further away than this share of its terms stays violated over a short step. */
  static final double CLEARLY_VIOLATED = 1e-6;

  // LocalModel

  /** The usual size of a rounding error, against its bound. */
  static final double MODEL_LIKELY = 1.0 / 16;

  /** How often a model is solved again with the sets that its step violates. */
  static final int MODEL_MOST_PASSES = 30;

  // LocalModels

  /** Operations for a model that is built on request. */
  static final double MODEL_ON_REQUEST = 3e7;

  /** Operations for a model that raw features need. */
  static final double MODEL_FOR_DATA = 3e9;

  /** Models that turn a guessed multiplier of a curved set into its own. */
  static final int MODEL_ROUNDS_FOR_A_GUESS = 3;

  // LocalProgramme

  /** The least number whose square and inverse keep all their digits. */
  static final double TINY = 1e-140;

  // SparseFace

  /**
   * The relative error of a solve. The step only has to give the order of the gap, and a direction
   * to probe.
   */
  static final double FACE_ACCURACY = 1e-3;

  /** The weight that holds a step on a set, against f's curvature and slope. */
  static final double FACE_HOLDING = 1e5;

  /** Curvature below this share of the diagonal is lost beside that weight. */
  static final double FACE_FLAT = 1e-9;

  /** Steps of conjugate gradients, which bound the cost of a verdict on a large problem. */
  static final int FACE_MOST_PRODUCTS = 20;

  // Tangent

  /** The length of sy, against the scale. */
  static final double TANGENT_SHIFT = 1e-5;

  private Limits() {}
}
