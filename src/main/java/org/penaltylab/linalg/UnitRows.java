package org.penaltylab.linalg;

import java.util.Arrays;
import org.penaltylab.work.Parallel;
import org.penaltylab.work.Require;

/** Rows scaled to length 1, except those that are zero, and the lengths that they had. */
@SuppressWarnings("ArrayRecordComponent")
public record UnitRows(Rows rows, double[] lengths) {
  /** Division is slow, but keeps the rows of a blackboard problem exact. */
  private static final int SHORT_ROW = 16;

  /** Takes the rows over, and scales them in place; shared rows are copied first. */
  public static UnitRows of(Rows given) {
    Rows rows = given.writable();
    double[] lengths = new double[rows.count()];
    Parallel.forRange(
        rows.count(),
        rows.rowCost(),
        (lane, from, to) -> {
          for (int i = (int) from; i < to; i++) {
            lengths[i] =
                normalize(
                    rows.values,
                    rows.start(i),
                    rows.start(i + 1),
                    rows.squaredNorm(i),
                    rows.values,
                    rows.start(i));
          }
        });
    return new UnitRows(rows instanceof SparseRows sparse ? sparse.rescaled() : rows, lengths);
  }

  /**
   * From a finite matrix. A dense one is scaled as it is copied, which saves a pass over memory.
   */
  public static UnitRows copyOf(double[][] matrix, String name) {
    if (Require.present(matrix, name).length == 0) {
      return of(Rows.wrap(0, 1, new double[0]));
    }
    if (Rows.looksSparse(matrix, name)) {
      return of(Rows.copyOf(matrix, name));
    }
    double[] lengths = new double[matrix.length];
    DenseRows.Copier scaled =
        (row, squared, values, offset) ->
            lengths[row] = normalize(matrix[row], 0, matrix[row].length, squared, values, offset);
    return new UnitRows(DenseRows.copyOf(matrix, name, scaled), lengths);
  }

  /** Writes a part of the source, over its length, into the target; returns that length. */
  private static double normalize(
      double[] source, int start, int end, double squared, double[] target, int offset) {
    boolean ordinary = squared > 1e-280 && squared < 1e280;
    double length =
        ordinary ? Math.sqrt(squared) : Vectors.norm(Arrays.copyOfRange(source, start, end));
    if (ordinary && end - start > SHORT_ROW) {
      double inverse = 1 / length;
      for (int k = start; k < end; k++) {
        target[offset + k - start] = source[k] * inverse;
      }
    } else if (length > 0) {
      for (int k = start; k < end; k++) {
        target[offset + k - start] = source[k] / length;
      }
    }
    return length;
  }
}
