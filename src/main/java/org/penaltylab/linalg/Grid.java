package org.penaltylab.linalg;

import java.util.Arrays;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Require;

/** Evenly spaced numbers, with both ends exact. */
public final class Grid {
  private Grid() {}

  public static double[] linear(double from, double to, int count) {
    Require.finite(from, "from");
    Require.finite(to, "to");
    Require.atLeast(1, count, "count");
    double[] values = new double[Memory.requireDoubles(count, count + " numbers")];
    Arrays.setAll(
        values, k -> k == 0 ? from : k == count - 1 ? to : from + (to - from) * k / (count - 1));
    return values;
  }

  /** In equal ratios; whole powers of ten come out exactly. */
  public static double[] geometric(double from, double to, int count) {
    double[] values =
        linear(
            Math.log10(Require.positive(from, "from")),
            Math.log10(Require.positive(to, "to")),
            count);
    Arrays.setAll(values, k -> k == 0 ? from : k == count - 1 ? to : powerOfTen(values[k]));
    return values;
  }

  private static double powerOfTen(double exponent) {
    return Math.abs(exponent - Math.rint(exponent)) < 1e-13
        ? Double.parseDouble("1e" + Math.round(exponent))
        : Math.pow(10, exponent);
  }
}
