package org.penaltylab.linalg;

import java.util.Arrays;
import org.penaltylab.work.Parallel;

/** Rows scaled to length 1, except those that are zero, and the lengths that they had. */
@SuppressWarnings("ArrayRecordComponent")
public record UnitRows(Rows rows, double[] lengths) {
  /** Takes the rows over, and scales them in place. */
  public static UnitRows of(Rows rows) {
    double[] lengths = new double[rows.count()];
    Parallel.forRange(
        rows.count(),
        rows.rowCost(),
        (lane, from, to) -> {
          for (int i = (int) from; i < to; i++) {
            lengths[i] =
                normalize(rows.values, rows.start(i), rows.start(i + 1), rows.squaredNorm(i));
          }
        });
    return new UnitRows(rows, lengths);
  }

  /**
   * From a finite matrix. A dense one is scaled as it is copied, which saves a pass over memory.
   */
  public static UnitRows copyOf(double[][] matrix, String name) {
    if (Require.present(matrix, name).length == 0) {
      return of(Rows.wrap(0, 1, new double[0]));
    }
    int columns = Require.rectangular(matrix, name);
    if (Rows.looksSparse(matrix)) {
      return of(Rows.copyOf(matrix, name));
    }
    double[] lengths = new double[matrix.length];
    Rows rows =
        DenseRows.copyOf(
            matrix,
            name,
            (values, row, squared) ->
                lengths[row] = normalize(values, row * columns, (row + 1) * columns, squared));
    return new UnitRows(rows, lengths);
  }

  private static double normalize(double[] values, int start, int end, double squared) {
    double length =
        squared > 1e-280 && squared < 1e280
            ? Math.sqrt(squared)
            : Vectors.norm(Arrays.copyOfRange(values, start, end));
    if (length > 0) {
      for (int k = start; k < end; k++) {
        values[k] /= length;
      }
    }
    return length;
  }
}
