package org.penaltylab.solvers.continuum;

/** The tolerances and limits of this package. */
final class Limits {
  /** Of g's terms: the violation that is allowed, a little more than the engine leaves. */
  static final double FEASIBILITY = 1e-10;

  /** Of ‖x‖, or of 1: how far rounding may move a set that holds x* in its place. */
  static final double BOUNDARY = 1e-6;

  /**
   * Of the first relaxation's minimiser: a point beyond is running away, and passes as feasible
   * only because {@link #FEASIBILITY} grows with it. That happens near 1/√FEASIBILITY.
   */
  static final double GROWTH = 1e3;

  /** The sets of each continuum in the first finite problem. */
  static final int FIRST_SETS = 10;

  static final int MOST_ROUNDS = 100;

  /** The most boxes of one proof that no t is violated. */
  static final int MOST_BOXES = 100_000;

  static final int NEWTON_STEPS = 12;

  /** Of ‖x‖: a Newton step after which the next is rounding. */
  static final double LAST_STEP = 1e-10;

  /** Of a parameter's range: two values that are closer are one. */
  static final double SAME = 1e-9;

  /** Of h: the most error of the quadrature at an x_λ. */
  static final double QUADRATURE = 1e-6;

  private Limits() {}
}
