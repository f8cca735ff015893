package org.penaltylab.linalg;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.penaltylab.work.Interrupts;

/** The largest eigenvalue of a symmetric matrix from its products alone, estimated from below. */
public final class Lanczos {
  private static final int FEWEST_STEPS = 6;
  private static final int MOST_STEPS = 40;

  /** An estimate that rises by less than this share in a step has settled. */
  private static final double SETTLED = 1e-3;

  private Lanczos() {}

  /** From a seeded start, in at most 40 products and three vectors. NaN if a product is. */
  public static double largest(int size, UnaryOperator<double[]> matrix) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    double[] v = new double[size];
    Arrays.setAll(v, i -> random.nextDouble(-1, 1));
    double[] before = new double[size];
    double beta = Vectors.norm(v);
    var tridiagonal = new double[MOST_STEPS][MOST_STEPS];
    double estimate = 0;
    for (int k = 0; k < Math.min(size, MOST_STEPS); k++) {
      Interrupts.check();
      Vectors.scale(1 / beta, v);
      double[] next = Vectors.along(matrix.apply(v), -beta, before);
      double alpha = Vectors.dot(next, v);
      if (!Double.isFinite(alpha)) {
        return Double.NaN;
      }
      Vectors.addScaled(-alpha, v, next);
      tridiagonal[k][k] = alpha;
      if (k > 0) {
        tridiagonal[k][k - 1] = tridiagonal[k - 1][k] = beta;
      }
      double last = estimate;
      estimate = largest(tridiagonal, k + 1);
      beta = Vectors.norm(next);
      if (beta <= 1e-12 * Math.abs(estimate)
          || (k >= FEWEST_STEPS && estimate - last <= SETTLED * estimate)) {
        break;
      }
      before = v;
      v = next;
    }
    return estimate;
  }

  private static double largest(double[][] matrix, int size) {
    var builder = new RowsBuilder();
    Arrays.stream(matrix, 0, size).forEach(row -> builder.addRow(Arrays.copyOf(row, size)));
    var leading = new Curvature(size);
    leading.addMatrix(builder.build(size));
    return Spectrum.eigenvalues(leading)[size - 1];
  }
}
