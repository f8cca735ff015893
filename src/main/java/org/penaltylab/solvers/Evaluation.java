package org.penaltylab.solvers;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Objective;

/** Looks at f away from the solver's own points, where it need not be defined. */
public final class Evaluation {
  /** Near ε^(1/3), where the errors of a central difference balance. */
  public static final double STEP = 1e-5;

  /** The same for a gradient that has lost four digits itself. */
  private static final double STEP_ON_DIFFERENCES = 1e-3;

  /** A relative move that changes every rounding in f, and nothing else. */
  private static final double LAST_DIGITS = 1e-13;

  /** One second difference can vanish by chance. */
  private static final int NOISE_SAMPLES = 3;

  /** From the largest sample of a rounding error to a bound on it. */
  private static final double NOISE_MARGIN = 64;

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
    for (int sample = 1; sample <= NOISE_SAMPLES; sample++) {
      double[] beside = scattered(x, sample);
      second =
          Math.max(
              second,
              Math.abs(
                  value(f, Vectors.along(x, LAST_DIGITS, beside))
                      + value(f, Vectors.along(x, -LAST_DIGITS, beside))
                      - 2 * centre));
    }
    return Tolerances.NOISE * Math.abs(centre) + NOISE_MARGIN * second;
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

  /** ∇²f(x) by central differences of 2d gradients, over shorter steps near the domain's edge. */
  public static Curvature differencedHessian(Objective f, double[] x, boolean exactGradient) {
    int d = x.length;
    double relativeStep = exactGradient ? STEP : STEP_ON_DIFFERENCES;
    double[] entries = new double[d * d];
    for (int i = 0; i < d; i++) {
      double[] axis = new double[d];
      axis[i] = 1;
      double[] column = secant(f, x, axis, relativeStep * Math.max(1, Math.abs(x[i])));
      for (double step = relativeStep * Math.abs(x[i]);
          !Vectors.isFinite(column) && step > Math.ulp(x[i]);
          step /= 64) {
        column = secant(f, x, axis, step);
      }
      // As for x^1.5 at 0: the gradient alone still shows the way.
      for (int j = 0; j < d && Vectors.isFinite(column); j++) {
        entries[i * d + j] += column[j] / 2;
        entries[j * d + i] += column[j] / 2;
      }
    }
    var sum = new Curvature(d);
    sum.addMatrix(Rows.wrap(d, d, entries));
    return sum;
  }

  /** ∇²f(x)·v by a central difference. */
  public static double[] secant(Objective f, double[] x, double[] v, double step) {
    double[] change =
        Vectors.difference(
            gradient(f, Vectors.along(x, step, v)), gradient(f, Vectors.along(x, -step, v)));
    Vectors.scale(1 / (2 * step), change);
    return change;
  }

  /** Each entry times a seeded factor of either sign, between ½ and 1 in size. */
  public static double[] scattered(double[] sizes, long seed) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
    double[] result = new double[sizes.length];
    Arrays.setAll(
        result, i -> sizes[i] * (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 1));
    return result;
  }

  /** f's own Hessian, or else one from differences. */
  public static Curvature hessian(Objective f, double[] x) {
    return f.hessian(x).orElseGet(() -> differencedHessian(f, x, f.gradientError(x) == 0));
  }
}
