package org.penaltylab.solvers.judge.probes;

/** The tolerances and limits of this package, under the class that they serve. */
final class Limits {
  // Attainment

  /** A relative change of a variable that shows in the gradient beyond its rounding. */
  static final double ATTAINMENT_VISIBLE = 1e-9;

  /**
   * A slope that grows by this multiple of itself has clearly changed its sign; one that fades
   * grows by 1.
   */
  static final double ATTAINMENT_TURNED = 1.5;

  /** They place the end of a flat stretch to twelve digits. */
  static final int ATTAINMENT_BISECTIONS = 40;

  /** How far past that end, against x's flat part, a sharp end has shown itself. */
  static final double ATTAINMENT_JUST_BEYOND = 1e-3;

  /** The factor by which the slope has then grown. */
  static final double ATTAINMENT_SHARP = 100;

  /** How far past that end a gradual slope has shown its sign. */
  static final double ATTAINMENT_WELL_BEYOND = 0.05;

  /** At the minimum of tᵖ, Newton's step covers 1/(p − 1) of the way. */
  static final double ATTAINMENT_STEPS_TO_PASS = 64;

  /** Probes go up to this many times ‖x‖ away. */
  static final double ATTAINMENT_FURTHEST = 1024;

  /** The share of x that has to lie along flat directions for x to have run off along them. */
  static final double ATTAINMENT_RUN_OFF = 1e-3;

  /**
   * A slope that fades over this share of ‖x‖ can be below the noise while its curvature is not.
   */
  static final double ATTAINMENT_NEARLY_FLAT = 1e-5;

  // CurvedSetCheck

  /** An entry of a unit normal below this is lost in the other tests. */
  static final double CURVED_FAINT = 1e-6;

  /** The share of its terms that a slope needs to count as one. */
  static final double CURVED_CLEAR = 1e-3;

  /** Probes go up to this many times ‖x‖ away. */
  static final double CURVED_FURTHEST = 1024;

  /** Nearer to the origin, a fading slope still shows in the residuals. */
  static final double CURVED_FAR = 1e3;

  /** The most sets for a probe that cycles through their projections. */
  static final int CURVED_MOST_SETS = 2000;

  /** Cycles of projections, which reach rounding if each halves the distance. */
  static final int CURVED_CYCLES = 50;

  // Touching

  /** A point with this share of x's squared distances is a better compromise beyond doubt. */
  static final double TOUCHING_BETTER = 0.9;

  /** The sum of squares is convex, so once it has grown by this factor it only grows. */
  static final double TOUCHING_RISEN = 2;

  /** They take a probe from the size of a rounding error to beyond that of x. */
  static final int TOUCHING_MOST_DOUBLINGS = 80;

  // ValueSearch

  /** The rise along each direction, against |f|: far above rounding, and still nearly quadratic. */
  static final double SEARCH_RISE = 1e-3;

  /** Each pass gains the digits that the values have; three cover double precision. */
  static final int SEARCH_PASSES = 3;

  /** The factor by which a direction is stretched or shrunk while its rise tells nothing. */
  static final double SEARCH_STRETCH = 32;

  /** Such changes of length that span double precision. */
  static final int SEARCH_MOST_STRETCHES = 12;

  /** Each quarters the step. */
  static final int SEARCH_MOST_BACKTRACKS = 8;

  private Limits() {}
}
