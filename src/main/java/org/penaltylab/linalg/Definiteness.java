package org.penaltylab.linalg;

import java.util.Optional;

/** Decides whether a symmetric matrix is positive semidefinite. */
public final class Definiteness {
  private static final int LARGEST_FACTORED = 4000;

  private Definiteness() {}

  /**
   * By Gershgorin's discs, or else by a Cholesky factorisation after raising each diagonal entry by
   * its rounding error, so that the units of the variables do not matter. Empty if the matrix is
   * too large to factor.
   */
  public static Optional<Boolean> isSemidefinite(Curvature matrix) {
    if (Spectrum.lowerBound(matrix) >= 0) {
      return Optional.of(true);
    }
    int size = matrix.size();
    if (size > LARGEST_FACTORED) {
      return Optional.empty();
    }
    double[] upper = matrix.upperTriangle();
    for (int i = 0; i < size; i++) {
      double entry = upper[i * size + i];
      upper[i * size + i] =
          entry == 0 ? Double.MIN_NORMAL : entry * (1 + 16.0 * size * Vectors.EPSILON);
    }
    boolean factored = DenseKernels.forWork(Math.pow(size, 3) / 3).cholesky(upper, size);
    for (int i = 0; i < size; i++) {
      factored &= upper[i * size + i] > 0;
    }
    return Optional.of(factored);
  }
}
