package org.penaltylab.linalg;

import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Parallel;
import org.penaltylab.work.Require;

/** Rows with every entry stored. */
final class DenseRows extends Rows {
  /** Entries handed to the dense kernel at once, which bounds the copy that it needs. */
  private static final int PANEL = 1 << 18;

  private static final int GROUP = 32;

  DenseRows(int count, int columns, double[] values) {
    super(count, columns, values);
  }

  /** Writes one row of a copy. */
  interface Copier {
    void copy(int row, double squaredLength, double[] values, int offset);
  }

  /** A copy of a matrix, in parallel. */
  static DenseRows copyOf(double[][] matrix, String name, Copier copier) {
    int columns = matrix[0].length;
    double[] values = new double[Memory.requireDoubles((double) matrix.length * columns, name)];
    Parallel.forRange(
        matrix.length,
        columns,
        (lane, from, to) -> {
          // The rows lie anywhere in memory; taken in groups, the waits for them overlap.
          for (int first = (int) from; first < to; first += GROUP) {
            int end = (int) Math.min(to, (long) first + GROUP);
            double sampled = 0;
            for (int i = first; i < end; i++) {
              double[] row = Require.row(matrix, i, columns, name);
              for (int k = 0; k < Math.min(columns, 64); k += 8) {
                sampled += row[k];
              }
            }
            for (int i = first; i < end; i++) {
              double squared = Vectors.dot(matrix[i], matrix[i]);
              if (!Double.isFinite(squared + sampled)) {
                Require.vector(matrix[i], name + "[" + i + "]");
              }
              copier.copy(i, squared, values, i * columns);
            }
          }
        });
    return new DenseRows(matrix.length, columns, values);
  }

  @Override
  public Rows copy() {
    return new DenseRows(count, columns, values.clone());
  }

  @Override
  Rows select(int[] chosen) {
    double[] copy = new double[chosen.length * columns];
    for (int k = 0; k < chosen.length; k++) {
      System.arraycopy(values, chosen[k] * columns, copy, k * columns, columns);
    }
    return new DenseRows(chosen.length, columns, copy);
  }

  @Override
  Rows withValues(double[] others) {
    return new DenseRows(count, columns, others);
  }

  @Override
  public void multiply(double[] x, double[] out) {
    System.arraycopy(times(x), 0, out, 0, count);
  }

  @Override
  public void addTransposed(double[] y, double[] out) {
    addCombination(j -> y[j], out);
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
    return Vectors.dot(values, row * columns, x, columns);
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
    if (used == 0) {
      return;
    }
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
