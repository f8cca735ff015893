package org.penaltylab.solvers;

import org.penaltylab.linalg.Vectors;

/**
 * The accuracy that a status promises, and the limits that the solvers share. All tolerances are
 * relative, so the units of f, of the rows and of each variable do not matter.
 *
 * @param stationarity of an entry of the Lagrangian's gradient, against the terms that cancel in it
 * @param feasibility of a set's distance, against the terms that cancel in it
 * @param gap of the estimated f(x) − f*, against |f(x)|
 * @param step of the way left to the minimiser, against x, both in the norm of the Hessian; it
 *     takes the place of {@code gap} where f* is 0
 */
public record Tolerances(double stationarity, double feasibility, double gap, double step) {
  /** For solvers that go on until only rounding is left. */
  public static final Tolerances FULL = new Tolerances(1e-9, 2e-11, 1e-12, 1e-8);

  /** For first-order methods, which aim at eight digits of x. */
  public static final Tolerances FIRST_ORDER = new Tolerances(1e-6, 1e-7, 1e-10, 1e-6);

  /** The rounding of one short sum, against its terms. Rows that differ by less are the same. */
  public static final double ROUNDING = 4 * Vectors.EPSILON;

  /** The most that rounding explains of a long computation, against its terms. */
  public static final double NOISE = 64 * Vectors.EPSILON;

  /** The same in double-double arithmetic. */
  public static final double PRECISE_NOISE = 1e-29;

  /**
   * A set's distance is not held to a finer scale than this share of ‖x‖∞, since a variable that
   * should be 0 inherits the rounding of the others.
   */
  public static final double FINEST_SCALE = 1e-4;

  /** A matrix whose scaled eigenvalues exceed this can be judged in double precision. */
  public static final double WELL_CONDITIONED = 1e-10;

  /** The same for a Hessian from differences, which keeps about half of the digits. */
  public static final double WELL_DIFFERENCED = 1e-6;

  /** Of a variable's size: near ε^(1/3), where the errors of a central difference balance. */
  public static final double DIFFERENCE_STEP = 1e-5;

  /** The same for a gradient that has lost four digits itself. */
  static final double STEP_ON_DIFFERENCES = 1e-3;

  /** A relative move that changes every rounding in f, and nothing else. */
  static final double LAST_DIGITS = 1e-13;

  /** Second differences that measure f's rounding, since one can vanish by chance. */
  static final int NOISE_SAMPLES = 3;

  /** The factor from the largest sample of a rounding error to a bound on it. */
  static final double NOISE_MARGIN = 64;

  /**
   * Operations for one set, below which looking it up in a screen costs as much as computing it.
   */
  static final double SCREEN_WORTHWHILE = 8;

  /** The most sets of a screen, which takes four bytes for each. */
  static final long SCREEN_MOST_SETS = 20_000_000;

  /**
   * A ratio within rounding of a fraction with no larger denominator is that fraction by no
   * accident.
   */
  static final double LARGEST_DENOMINATOR = 1e4;

  /**
   * Of a problem's reach: further out rounding excuses any slope, so residuals alone will not do.
   */
  public static final double FURTHEST_MINIMISER = 1e6;

  /** The most variables of a problem that is put to a proof, whose cost grows as their cube. */
  public static final int MOST_PROVED_VARIABLES = 20;

  /** The most variables of a goal's smooth form; a step of SQP or a KKT box costs their cube. */
  public static final int MOST_SMOOTH_VARIABLES = 120;

  /** The most entries of the dense rows of a {@link Program}. */
  static final double MOST_PROGRAM_ENTRIES = 250_000;

  /** The most sets of a {@link Program}, each of which a box of a proof has to look at. */
  static final int MOST_PROGRAM_SETS = 10_000;

  /** Of a constraint's constants: the largest terms whose rounding may excuse a miss. */
  static final double LARGEST_TERMS = 1e6;

  /** The most sets of a conflict that a message names. */
  static final int SETS_NAMED = 8;

  /** The length that a problem has if its data name no larger one. */
  public static final double LEAST_REACH = 10;
}
