package org.penaltylab.solvers;

import org.penaltylab.linalg.Vectors;

/**
 * What one round of the augmented Lagrangian loop left to do.
 *
 * @param shifts how far each slot's shift moved: its violation, or its pull while slack
 * @param unsettled for each slot, that movement in units of the rounding of its distance
 * @param shift the largest movement
 * @param roundings the largest movement in roundings
 * @param drag the proximal term's force as a backward error: what stationarity still lacks
 * @param moved how far x moved
 */
@SuppressWarnings("ArrayRecordComponent")
record Round(
    double[] shifts,
    double[] unsettled,
    double shift,
    double roundings,
    double drag,
    double moved) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  static final Round NONE =
      new Round(new double[0], new double[0], INFINITY, INFINITY, INFINITY, INFINITY);

  /** A movement of this many roundings is as small as can be reached. */
  static final double NOISE = 8;

  /** A violation of this many roundings, about 2e-11 of the terms that cancel, counts as none. */
  static final double FEASIBLE = 1e5;

  /** A drag that rounding alone causes. */
  static final double NO_DRAG = 1e-14;

  /** A drag that may be no more than the rounding of the data, along a direction that is flat. */
  static final double SLIGHT_DRAG = 1e-11;

  /** Makes the springs' forces the multipliers, and measures the change. */
  static Round close(Springs springs, Newton newton, double[] step) {
    double[] shifts = springs.commit();
    double[] unsettled = springs.inRoundings(shifts, newton.peak());
    double drag = 0;
    for (int i = 0; i < step.length; i++) {
      if (springs.proximal()[i] > 0 && Math.abs(step[i]) > Newton.ROUNDING * newton.length()) {
        drag = Math.max(drag, springs.proximal()[i] * Math.abs(step[i]) / newton.scale(i));
      }
    }
    return new Round(
        shifts,
        unsettled,
        Vectors.largest(shifts),
        Vectors.largest(unsettled),
        drag,
        Vectors.norm(step));
  }

  boolean isFeasible() {
    return roundings <= FEASIBLE;
  }

  /** Whether only rounding is left. */
  boolean isExact() {
    return roundings <= NOISE && drag <= NO_DRAG;
  }

  /** Whether what is left, beyond rounding, failed to halve. */
  boolean gainedLittleOn(Round last) {
    return (roundings <= NOISE || shift > last.shift / 2)
        && (drag <= NO_DRAG || drag > last.drag / 2);
  }
}
