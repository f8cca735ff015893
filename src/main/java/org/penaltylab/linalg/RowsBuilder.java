package org.penaltylab.linalg;

import java.util.Arrays;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Require;

/** Collects a matrix entry by entry, and packs it as sparse or dense rows, whichever pays. */
public final class RowsBuilder {
  private int[] starts = new int[16];
  private int[] indices = new int[16];
  private double[] values = new double[16];
  private int count;
  private int size;

  /** Rows of length d from each row's columns, in any order, and their values. */
  public static Rows sparse(int d, int[][] columns, double[][] values) {
    Require.dimension(d, "d");
    Require.present(columns, "columns");
    if (Require.present(values, "values").length != columns.length) {
      throw new IllegalArgumentException(
          "columns has " + columns.length + " rows, but values has " + values.length + ".");
    }
    var builder = new RowsBuilder();
    for (int row = 0; row < columns.length; row++) {
      builder.addUnsorted(d, row, columns[row], values[row]);
    }
    return builder.build(d);
  }

  /** Rows of length d that have the source's column k at {@code places[k]}, each place once. */
  public static Rows moved(Rows source, int[] places, int d) {
    var builder = new RowsBuilder();
    for (int row = 0; row < source.count(); row++) {
      int start = source.start(row);
      int[] columns = new int[source.start(row + 1) - start];
      for (int k = 0; k < columns.length; k++) {
        columns[k] = places[source.columnAt(row, start + k)];
      }
      builder.addUnsorted(
          d, row, columns, Arrays.copyOfRange(source.values, start, start + columns.length));
    }
    return builder.build(d);
  }

  private void addUnsorted(int d, int row, int[] columns, double[] entries) {
    if (columns == null || entries == null || columns.length != entries.length) {
      throw new IllegalArgumentException("Row " + row + " needs as many values as columns.");
    }
    long[] order = new long[columns.length];
    Arrays.setAll(order, k -> (long) columns[k] << Integer.SIZE | k);
    Arrays.sort(order);
    int previous = -1;
    for (long key : order) {
      int column = columns[(int) key];
      double entry = entries[(int) key];
      if (column <= previous || column >= d || !Double.isFinite(entry)) {
        throw new IllegalArgumentException(
            "Row %s has %s in column %s. Values must be finite, and columns run from 0 to %s, each once."
                .formatted(row, entry, column, d - 1));
      }
      add(column, entry);
      previous = column;
    }
    endRow();
  }

  /** Adds an entry to the open row; its columns must ascend. */
  public void add(int column, double value) {
    if (value == 0) {
      return;
    }
    if (size == values.length) {
      // Twelve bytes an entry, held twice while packing, in a heap that the copies have cut up.
      int capacity = grown(size, 40);
      indices = Arrays.copyOf(indices, capacity);
      values = Arrays.copyOf(values, capacity);
    }
    indices[size] = column;
    values[size++] = value;
  }

  /** Closes the open row. */
  public void endRow() {
    if (++count == starts.length) {
      starts = Arrays.copyOf(starts, grown(count, 8));
    }
    starts[count] = size;
  }

  public void addRow(double[] row) {
    for (int column = 0; column < row.length; column++) {
      add(column, row[column]);
    }
    endRow();
  }

  public void addRow(Rows source, int row) {
    for (int k = source.start(row), end = source.start(row + 1); k < end; k++) {
      add(source.columnAt(row, k), source.valueAt(k));
    }
    endRow();
  }

  /** The number of closed rows. */
  public int count() {
    return count;
  }

  /** The closed rows, as a matrix wide enough for every column that was added. */
  public Rows build(int columns) {
    double cells = (double) count * columns;
    if (size <= Rows.DENSE_SHARE * cells || cells > Memory.LONGEST_ARRAY) {
      return buildSparse(columns);
    }
    double[] dense = new double[count * columns];
    for (int i = 0; i < count; i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        dense[i * columns + indices[k]] = values[k];
      }
    }
    return new DenseRows(count, columns, dense);
  }

  SparseRows buildSparse(int columns) {
    return new SparseRows(
        columns,
        Arrays.copyOf(starts, count + 1),
        Arrays.copyOf(indices, size),
        Arrays.copyOf(values, size));
  }

  private static int grown(int length, int bytesEach) {
    double wanted = 1.5 * length;
    Memory.require(bytesEach * wanted, "A matrix of this many entries");
    return Memory.requireDoubles(wanted, "A matrix of this many entries");
  }
}
