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
    double[] diagonal = matrix.diagonal();
    var raised = new Curvature(size);
    raised.add(matrix);
    for (int i = 0; i < size; i++) {
      raised.addDiagonal(
          i, diagonal[i] == 0 ? Double.MIN_NORMAL : diagonal[i] * 16.0 * size * Vectors.EPSILON);
    }
    Optional<SparseCholesky> sparse =
        SparseCholesky.plan(raised, Math.pow(Math.min(size, LARGEST_FACTORED), 3) / 100);
    if (sparse.isPresent()) {
      return Optional.of(sparse.get().invert(raised).isPresent());
    }
    if (size > LARGEST_FACTORED) {
      return Optional.empty();
    }
    return Optional.of(DenseCholesky.invert(raised.upperTriangle(), size).isPresent());
  }
}
