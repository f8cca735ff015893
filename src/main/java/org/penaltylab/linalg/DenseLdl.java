package org.penaltylab.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;

/** A dense quasi-definite matrix as UᵀSU, where S is a given diagonal of signs. O(size³/3). */
final class DenseLdl {
  /** From this size on, a definite matrix is worth copying to the dense kernels. */
  private static final int KERNEL_SIZE = 100;

  /**
   * The upper triangle, which becomes U. Rows of their own let the compiler vectorise the loops.
   */
  final double[][] rows;

  private final double[] signs;
  private final boolean definite;
  private double[] flat = new double[0];

  DenseLdl(double[] signs) {
    this.signs = signs;
    Memory.requireDoubles(2.0 * signs.length * signs.length, "A dense factor");
    rows = new double[signs.length][signs.length];
    definite = Arrays.stream(signs).allMatch(sign -> sign == signs[0]);
  }

  void clear() {
    for (int i = 0; i < rows.length; i++) {
      Arrays.fill(rows[i], i, rows.length, 0);
    }
  }

  /**
   * Returns false if a pivot had to be raised.
   *
   * @param least the least size of each pivot
   */
  boolean factor(double[] least) {
    int size = rows.length;
    if (definite && size >= KERNEL_SIZE && factorByKernel(least)) {
      return true;
    }
    boolean sound = true;
    for (int i = 0; i < size; i++) {
      Interrupts.check();
      double[] row = rows[i];
      int k = 0;
      for (; k + 4 <= i; k += 4) {
        subtractFour(row, k, i);
      }
      for (; k < i; k++) {
        subtract(row, signs[k] * rows[k][i], rows[k], i);
      }
      double pivot = signs[i] * row[i];
      if (!(pivot > least[i])) {
        sound = false;
        pivot = SparseLdl.raised(pivot, least[i]);
      }
      double root = Math.sqrt(pivot);
      double scale = signs[i] / root;
      for (int j = i + 1; j < size; j++) {
        row[j] *= scale;
      }
      row[i] = root;
    }
    return sound;
  }

  private void subtractFour(double[] row, int k, int from) {
    double[] a = rows[k];
    double[] b = rows[k + 1];
    double[] c = rows[k + 2];
    double[] d = rows[k + 3];
    double p = signs[k] * a[from];
    double q = signs[k + 1] * b[from];
    double r = signs[k + 2] * c[from];
    double s = signs[k + 3] * d[from];
    if (p != 0 || q != 0 || r != 0 || s != 0) {
      for (int j = from; j < row.length; j++) {
        row[j] -= p * a[j] + q * b[j] + r * c[j] + s * d[j];
      }
    }
  }

  private static void subtract(double[] row, double scale, double[] other, int from) {
    for (int j = from; j < row.length; j++) {
      row[j] -= scale * other[j];
    }
  }

  private boolean factorByKernel(double[] least) {
    int size = rows.length;
    flat = flat.length > 0 ? flat : new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        flat[i * size + j] = signs[0] * rows[i][j];
      }
    }
    if (!DenseKernels.forWork(Math.pow(size, 3) / 3).cholesky(flat, size)
        || !IntStream.range(0, size).allMatch(i -> flat[i * size + i] > Math.sqrt(least[i]))) {
      return false;
    }
    for (int i = 0; i < size; i++) {
      System.arraycopy(flat, i * size + i, rows[i], i, size - i);
    }
    return true;
  }

  void solveInPlace(double[] x) {
    int size = rows.length;
    for (int i = 0; i < size; i++) {
      double entry = x[i] / rows[i][i];
      subtract(x, entry, rows[i], i + 1);
      x[i] = signs[i] * entry;
    }
    for (int i = size - 1; i >= 0; i--) {
      double[] row = rows[i];
      double even = x[i];
      double odd = 0;
      int j = i + 1;
      for (; j + 1 < size; j += 2) {
        even -= row[j] * x[j];
        odd -= row[j + 1] * x[j + 1];
      }
      x[i] = (even + odd - (j < size ? row[j] * x[j] : 0)) / row[i];
    }
  }
}
