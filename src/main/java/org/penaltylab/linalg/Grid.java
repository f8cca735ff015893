package org.penaltylab.linalg;

import java.util.Arrays;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Numbers;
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
    if (Math.min(from, to) <= 0) {
      boolean exponents =
          from == Math.rint(from)
              && to == Math.rint(to)
              && Math.max(Math.abs(from), Math.abs(to)) <= 300;
      throw new IllegalArgumentException(
          "from and to must be positive, but are %s and %s. logspace takes the first and last numbers themselves, where NumPy's takes their exponents: np.logspace(%3$s, %4$s, %5$s) is logspace(1e%3$s, 1e%4$s, %5$s) here."
              .formatted(
                  Numbers.text(from),
                  Numbers.text(to),
                  exponents ? (int) from : 0,
                  exponents ? (int) to : 6,
                  count));
    }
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
