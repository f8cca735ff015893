package org.penaltylab.solvers.penalties;

import java.util.List;
import java.util.stream.DoubleStream;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Slabs;

/** Collects rows lo ≤ aᵀx + b·u ≤ hi, each with at most one of the added variables u. */
final class LiftedRows {
  private final RowsBuilder builder = new RowsBuilder();
  private final DoubleStream.Builder lower = DoubleStream.builder();
  private final DoubleStream.Builder upper = DoubleStream.builder();

  /** With a as a row of {@code rows}, and b in the given column unless it is 0. */
  void add(Rows rows, int row, int column, double b, double lo, double hi) {
    for (int k = rows.start(row); k < rows.start(row + 1); k++) {
      builder.add(rows.columnAt(row, k), rows.valueAt(k));
    }
    add(column, b, lo, hi);
  }

  /** With a = 0. */
  void add(int column, double b, double lo, double hi) {
    builder.add(column, b);
    builder.endRow();
    lower.add(lo);
    upper.add(hi);
  }

  /** One family, or none if there is no row. */
  List<Constraints> build(int dimension) {
    return builder.count() == 0
        ? List.of()
        : List.of(
            new Slabs(builder.build(dimension), lower.build().toArray(), upper.build().toArray()));
  }
}
