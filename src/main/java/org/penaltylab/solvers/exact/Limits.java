package org.penaltylab.solvers.exact;

import org.penaltylab.linalg.Vectors;

/** The tolerances and limits of this package, under the class that they serve. */
final class Limits {
  // ActiveSetNewton

  /** Of f's curvature: the first proximal weight, which keeps a flat face solvable. */
  static final double POLISH_PROXIMAL = 1e-11;

  /** Changes of the active set, after which the guess of it was too poor to mend. */
  static final int POLISH_MOST_CORRECTIONS = 40;

  /** Newton steps on one active set. A few suffice unless the face is singular. */
  static final int POLISH_MOST_REPEATS = 25;

  /** A residual within this many roundings of its terms is as small as it gets. */
  static final double POLISH_ROUNDINGS = 4;

  /** A residual that has stopped falling is accepted up to this many. */
  static final double POLISH_STALLED_ROUNDINGS = 5e4;

  // AugmentedLagrangian

  /** Updates of the multipliers, apart from those that follow a new working set. */
  static final int OUTER_MOST_ITERATIONS = 150;

  /** Passes over all sets, each of which adds to the working set. */
  static final int OUTER_MOST_PASSES = 2000;

  /** Saddles that one solve leaves by negative curvature, so that it cannot cycle. */
  static final int OUTER_MOST_ESCAPES = 3;

  /** The most variables for which a stationary point is tested for being a saddle. */
  static final int OUTER_MOST_FOR_SADDLES = 500;

  // Conflict

  /** Operations that may go into making a conflict smaller. */
  static final double CONFLICT_BUDGET = 1e10;

  // Hessians

  /** The secant pairs that L-BFGS keeps, each of two vectors as long as x. */
  static final int HESSIAN_MEMORY = 40;

  /** The most variables for which a Hessian is differenced, at d gradients each. */
  static final int HESSIAN_MOST_DIFFERENCED = 300;

  /** The same if the gradient is differenced too, at d² values each. */
  static final int HESSIAN_MOST_TWICE_DIFFERENCED = 30;

  // InteriorPoint

  /** Iterations, each a factorisation. A run that needs more has stalled. */
  static final int INTERIOR_MOST_ITERATIONS = 120;

  /** Iterations in a row that may fail to lower the error. */
  static final int INTERIOR_PATIENCE = 20;

  /** On the scaled problem: the first regularisation, which makes the system quasi-definite. */
  static final double INTERIOR_MOST_PROXIMAL = 1e-8;

  /** From this error on, the best iterate is worth a copy. */
  static final double INTERIOR_NEAR = 1e-7;

  /** On the scaled problem: with less, a flat direction has no reliable pivot. */
  static final double INTERIOR_LEAST_PROXIMAL = 1e-12;

  /** The share of the longest step that is taken, so that the iterate stays inside. */
  static final double INTERIOR_TO_THE_BOUNDARY = 0.99;

  /** Multipliers that start too small cost many short steps, and too large only a few. */
  static final double INTERIOR_FIRST_MULTIPLIER = 30;

  // LineSearch

  /** Trial points. As many halvings take a step below the rounding of x. */
  static final int LINE_SEARCH_MOST_TRIALS = 60;

  // Newton

  /** The residual up to which a point counts as stationary. */
  static final double NEWTON_STATIONARY = 1e-9;

  /** Of ‖x‖: over a shorter step, f's differences are only rounding. */
  static final double NEWTON_TINY_STEP = 1e-9;

  /** The residual that rounding alone causes. */
  static final double NEWTON_ROUNDING = 4 * Vectors.EPSILON;

  /** Steps of one inner solve; L-BFGS, whose steps are cheap, gets ten times as many. */
  static final int NEWTON_MOST_STEPS = 200;

  /** Up to this many variables, Newton's steps are too cheap for their number to matter. */
  static final int FEW_VARIABLES = 20;

  /** The most variables for which the domain's edges are found, at a cost of d each. */
  static final int NEWTON_MOST_WITH_EDGES = 5000;

  // OuterResiduals

  /** A movement of this many roundings is as small as can be reached. */
  static final double OUTER_NOISE = 8;

