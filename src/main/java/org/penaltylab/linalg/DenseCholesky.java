package org.penaltylab.linalg;

import java.util.Optional;
import java.util.function.UnaryOperator;

/** Solves with a dense positive definite matrix: size³/3 to factor, then size² a solve. */
final class DenseCholesky {
  private DenseCholesky() {}

  /** The inverse of the matrix whose triangle is given and overwritten; empty if not definite. */
  static Optional<UnaryOperator<double[]>> invert(double[] upper, int size) {
    if (!DenseKernels.forWork(Math.pow(size, 3) / 3).cholesky(upper, size)) {
      return Optional.empty();
    }
    for (int i = 0; i < size; i++) {
      if (!(upper[i * size + i] > 0)) {
        return Optional.empty();
      }
    }
    return Optional.of(b -> substitute(upper, b.clone()));
  }

  /** Solves UᵀUx = b in place, reading U along its rows both times. */
  private static double[] substitute(double[] upper, double[] x) {
    int size = x.length;
    for (int i = 0; i < size; i++) {
      double entry = x[i] / upper[i * size + i];
      x[i] = entry;
      for (int j = i + 1, row = i * size; j < size; j++) {
        x[j] -= entry * upper[row + j];
      }
    }
    for (int i = size - 1; i >= 0; i--) {
      double sum = x[i];
      for (int j = i + 1, row = i * size; j < size; j++) {
        sum -= upper[row + j] * x[j];
      }
      x[i] = sum / upper[i * size + i];
    }
    return x;
  }
}
