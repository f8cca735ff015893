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

  /** Updates the multipliers, and measures the change. */
  static OuterResiduals updateMultipliers(PenaltyTerms terms, Newton newton, double[] step) {
    double[] setResiduals = terms.updateMultipliers();
    double[] setRoundings = terms.inRoundings(setResiduals, newton.peak());
    double rounding = Limits.NEWTON_ROUNDING * newton.length();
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
    return roundings <= Limits.OUTER_FEASIBLE;
  }

  /** Whether only rounding is left. */
  boolean isExact() {
    return roundings <= Limits.OUTER_NOISE && proximalResidual <= Limits.OUTER_NO_PROXIMAL_RESIDUAL;
  }

  /** Whether what is left, beyond rounding, failed to halve. */
  boolean gainedLittleOn(OuterResiduals last) {
    return (roundings <= Limits.OUTER_NOISE || primalResidual > last.primalResidual / 2)
        && (proximalResidual <= Limits.OUTER_NO_PROXIMAL_RESIDUAL
            || proximalResidual > last.proximalResidual / 2);
  }
}
