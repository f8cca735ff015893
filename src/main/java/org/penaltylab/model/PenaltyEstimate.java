package org.penaltylab.model;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.penaltylab.work.Interrupts;

/**
 * h and the share of violated sets at a point, from {@link #DRAWS} sets that are drawn afresh.
 *
 * @param margin half the width of h's interval of 95%, by the central limit theorem; NaN if a few
 *     draws make up most of h
 * @param violated how many of the drawn sets do not hold the point
 */
public record PenaltyEstimate(double h, double margin, int violated) {
  public static final int DRAWS = 10_000;

  /** The normal distribution's quantile for an interval of 95%. */
  private static final double QUANTILE = 1.96;

  /**
   * Cochran's rule: a mean is near enough to normal from this many draws for each squared skewness.
   */
  private static final double DRAWS_PER_SKEW = 25;

  /** The same seed draws the same sets. */
  public static PenaltyEstimate at(Intersection sets, double[] x, long seed) {
    var halves = new DescriptiveStatistics();
    int violated = 0;
    for (long j : sets.draws(DRAWS, seed)) {
      Interrupts.check();
      int family = sets.familyOf(j);
      double distance = sets.families().get(family).distance(j - sets.offset(family), x);
      halves.addValue(distance * distance / 2);
      violated += distance > 0 ? 1 : 0;
    }
    // The squares are scaled to their mean, since the library takes a tiny variance for none.
    double h = halves.getMean();
    var scaled =
        new DescriptiveStatistics(
            Arrays.stream(halves.getValues()).map(half -> half / h).toArray());
    boolean normal = DRAWS > DRAWS_PER_SKEW * Math.pow(scaled.getSkewness(), 2);
    return new PenaltyEstimate(
        h,
        normal ? QUANTILE * h * scaled.getStandardDeviation() / Math.sqrt(DRAWS) : Double.NaN,
        violated);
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
