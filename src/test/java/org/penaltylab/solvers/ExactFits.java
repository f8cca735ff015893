package org.penaltylab.solvers;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Fits in 100-digit arithmetic, as independent answers. */
final class ExactFits {
  private static final MathContext DIGITS = new MathContext(100);

  private ExactFits() {}

  /** The minimum of the mean of ½(aᵢᵀx − yᵢ)², by the normal equations. */
  static double leastSquares(double[][] a, double[] y) {
    int d = a[0].length;
    BigDecimal[][] gram = new BigDecimal[d + 1][d + 1];
    for (int i = 0; i <= d; i++) {
      for (int j = 0; j <= d; j++) {
        gram[i][j] = BigDecimal.ZERO;
        for (int k = 0; k < y.length; k++) {
          gram[i][j] =
              gram[i][j].add(
                  new BigDecimal(i < d ? a[k][i] : y[k])
                      .multiply(new BigDecimal(j < d ? a[k][j] : y[k])));
        }
      }
    }
    // What elimination leaves in the labels' corner is the sum of squared residuals.
    for (int pivot = 0; pivot < d; pivot++) {
      for (int i = pivot + 1; i <= d; i++) {
        BigDecimal factor = gram[i][pivot].divide(gram[pivot][pivot], DIGITS);
        for (int j = pivot; j <= d; j++) {
          gram[i][j] = gram[i][j].subtract(factor.multiply(gram[pivot][j]), DIGITS);
        }
      }
    }
    return gram[d][d].doubleValue() / (2 * y.length);
  }

  /** The powers 0 to {@code degree} of each t. */
  static double[][] powers(double[] t, int degree) {
    return Arrays.stream(t)
        .mapToObj(
            entry ->
                IntStream.rangeClosed(0, degree).mapToDouble(p -> Math.pow(entry, p)).toArray())
        .toArray(double[][]::new);
  }
}
