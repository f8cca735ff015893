package org.penaltylab.solvers.methods.oracle;

/** The factor L of a matrix LLᵀ that gains and loses one row and column at a time, in O(size²). */
final class UpdatedCholesky {
  private final double[][] rows;
  private final double[] cosines;
  private final double[] sines;
  private int size;

  UpdatedCholesky(int capacity) {
    rows = new double[capacity][capacity];
    cosines = new double[capacity];
    sines = new double[capacity];
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  /** v ← L⁻¹v in its first {@link #size} entries; returns their squared length. */
  double solveLower(double[] v) {
    double squares = 0;
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      // Two sums, because the JIT may not reorder one.
      double even = 0;
      double odd = i % 2 == 0 ? 0 : row[i - 1] * v[i - 1];
      for (int k = 0; k < i - 1; k += 2) {
        even += row[k] * v[k];
        odd += row[k + 1] * v[k + 1];
      }
      v[i] = (v[i] - even - odd) / row[i];
      squares += v[i] * v[i];
    }
    return squares;
  }

  /** v ← L⁻ᵀv in its first {@link #size} entries. */
  void solveUpper(double[] v) {
    for (int i = size - 1; i >= 0; i--) {
      double[] row = rows[i];
      double entry = v[i] / row[i];
      v[i] = entry;
      for (int k = 0; k < i; k++) {
        v[k] -= entry * row[k];
      }
    }
  }

  /** Adds the column c with diagonal entry a, given as L⁻¹c and a − ‖L⁻¹c‖². */
  void append(double[] solved, double pivot) {
    System.arraycopy(solved, 0, rows[size], 0, size);
    rows[size][size] = Math.sqrt(pivot);
    size++;
  }

  /** The rows below move up, and rotations of neighbouring columns restore the triangle. */
  void remove(int place) {
    double[] spare = rows[place];
    size--;
    for (int i = place; i < size; i++) {
      double[] row = rows[i + 1];
      rows[i] = row;
      for (int k = place; k < i; k++) {
        double left = row[k];
        row[k] = cosines[k] * left + sines[k] * row[k + 1];
        row[k + 1] = cosines[k] * row[k + 1] - sines[k] * left;
      }
      double length = Math.sqrt(row[i] * row[i] + row[i + 1] * row[i + 1]);
      cosines[i] = row[i] / length;
      sines[i] = row[i + 1] / length;
      row[i] = length;
    }
    rows[size] = spare;
  }
}
