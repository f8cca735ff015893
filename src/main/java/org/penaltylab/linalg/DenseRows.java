package org.penaltylab.linalg;

import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Parallel;

/** Rows with every entry stored. */
final class DenseRows extends Rows {
  /** Entries handed to the dense kernel at once, which bounds the copy that it needs. */
  private static final int PANEL = 1 << 18;

  DenseRows(int count, int columns, double[] values) {
    super(count, columns, values);
  }

  /** Sees each row of a copy while it is still in the cache. */
  interface AfterCopy {
    void accept(double[] values, int row, double squaredLength);
  }

  /** A copy of a rectangular matrix, in parallel. */
  static DenseRows copyOf(double[][] matrix, String name, AfterCopy after) {
    int columns = matrix[0].length;
    double[] values = new double[Memory.requireDoubles((double) matrix.length * columns, name)];
    Parallel.forRange(
        matrix.length,
        columns,
        (lane, from, to) -> {
          for (int i = (int) from; i < to; i++) {
            System.arraycopy(matrix[i], 0, values, i * columns, columns);
            double squared = Vectors.dot(matrix[i], matrix[i]);
            if (!Double.isFinite(squared)) {
              Require.vector(matrix[i], name + "[" + i + "]");
            }
            after.accept(values, i, squared);
          }
        });
    return new DenseRows(matrix.length, columns, values);
  }

  @Override
  public int start(int row) {
    return row * columns;
  }

  @Override
  public int columnAt(int row, int position) {
    return position - row * columns;
  }

  @Override
  public double dot(int row, double[] x) {
    return Vectors.dot(values, row * columns, x);
  }

  @Override
  public void addTo(int row, double scale, double[] out) {
    int offset = row * columns;
    for (int i = 0; i < columns; i++) {
      out[i] += scale * values[offset + i];
    }
  }

  @Override
  void addGram(double[] weights, double[] upper) {
    int used = 0;
    for (double weight : weights) {
      used += weight == 0 ? 0 : 1;
    }
    DenseKernels kernels = DenseKernels.forWork((double) used * columns * columns);
    int height = Math.min(used, Math.max(1, PANEL / columns));
    double[] panel = new double[height * columns];
    int filled = 0;
    for (int i = 0; i < count; i++) {
      if (weights[i] == 0) {
        continue;
      }
      double root = Math.sqrt(weights[i]);
      for (int k = 0, from = i * columns, to = filled * columns; k < columns; k++) {
        panel[to + k] = root * values[from + k];
      }
      used--;
      if (++filled == height || used == 0) {
        kernels.addGram(panel, filled, columns, upper);
        filled = 0;
        Interrupts.check();
      }
    }
  }
}