  /** A violation of this many roundings, about 2e-11 of the terms that cancel, counts as none. */
  static final double OUTER_FEASIBLE = 1e5;

  /** A proximal residual that rounding alone causes. */
  static final double OUTER_NO_PROXIMAL_RESIDUAL = 1e-14;

  /**
   * A proximal residual that may be no more than the rounding of the data, along a direction that
   * is flat.
   */
  static final double OUTER_FLAT_PROXIMAL_RESIDUAL = 1e-11;

  // PenaltyParameters

  /** Of the weight that curves as much as f: a set's first penalty. */
  static final double FIRST_PENALTY = 10;

  /** In the same unit. A Newton system keeps half of its digits at this penalty. */
  static final double LARGEST_ROW_PENALTY = 1e8;

  /** The same for a curved set, whose projection has more rounding. */
  static final double LARGEST_SET_PENALTY = 1e5;

  /** For thin wedges, and for sets that barely touch, whose multipliers grow without end. */
  static final double LARGEST_PENALTY_WHEN_STALLED = 1e22;

  /** Of f's curvature: what keeps the first systems of a flat quadratic definite. */
  static final double FIRST_PROXIMAL_WEIGHT = 1e-3;

  /** Of f's curvature: below it the factor suffers, so it falls further only if it holds x back. */
  static final double SAFE_PROXIMAL_WEIGHT = 1e-8;

  // PolyhedralSolver

  /** With more variables, a curved f and many sets, the factor of a working set fills in. */
  static final int POLYHEDRAL_MOST_VARIABLES = 3000;

  /** Operations of one factorisation, beyond which the problem is left to an iterative solve. */
  static final double POLYHEDRAL_MOST_OPERATIONS = 2e10;

  /** Passes over all rows, each followed by a solve on a larger working set. */
  static final int POLYHEDRAL_MOST_PASSES = 60;

  /** The relative error at which a solve stops while its working set is still growing. */
  static final double POLYHEDRAL_ROUGH = 1e-2;

  // GeometricScaling and Scaling

  /** The factor by which the augmented Lagrangian lets a variable's unit differ from 1. */
  static final double WIDEST_UNIT = 0x1p13;

  /** Passes of geometric scaling, which stops sooner once no unit changes by a factor of √2. */
  static final int SCALING_PASSES = 20;

  /** An entry of a row below this would only distort the units. */
  static final double NEGLIGIBLE_ENTRY = 1e-10;

  // Refinement

  /** A length below this share of x is short: the model holds over it. */
  static final double REFINEMENT_SHORT = 1e-3;

  /** A step below this share of the last is progress, even if f shows none. */
  static final double REFINEMENT_SHORTER = 0.9;

  /** A relative change that rounding explains. */
  static final double REFINEMENT_LAST_DIGITS = 8 * Vectors.EPSILON;

  /** Steps, each of which builds a local model. */
  static final int REFINEMENT_MOST_STEPS = 120;

  /** They take a step below the rounding of x. */
  static final int REFINEMENT_MOST_HALVINGS = 70;

  /** Steps in a row that may gain nothing. */
  static final int REFINEMENT_PATIENCE = 6;

  // SinglePoint

  /** The most pairs of a ball and a set that are tried. */
  static final double CONTACT_MOST_PAIRS = 1e4;

  /** The most operations, in a pass for each ball, for which the sets are also tried together. */
  static final double CONTACT_MOST_WORK = 1e4;

  // Tidying

  /** A variable this near to a bound, against ‖x‖∞, is meant to be on it. */
  static final double TIDYING_ON_BOUND = 1e-13;

  /** The chance with which a number has so simple a fraction that near by accident. */
  static final double TIDYING_ACCIDENT = 0.02;

  // WorkingSet

  /** So few sets all stay in the working set, since choosing among them saves nothing. */
  static final int FEW_SETS = 1000;

  /** The same in sets for each variable, a good share of which are active anyway. */
  static final int FEW_PER_VARIABLE = 4;

  /** Bytes that a set of the working set takes beside its row, for the check of memory. */
  static final int BYTES_PER_SLOT = 160;

  private Limits() {}
}
