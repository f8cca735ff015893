package org.penaltylab.formula.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.penaltylab.formula.Affine;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.model.Slabs;
import org.penaltylab.work.Memory;

/**
 * Collects linear constraints into one family. As long as each row is at least half full, they are
 * written out in blocks, which are copied once; sparse rows are copied whenever they grow.
 */
final class PackedRows {
  private static final int BLOCK_ENTRIES = 1 << 16;

  /** A row's ends and its length, here and in the family that is made of them. */
  private static final double BYTES_PER_ROW = 100;

  private final int dimension;
  private final List<double[]> blocks = new ArrayList<>();
  private final RowsBuilder rows = new RowsBuilder();
  private final DoubleStream.Builder lower = DoubleStream.builder();
  private final DoubleStream.Builder upper = DoubleStream.builder();

  /** The rows in blocks; there are none once {@code rows} has any. */
  private int denseRows;

  /** The entries of the last block that are still free. */
  private int free;

  PackedRows(int dimension) {
    this.dimension = dimension;
  }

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
    if (rows.count() == 0 && 2L * g.size() >= dimension) {
      addDense(g);
    } else {
      moveBlocksToRows();
      g.writeRow(rows);
    }
    if ((rows.count() + denseRows) % BLOCK_ENTRIES == 0) {
      requireRoom(rows.count() + denseRows + BLOCK_ENTRIES);
    }
    lower.add(from);
    upper.add(to);
    return true;
  }

  static void requireRoom(double rows) {
    Memory.require(BYTES_PER_ROW * rows, "A family of this many rows");
  }

  private void addDense(Affine g) {
    if (free == 0) {
      // Each entry is held twice while the blocks are joined.
      Memory.requireDoubles(2.0 * denseRows * dimension, "A matrix of this many entries");
      free = dimension * Math.max(1, Math.min(denseRows, BLOCK_ENTRIES / dimension));
      blocks.add(new double[free]);
    }
    double[] block = blocks.get(blocks.size() - 1);
    for (int k = 0; k < g.size(); k++) {
      block[block.length - free + g.coordinate(k)] = g.weight(k);
    }
    free -= dimension;
    denseRows++;
  }

  private void moveBlocksToRows() {
    for (double[] block : blocks) {
      for (int at = 0; at < block.length && rows.count() < denseRows; at += dimension) {
        rows.addRow(Arrays.copyOfRange(block, at, at + dimension));
      }
    }
    blocks.clear();
    denseRows = 0;
  }

  private Rows joinedBlocks() {
    double[] all = new double[denseRows * dimension];
    int at = 0;
    for (double[] block : blocks) {
      System.arraycopy(block, 0, all, at, Math.min(block.length, all.length - at));
      at += block.length;
    }
    blocks.clear();
    return Rows.wrap(denseRows, dimension, all);
  }

  boolean isEmpty() {
    return rows.count() + denseRows == 0;
  }

  /** Leaves this spent. */
  Slabs build() {
    return new Slabs(
        denseRows > 0 ? joinedBlocks() : rows.build(dimension),
        lower.build().toArray(),
        upper.build().toArray());
  }
}
