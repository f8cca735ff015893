package org.penaltylab.solvers.methods;

import java.util.OptionalDouble;
import org.penaltylab.work.Numbers;

/**
 * Algorithm 2's penalties, λₖ₊₁ = βk^power + ν.
 *
 * @param gamma the γ of Option I; empty for Option II
 */
record Schedule(int power, double beta, double nu, OptionalDouble gamma) {

  /** λₖ₊₁, the penalty once k rounds are done. */
  double lambda(long k) {
    return beta * Math.pow((double) k, power) + nu;
  }

  static Schedule of(RunState run, double share) {
    MethodSettings settings = run.settings;
    int power = settings.schedulePower();
    OptionalDouble gamma = settings.find(Setting.GAMMA);
    double beta = settings.find(Setting.BETA).orElseGet(() -> standardBeta(run, power, share));
    double least = leastNu(power, beta, gamma.orElse(1));
    double nu = settings.get(Setting.NU, Math.max(least, run.constants.sampleSmoothness()));
    if (nu < least * (1 - 1e-12)) {
      throw new IllegalArgumentException(
          "Option I needs ν ≥ %s for β = %s and γ = %s, but ν is %s. Raise ν, or use optionII()."
              .formatted(
                  Numbers.text(least),
                  Numbers.text(beta),
                  Numbers.text(gamma.orElse(1)),
                  Numbers.text(nu)));
    }
    return new Schedule(power, beta, nu, gamma);
  }

  /** From here on λₖ ≥ (1 − γ)λₖ₊₁ for every k, so that Option I has ω ≤ 1. */
  private static double leastNu(int power, double beta, double gamma) {
    return beta * (1 - gamma) / Math.pow(gamma, power);
  }

  /**
   * A round of N steps of length c/λ removes the share cNμ/λ of the slowest error, and x_λ moves on
   * by the share β/λ: the inner method keeps up while β is about cNμ. The same reckoning with the
   * rate √(cNμ/λ) gives the quadratic schedule a fraction of that.
   */
  private static double standardBeta(RunState run, int power, double share) {
    double mu = run.constants.strongConvexity();
    double perEpoch = mu > 0 ? (double) run.epochLength * mu : run.constants.smoothness();
    double growth = power == 1 ? Limits.LINEAR_GROWTH : Limits.QUADRATIC_GROWTH;
    return growth * share * perEpoch * Math.pow(run.settings.epochsPerRound(), power);
  }
}
