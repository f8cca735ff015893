package org.penaltylab.linalg;

/** Rows with only their nonzeros stored, in ascending columns. */
final class SparseRows extends Rows {
  private final int[] starts;
  private final int[] indices;

  SparseRows(int columns, int[] starts, int[] indices, double[] values) {
    super(starts.length - 1, columns, values);
    this.starts = starts;
    this.indices = indices;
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
      sum += values[k] * x[indices[k]];
    }
    return sum;
  }

  @Override
  public void addTo(int row, double scale, double[] out) {
    for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
      out[indices[k]] += scale * values[k];
    }
  }

  @Override
  void addGram(double[] weights, double[] upper) {
    for (int i = 0; i < count; i++) {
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
