package org.penaltylab.model;

import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.penaltylab.work.Interrupts;

/**
 * h and the share of violated sets at a point, from {@link #DRAWS} sets that are drawn afresh.
 *
 * @param deviation the standard deviation of one ½ dist²
 * @param violated how many of the drawn sets do not hold the point
 */
public record PenaltyEstimate(double h, double deviation, int violated) {
  public static final int DRAWS = 10_000;

  /** The normal distribution's quantile for an interval of 95%. */
  private static final double QUANTILE = 1.96;

  /** With fewer violated sets in the sample, its deviation says too little for an interval of h. */
  private static final int ENOUGH_VIOLATED = 30;

  /** The same seed draws the same sets. */
  public static PenaltyEstimate at(Intersection sets, double[] x, long seed) {
    var halves = new SummaryStatistics();
    int violated = 0;
    for (long j : sets.draws(DRAWS, seed)) {
      Interrupts.check();
      int family = sets.familyOf(j);
      double distance = sets.families().get(family).distance(j - sets.offset(family), x);
      halves.addValue(distance * distance / 2);
      violated += distance > 0 ? 1 : 0;
    }
    return new PenaltyEstimate(halves.getMean(), halves.getStandardDeviation(), violated);
  }

  /**
   * Half the width of h's interval of 95%, by the central limit theorem; NaN if too few were
   * violated.
   */
  public double margin() {
    return violated >= ENOUGH_VIOLATED ? QUANTILE * deviation / Math.sqrt(DRAWS) : Double.NaN;
  }

  public double share() {
    return (double) violated / DRAWS;
  }

  /** Clopper and Pearson's lower bound on the share, which fails with this probability at most. */
  public double leastShare(double risk) {
    return violated == 0
        ? 0
        : new BetaDistribution(violated, DRAWS - violated + 1.0, 1e-12)
            .inverseCumulativeProbability(risk);
  }

  /** Their upper bound. */
  public double mostShare(double risk) {
    return violated == DRAWS
        ? 1
        : new BetaDistribution(violated + 1.0, DRAWS - violated, 1e-12)
            .inverseCumulativeProbability(1 - risk);
  }
}
