package org.penaltylab.solvers.global;

import org.penaltylab.linalg.Vectors;

/** The tolerances and limits of this package, under the class that they serve. */
final class Limits {
  // Approach

  /** A projection that takes this many operations for each variable is a solve. */
  static final double APPROACH_DEAR = 1000;

  /** Cycles of projections that bring a start near the sets. The descent does the rest. */
  static final int APPROACH_CYCLES = 3;

  // CurveSearch

  /**
   * Of the drop before: a logarithm's drops are equal, and those of an f that levels off shrink.
   */
  static final double CURVE_STEADY_DROP = 0.5;

  /** The most by which a constraint may seem broken, since the origin is rounded. */
  static final double CURVE_ORIGIN_ROUNDING = 1e-10;

  /** Evaluations of a condition, after which the search for a curve gives up. */
  static final int CURVE_MOST_EVALUATIONS = 100_000;

  /** The same in many variables, where no descent has run away. */
  static final int CURVE_FEW_EVALUATIONS = 1500;

  /** Curves that are handed to the judge, each for a proof. */
  static final int CURVE_MOST_CURVES = 40;

  /** Feasible points from which the curves start. */
  static final int CURVE_MOST_ORIGINS = 4;

  // EmptyRegion

  /** The most sets that are tried one by one for whether the conflict needs them. */
  static final int CONFLICT_MOST_REDUCED = 60;

  /** The share of the budget for each of those tries. */
  static final double CONFLICT_TO_REDUCE = 0.05;

  // Enumeration

  /** The convex problems that one enumeration may solve, if they are small. */
  static final int ENUMERATION_MOST_NODES = 4000;

  /**
   * Times d²: few variables need few nodes, unless whole numbers without bounds make them endless.
   */
  static final int ENUMERATION_NODES_PER_SQUARE = 100;

  /** The convex solves that one search of a nonconvex relaxation is worth. */
  static final int ENUMERATION_SEARCH_COST = 30;

  /** Relaxations without a floor, after which a problem in whole numbers is given up. */
  static final int ENUMERATION_MOST_UNBOUNDED = 8;

  // GlobalProof

  /** The share of the budget for what lies beyond the search box. */
  static final double PROOF_BEYOND = 0.5;

  /** The bounds carry a few times the rounding of the value that they are held against. */
  static final double PROOF_ROUNDINGS = 32;

  /** Lower points this many search boxes away, with no end proved, are a slope and no minimiser. */
  static final double PROOF_ASTRAY = 100;

  // LocalPath

  /** The factor by which m/λ grows in one step of the continuation. */
  static final double PATH_STRIDE = 4;

  /** The first step is to this share of the m/λ that is wanted. */
  static final double PATH_FIRST_STEP = 0x1p-12;

  // Merit

  /** Values that differ by less than this, beyond their rounding, count as equally good. */
  static final double MERIT_GAP = 1e-9;

  /** The rounding of a point, or of a value, that took a few dozen operations. */
  static final double MERIT_POINT_ROUNDING = 16 * Vectors.EPSILON;

  // Multistart

  /** Beyond this many variables the samples are too thin to call the result more than local. */
  static final int FEW_VARIABLES = 6;

  /** Up to this many, x* still gets as many starts, where its local solves are cheap. */
  static final int SOME_VARIABLES = 20;

  /** Operations for the samples from which the starts are chosen. */
  static final double SAMPLING_WORK = 2e7;

  /** Starts that a thorough search keeps at each spacing of its samples. */
  static final int STARTS_PER_SPACING = 6;

  /** The most ends of rough descents that get a full one. */
  static final int MOST_FINISHED = 6;

  /**
   * Of max(1, ‖x‖): ends this near each other are the same, and one this near X may lead into it.
   */
  static final double SAME_END = 1e-6;

  // Nudges

  /** Directions in which a stationary point is nudged, at each length. */
  static final int NUDGE_DIRECTIONS = 24;

  /** The most operations of a pass over the sets, which each nudge takes a few of. */
  static final double NUDGE_MOST_WORK = 1e5;

  // ProximalSteps

  /** Proximal steps, each a descent, after which ρ is too small to matter. */
  static final int PROXIMAL_MOST_STEPS = 40;

  /** The first step is at most this share of the start's length, or of 1. */
  static final double PROXIMAL_FIRST_STEP = 1e-4;

  /** ρ falls by this factor in a step at most. */
  static final double PROXIMAL_RELEASE = 3;

  // SearchRegion

  /** The cube's samples will do for a box within it whose sides are at least this share of its. */
  static final double REGION_COVERED = 0.05;

  // StatedBounds

  /**
   * How far out the point lies whose projection finds a bound, in distances from the origin to the
   * sets.
   */
  static final double BOUNDS_FAR = 1e9;

  /** A projection that keeps less than this share of the point's length has met an end. */
  static final double BOUNDS_STOPPED = 1e-3;

  /** The most operations that a pass over the sets may take. */
  static final double BOUNDS_MOST_WORK = 1e6;

  private Limits() {}
}
