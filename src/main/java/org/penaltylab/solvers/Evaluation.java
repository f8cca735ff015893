package org.penaltylab.solvers;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Objective;

/** Looks at f away from the solver's own points, where it need not be defined. */
public final class Evaluation {

  private Evaluation() {}

  /** f(x); NaN outside its domain, however a user's lambda says so. */
  public static double value(Objective f, double[] x) {
    try {
      return f.preciseValue(x);
    } catch (IllegalArgumentException undefined) {
      return Double.NaN;
    }
  }

  /** ∇f(x); all NaN outside its domain. */
  public static double[] gradient(Objective f, double[] x) {
    try {
      return f.preciseGradient(x);
    } catch (IllegalArgumentException undefined) {
      double[] none = new double[x.length];
      Arrays.fill(none, Double.NaN);
      return none;
    }
  }

  /** A bound on the rounding of f near x, from second differences over its last digits. */
  public static double valueNoise(Objective f, double[] x) {
    double centre = value(f, x);
    double second = 0;
    for (int sample = 1; sample <= Tolerances.NOISE_SAMPLES; sample++) {
      double[] beside = scattered(x, sample);
      second =
          Math.max(
              second,
              Math.abs(
                  value(f, Vectors.along(x, Tolerances.LAST_DIGITS, beside))
                      + value(f, Vectors.along(x, -Tolerances.LAST_DIGITS, beside))
                      - 2 * centre));
    }
    return Tolerances.NOISE * Math.abs(centre) + Tolerances.NOISE_MARGIN * second;
  }

  /** Whether f and its gradient are finite at x. */
  public static boolean isDefined(Objective f, double[] x) {
    if (f instanceof LinearModel) {
      return Vectors.isFinite(x);
    }
    return Double.isFinite(value(f, x)) && Vectors.isFinite(gradient(f, x));
  }

  /** As {@link #gradient}, in plain double precision, which is several times as fast. */
  public static double[] roughGradient(Objective f, double[] x) {
    return f.hasPreciseGradient() ? f.gradient(x) : gradient(f, x);
  }

  /** Each entry times a seeded factor of either sign, between ½ and 1 in size. */
  public static double[] scattered(double[] sizes, long seed) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
    double[] result = new double[sizes.length];
    Arrays.setAll(
        result, i -> sizes[i] * (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 1));
    return result;
  }
}
