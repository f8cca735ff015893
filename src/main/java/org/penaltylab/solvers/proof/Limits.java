package org.penaltylab.solvers.proof;

import java.util.List;
import org.penaltylab.linalg.Vectors;

/**
 * The tolerances and budgets of the proofs. A wrong value can lose a proof, but cannot make one.
 */
final class Limits {
  /** Of a variable's unit: a constraint that x misses or clears by less is active. */
  static final double ACTIVE = 1e-9;

  /** Of a variable's unit: a point that is proved this near x is beside it. */
  static final double BESIDE = 1e-10;

  /** Of a variable's unit: a point whose slopes change their signs within this is stationary. */
  static final double AT_REST = 1e-12;

  /** Of ‖x‖∞, and at most 1: the least unit of a variable, which inherits the others' rounding. */
  static final double LEAST_UNIT = 0.03;

  /** Of the terms of a constraint as written, and of 1: the most by which x itself may miss it. */
  static final double MISSED = 1e-9;

  /**
   * Of a variable's unit: a step into a constraint that no rounding hides, and no curvature undoes.
   */
  static final double INWARD = 1e-6;

  /** Of a gradient's length: if no more is left after elimination, it depends on the others. */
  static final double DEPENDENT = 1e-11;

  /** Roundings of a constraint by which a point is moved inside it, so that intervals can tell. */
  static final double INSIDE = 8;

  /** Newton steps toward the constraints; from a solver's point, one or two do. */
  static final int RESTORING_STEPS = 6;

  /** The most unknowns of a KKT system, whose enclosure costs their cube. */
  static final int MOST_UNKNOWNS = 160;

  /** The most conditions that are left out, one by one, of a KKT system that is singular. */
  static final int MOST_LEFT_OUT = 3;

  /** The most unknowns in fractions, whose length grows with every pivot. */
  static final int MOST_EXACT_UNKNOWNS = 80;

  /** A slope of a curve that levels off, below which its term is lost in the rounding of others. */
  static final double FADED = 1e-8;

  /** The length of the step off a bound over which a slope is taken, if the bound is 0. */
  static final double OFF_A_BOUND = 1e-100;

  /** Half-widths of the boxes around a minimiser, in shares of max(1, |xᵢ|). */
  static final List<Double> RADII = List.of(1e-13, 1e-9, 1e-6, 1e-4, 1e-2, 0.3);

  /** Of |f|, or of its range near x: values that differ by less are the same. */
  static final double VALUE_GAP = 1e-12;

  /** Boxes for the sides of one box around a minimiser, and for its inside. */
  static final double SIDES_BUDGET = 300;

  static final double INSIDE_BUDGET = 3000;

  /** The points of one branch and bound that are moved into the sets, to find a lower one. */
  static final int MOST_WITNESSES = 12;

  /** The values of t from which a curve is tried; far out, its leading terms decide. */
  static final List<Double> CURVE_STARTS = List.of(1.0, 3.0, 10.0, 100.0, 1000.0);

  /** Of a direction's largest entry: an entry, or a row's sum, below this is meant to be 0. */
  static final double DIRECTION_ROUNDING = 1e-9;

  /** In the units of a constraint as written: the most by which a curve's start may miss it. */
  static final double START_ROUNDING = 1e-8;

  /** The furthest from 0 that a contraction moves the end of an unbounded side. */
  static final double HORIZON = 1e6;

  /** The nodes that a contraction goes through in the time that bounding one box takes. */
  static final double NODES_PER_BOX = 60;

  // BranchAndBound

  /** The most sets, each of which every box has to look at. */
  static final int BRANCHING_MOST_SETS = 10_000;

  /** The space around a box has 3ᵈ − 1 parts. */
  static final int BRANCHING_MOST_SPLIT_OUTWARD = 6;

  /** An unbounded side is split this many times as far out as it begins. */
  static final double BRANCHING_OUTWARD = 4;

  /** In sizes of the search box: an unbounded box that is still open this far out stays open. */
  static final double BRANCHING_HORIZON = 1e9;

  /** Once a box stays open, the proof is lost, and this much work looks for lower points. */
  static final double BRANCHING_AFTER_LOSS = 300;

  // CutProgram

  /** Sets whose penalty enters one bound, each with a variable of its own. */
  static final int CUT_MOST_TERMS = 12;

  /** Of how far M lets s move under a unit force, as a root: how much a hard cut gives. */
  static final double CUT_LEAST_GIVE = 3e-7;

  // LowerBounds

  /** How often the directions of an unbounded box may be halved, for each that it has. */
  static final int OUTWARD_HALVINGS = 5;

  /** A second probe lies this many times as far out, where a set's normal has settled. */
  static final double OUTWARD_FURTHER = 1e3;

  // ProjectionCutter

  /** The error of a projection, relative to the numbers that enter it. */
  static final double PROJECTION_ROUNDING = 32 * Vectors.EPSILON;

  /** How much nearer each further try brings z. */
  static final double PROJECTION_RETREAT = 8;

  // Relaxation

  /** A shift of this share of M is far above the rounding of its Cholesky factor. */
  static final double SURELY_DEFINITE = 1e-10;

  /** A shift of this share of g keeps the dual of a linear function well enough conditioned. */
  static final double LEAST_BEND = 1e-6;

  private Limits() {}
}
