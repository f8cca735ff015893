package org.penaltylab.formula.sets;

import java.util.stream.DoubleStream;
import org.penaltylab.formula.Affine;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.model.Slabs;

/** Collects linear constraints into one family. */
final class PackedRows {
  private final RowsBuilder rows = new RowsBuilder();
  private final DoubleStream.Builder lower = DoubleStream.builder();
  private final DoubleStream.Builder upper = DoubleStream.builder();

  /** Adds lo ≤ g ≤ hi; false if no point satisfies it. */
  boolean add(Affine g, double lo, double hi) {
    double from = Double.isInfinite(lo) ? lo : lo - g.constant();
    double to = Double.isInfinite(hi) ? hi : hi - g.constant();
    if (!(from <= to)
        || from == Double.POSITIVE_INFINITY
        || to == Double.NEGATIVE_INFINITY
        || (g.isConstant() && (from > 0 || to < 0))) {
      return false;
    }
    double length = g.steepness();
    if (!g.isConstant()
        && (!(length > 0 && Double.isFinite(length))
            || from / length == Double.POSITIVE_INFINITY
            || to / length == Double.NEGATIVE_INFINITY)) {
      throw g.place().outOfRange();
    }
    g.writeRow(rows);
    lower.add(from);
    upper.add(to);
    return true;
  }

  boolean isEmpty() {
    return rows.count() == 0;
  }

  /** Leaves this spent. */
  Slabs build(int dimension) {
    return new Slabs(rows.build(dimension), lower.build().toArray(), upper.build().toArray());
  }
}
