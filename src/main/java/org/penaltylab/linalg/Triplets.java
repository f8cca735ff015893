package org.penaltylab.linalg;

import java.util.Arrays;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;

/** A sparse matrix as (row, column, value) in any order. Entries in the same place add up. */
public final class Triplets {
  /** Sixteen bytes here, as many to sort, and the packed rows while they grow. */
  private static final int BYTES_EACH = 56;

  private int[] rows = new int[4];
  private int[] columns = new int[4];
  private double[] values = new double[4];
  private int size;

  /** The entries of a sum of terms: by one product a column, unless the terms are sparse. */
  public static Triplets of(Curvature sum) {
    var entries = new Triplets();
    if (!sum.isStructured() || gramProducts(sum) > Math.pow(sum.size(), 2)) {
      for (int column = 0; column < sum.size(); column++) {
        Interrupts.check();
        double[] unit = new double[sum.size()];
        unit[column] = 1;
        double[] product = sum.times(unit);
        for (int row = column; row < product.length; row++) {
          entries.addMirrored(row, column, product[row]);
        }
      }
      return entries;
    }
    for (int i = 0; i < sum.size(); i++) {
      entries.add(i, i, sum.diagonalTerm[i]);
    }
    sum.matrices.forEach(entries::addAll);
    for (Curvature.Gram gram : sum.grams) {
      for (int i = 0; i < gram.rows().count(); i++) {
        Interrupts.check();
        entries.addOuter(gram.weights()[i], gram.rows(), i);
      }
    }
    return entries;
  }

  private static double gramProducts(Curvature sum) {
    return sum.grams.stream()
        .mapToDouble(gram -> gram.rows().entries() * gram.rows().rowCost())
        .sum();
  }

  private void addOuter(double weight, Rows source, int row) {
    for (int k = source.start(row); k < source.start(row + 1); k++) {
      for (int l = source.start(row); l <= k; l++) {
        double value = weight * source.valueAt(k) * source.valueAt(l);
        addMirrored(source.columnAt(row, k), source.columnAt(row, l), value);
      }
    }
  }

  public void add(int row, int column, double value) {
    if (value == 0) {
      return;
    }
    if (size == values.length) {
      Memory.require(BYTES_EACH * 1.5 * size, "A matrix of this many entries");
      int capacity = Memory.requireDoubles(1.5 * size, "A matrix of this many entries");
      rows = Arrays.copyOf(rows, capacity);
      columns = Arrays.copyOf(columns, capacity);
      values = Arrays.copyOf(values, capacity);
    }
    rows[size] = row;
    columns[size] = column;
    values[size++] = value;
  }

  /** Adds the value on both sides of the diagonal, or once on it. */
  public void addMirrored(int one, int other, double value) {
    add(one, other, value);
    if (one != other) {
      add(other, one, value);
    }
  }

  /** Adds to a symmetric Q what makes xᵀQx grow by value·xᵢxⱼ. */
  public void addProduct(int i, int j, double value) {
    addMirrored(i, j, i == j ? value : value / 2);
  }

  public void addAll(Rows matrix) {
    for (int i = 0; i < matrix.count(); i++) {
      for (int k = matrix.start(i); k < matrix.start(i + 1); k++) {
        add(i, matrix.columnAt(i, k), matrix.valueAt(k));
      }
    }
  }

  public int size() {
    return size;
  }

  public int row(int entry) {
    return rows[entry];
  }

  public int column(int entry) {
    return columns[entry];
  }

  public double value(int entry) {
    return values[entry];
  }

  /** The packed matrix. It costs O(entries + count), and a sort of each row. */
  public Rows toRows(int count, int width) {
    int[] ends = new int[count + 1];
    for (int k = 0; k < size; k++) {
      ends[rows[k] + 1]++;
    }
    for (int row = 0; row < count; row++) {
      ends[row + 1] += ends[row];
    }
    // A key is a column above a position, so that sorting a row's keys orders its values too.
    long[] keys = new long[size];
    double[] byRow = new double[size];
    for (int k = 0; k < size; k++) {
      int position = ends[rows[k]]++;
      keys[position] = (long) columns[k] << Integer.SIZE | position;
      byRow[position] = values[k];
    }
    var builder = new RowsBuilder();
    for (int row = 0, k = 0; row < count; row++) {
      Arrays.sort(keys, k, ends[row]);
      while (k < ends[row]) {
        int column = (int) (keys[k] >> Integer.SIZE);
        double sum = 0;
        while (k < ends[row] && keys[k] >> Integer.SIZE == column) {
          sum += byRow[(int) keys[k++]];
        }
        if (!Double.isFinite(sum)) {
          throw new IllegalArgumentException("An entry of the matrix is too large for a double.");
        }
        builder.add(column, sum);
      }
      builder.endRow();
    }
    return builder.build(width);
  }
}
