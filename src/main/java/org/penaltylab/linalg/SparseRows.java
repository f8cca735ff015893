package org.penaltylab.linalg;

import java.util.Arrays;
import org.penaltylab.work.Parallel;
import org.penaltylab.work.Require;

/** Rows with only their nonzeros stored, in ascending columns. */
final class SparseRows extends Rows {
  final int[] starts;
  final int[] indices;

  /** As with one-hot features, whose values then need not be read. */
  private final boolean onlyOnes;

  SparseRows(int columns, int[] starts, int[] indices, double[] values) {
    super(starts.length - 1, columns, values);
    this.starts = starts;
    this.indices = indices;
    onlyOnes = Arrays.stream(values).allMatch(value -> value == 1);
  }

  /** The same rows without their zeros. */
  static SparseRows of(Rows rows) {
    if (rows instanceof SparseRows sparse) {
      return sparse;
    }
    var builder = new RowsBuilder();
    for (int j = 0; j < rows.count(); j++) {
      builder.addRow(rows, j);
    }
    return builder.buildSparse(rows.columns());
  }

  /** The nonzeros of a matrix. */
  static Rows nonzerosOf(double[][] matrix, String name) {
    var builder = new RowsBuilder();
    int[] found = new int[matrix[0].length];
    for (int i = 0; i < matrix.length; i++) {
      double[] row = Require.row(matrix, i, found.length, name);
      int nonzeros = 0;
      // Without a branch, which the processor would guess wrong at every nonzero.
      for (int column = 0; column < row.length; column++) {
        found[nonzeros] = column;
        long magnitude = Double.doubleToRawLongBits(row[column]) & Long.MAX_VALUE;
        nonzeros += (int) (-magnitude >>> (Long.SIZE - 1));
      }
      for (int k = 0; k < nonzeros; k++) {
        if (!Double.isFinite(row[found[k]])) {
          Require.vector(row, name + "[" + i + "]");
        }
        builder.add(found[k], row[found[k]]);
      }
      builder.endRow();
    }
    return builder.build(found.length);
  }

  /** The same rows, once their values have been scaled in place. */
  Rows rescaled() {
    return new SparseRows(columns, starts, indices, values);
  }

  @Override
  public Rows copy() {
    return new SparseRows(columns, starts, indices, values.clone());
  }

  @Override
  Rows select(int[] chosen) {
    int[] ends = new int[chosen.length + 1];
    for (int k = 0; k < chosen.length; k++) {
      ends[k + 1] = ends[k] + starts[chosen[k] + 1] - starts[chosen[k]];
    }
    int[] keptIndices = new int[ends[chosen.length]];
    double[] keptValues = new double[keptIndices.length];
    for (int k = 0; k < chosen.length; k++) {
      for (int p = ends[k], from = starts[chosen[k]]; p < ends[k + 1]; p++, from++) {
        keptIndices[p] = indices[from];
        keptValues[p] = values[from];
      }
    }
    return new SparseRows(columns, ends, keptIndices, keptValues);
  }

  @Override
  Rows withValues(double[] others) {
    return new SparseRows(columns, starts, indices, others);
  }

  @Override
  public void multiply(double[] x, double[] out) {
    for (int j = 0, k = 0; j < count; j++) {
      double sum = 0;
      for (int end = starts[j + 1]; k < end; k++) {
        sum += values[k] * x[indices[k]];
      }
      out[j] = sum;
    }
  }

  @Override
  public void addTransposed(double[] y, double[] out) {
    for (int j = 0, k = 0; j < count; j++) {
      double scale = y[j];
      for (int end = starts[j + 1]; k < end; k++) {
        out[indices[k]] += scale * values[k];
      }
    }
  }

  @Override
  public int start(int row) {
    return starts[row];
  }

  @Override
  public int columnAt(int row, int position) {
    return indices[position];
  }

  @Override
  public double dot(int row, double[] x) {
    double sum = 0;
    for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
      sum += onlyOnes ? x[indices[k]] : values[k] * x[indices[k]];
    }
    return sum;
  }

  @Override
  public void addTo(int row, double scale, double[] out) {
    for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
      out[indices[k]] += onlyOnes ? scale : scale * values[k];
    }
  }

  @Override
  public void addTo(int row, double scale, double[] out, double otherScale, double[] other) {
    for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
      double value = onlyOnes ? 1 : values[k];
      out[indices[k]] += scale * value;
      other[indices[k]] += otherScale * value;
    }
  }

  @Override
  public double touch(int row) {
    int first = starts[row];
    int last = starts[row + 1] - 1;
    return last < first
        ? 0
        : indices[first] + (double) indices[last] + (onlyOnes ? 0 : super.touch(row));
  }

  @Override
  void addGram(double[] weights, double[] upper) {
    double cost = rowCost() * rowCost();
    // Every lane has a matrix of its own to add up, which has to cost less than its rows.
    int lanes = count * cost > 8.0 * upper.length ? Math.min(2, Parallel.lanes(count * cost)) : 1;
    accumulate(upper, cost, lanes, (sum, from, to) -> addGram(weights, from, to, sum));
  }

  private void addGram(double[] weights, int from, int to, double[] upper) {
    for (int i = from; i < to; i++) {
      if (weights[i] == 0) {
        continue;
      }
      for (int k = starts[i], end = starts[i + 1]; k < end; k++) {
        double scaled = weights[i] * values[k];
        int offset = indices[k] * columns;
        for (int l = k; l < end; l++) {
          upper[offset + indices[l]] += scaled * values[l];
        }
      }
    }
  }
}
