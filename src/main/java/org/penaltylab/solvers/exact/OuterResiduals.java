package org.penaltylab.solvers.exact;

import org.penaltylab.linalg.Vectors;

/**
 * What one outer iteration of the augmented Lagrangian loop left to do.
 *
 * @param setResiduals how far each slot's shift moved: its violation, or its lack of
 *     complementarity
 * @param setRoundings for each slot, that movement in units of the rounding of its distance
 * @param primalResidual the largest movement
 * @param roundings the largest movement in roundings
 * @param proximalResidual the proximal term's gradient as a backward error: what stationarity still
 *     lacks
 * @param moved how far x moved
 */
@SuppressWarnings("ArrayRecordComponent")
record OuterResiduals(
    double[] setResiduals,
    double[] setRoundings,
    double primalResidual,
    double roundings,
    double proximalResidual,
    double moved) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  static final OuterResiduals NONE =
      new OuterResiduals(new double[0], new double[0], INFINITY, INFINITY, INFINITY, INFINITY);

  /** A movement of this many roundings is as small as can be reached. */
  static final double NOISE = 8;

  /** A violation of this many roundings, about 2e-11 of the terms that cancel, counts as none. */
  static final double FEASIBLE = 1e5;

  /** A proximal residual that rounding alone causes. */
  static final double NO_PROXIMAL_RESIDUAL = 1e-14;

  /**
   * A proximal residual that may be no more than the rounding of the data, along a direction that
   * is flat.
   */
  static final double FLAT_PROXIMAL_RESIDUAL = 1e-11;

  /** Updates the multipliers, and measures the change. */
  static OuterResiduals updateMultipliers(PenaltyTerms terms, Newton newton, double[] step) {
    double[] setResiduals = terms.updateMultipliers();
    double[] setRoundings = terms.inRoundings(setResiduals, newton.peak());
    double rounding = Newton.ROUNDING * newton.length();
    double proximalResidual = 0;
    for (int i = 0; i < step.length; i++) {
      if (terms.proximal()[i] > 0 && Math.abs(step[i]) > rounding) {
        proximalResidual =
            Math.max(proximalResidual, terms.proximal()[i] * Math.abs(step[i]) / newton.scale(i));
      }
    }
    return new OuterResiduals(
        setResiduals,
        setRoundings,
        Vectors.largest(setResiduals),
        Vectors.largest(setRoundings),
        proximalResidual,
        Vectors.norm(step));
  }

  boolean isFeasible() {
    return roundings <= FEASIBLE;
  }

  /** Whether only rounding is left. */
  boolean isExact() {
    return roundings <= NOISE && proximalResidual <= NO_PROXIMAL_RESIDUAL;
  }

  /** Whether what is left, beyond rounding, failed to halve. */
  boolean gainedLittleOn(OuterResiduals last) {
    return (roundings <= NOISE || primalResidual > last.primalResidual / 2)
        && (proximalResidual <= NO_PROXIMAL_RESIDUAL
            || proximalResidual > last.proximalResidual / 2);
  }
}
