package org.penaltylab.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.penaltylab.work.Parallel;
import org.penaltylab.work.Require;

/** A matrix packed row by row. An operation on one row costs its entries and allocates nothing. */
public abstract sealed class Rows permits DenseRows, SparseRows {
  /** The share of nonzeros above which indices cost more than the zeros they save. */
  static final double DENSE_SHARE = 0.4;

  final int count;
  final int columns;
  final double[] values;
  private boolean shared;

  Rows(int count, int columns, double[] values) {
    this.count = count;
    this.columns = columns;
    this.values = values;
  }

  /** A copy of a finite matrix, sparse if that pays; errors call it {@code name}. */
  public static Rows copyOf(double[][] matrix, String name) {
    return looksSparse(matrix, name)
        ? SparseRows.nonzerosOf(matrix, name)
        : DenseRows.copyOf(
            matrix,
            name,
            (row, squared, values, offset) ->
                System.arraycopy(matrix[row], 0, values, offset, matrix[row].length));
  }

  /** Dense rows over {@code values}, which is not copied. */
  public static Rows wrap(int count, int columns, double[] values) {
    return new DenseRows(count, columns, values);
  }

  static boolean looksSparse(double[][] matrix, String name) {
    int columns = Require.firstRowLength(matrix, name);
    long seen = 0;
    long nonzeros = 0;
    for (int i = 0; i < matrix.length; i += 1 + matrix.length / 64) {
      seen += columns;
      for (double entry : Require.row(matrix, i, columns, name)) {
        nonzeros += entry == 0 ? 0 : 1;
      }
    }
    return nonzeros < DENSE_SHARE * (double) seen;
  }

  /** The same rows over values of their own. */
  public abstract Rows copy();

  /** Marks these rows as having several holders, so that nothing changes them in place any more. */
  public final Rows share() {
    shared = true;
    return this;
  }

  /** These rows, to be changed in place; a copy if they are shared. */
  final Rows writable() {
    return shared ? copy() : this;
  }

  public final int count() {
    return count;
  }

  public final int columns() {
    return columns;
  }

  /** Whether zeros are stored too. */
  public final boolean isDense() {
    return this instanceof DenseRows;
  }

  /** The number of stored entries. */
  public final int entries() {
    return start(count);
  }

  /** Row i is stored at the positions from {@code start(i)} up to {@code start(i + 1)}. */
  public abstract int start(int row);

  /** The column of the entry at a position of the given row; columns ascend along a row. */
  public abstract int columnAt(int row, int position);

  public final double valueAt(int position) {
    return values[position];
  }

  /** aᵢᵀx. */
  public abstract double dot(int row, double[] x);

  /** aᵢᵀx in twice the precision. */
  public final DD preciseDot(int row, double[] x) {
    DD sum = DD.ZERO;
    for (int k = start(row), end = start(row + 1); k < end; k++) {
      sum = sum.add(DD.ofProduct(values[k], x[columnAt(row, k)]));
    }
    return sum;
  }

  /** out += scale·aᵢ in twice the precision. */
  public final void addPrecisely(int row, DD scale, DD[] out) {
    for (int k = start(row), end = start(row + 1); k < end; k++) {
      int column = columnAt(row, k);
      out[column] = out[column].add(scale.multiply(values[k]));
    }
  }

  /** out += scale·aᵢ. */
  public abstract void addTo(int row, double scale, double[] out);

  /** The same into two vectors. */
  public void addTo(int row, double scale, double[] out, double otherScale, double[] other) {
    addTo(row, scale, out);
    addTo(row, otherScale, other);
  }

  /** Reads a little of row i, to bring it into the cache; the result only keeps the reads alive. */
  public double touch(int row) {
    int first = start(row);
    int last = start(row + 1) - 1;
    return last < first ? 0 : values[first] + values[(first + last) >>> 1] + values[last];
  }

  /** ‖aᵢ‖². */
  public final double squaredNorm(int row) {
    double sum = 0;
    for (int k = start(row), end = start(row + 1); k < end; k++) {
      sum += values[k] * values[k];
    }
    return sum;
  }

  /** The column of row i's only nonzero, or −1 if it has none or several. */
  public final int onlyColumn(int row) {
    int found = -1;
    for (int k = start(row), end = start(row + 1); k < end; k++) {
      if (values[k] != 0 && found >= 0) {
        return -1;
      }
      found = values[k] != 0 ? columnAt(row, k) : found;
    }
    return found;
  }

  /** Row i as a new dense vector. */
  public final double[] row(int row) {
    double[] result = new double[columns];
    addTo(row, 1, result);
    return result;
  }

  /** The mean number of entries in a row, and at least 1. */
  public final double rowCost() {
    return Math.max(1, entries() / (double) Math.max(1, count));
  }

  /** Ax. */
  public final double[] times(double[] x) {
    double[] result = new double[count];
    Parallel.forRange(
        count,
        rowCost(),
        (lane, from, to) -> {
          for (int i = (int) from; i < to; i++) {
            result[i] = dot(i, x);
          }
        });
    return result;
  }

  /** Writes Ax. */
  public abstract void multiply(double[] x, double[] out);

  /** out += Aᵀy. */
  public abstract void addTransposed(double[] y, double[] out);

  /** The same pattern with other values. */
  abstract Rows withValues(double[] others);

  /** Each entry in absolute value. */
  public final Rows absolute() {
    return withValues(Vectors.absolute(values));
  }

  /** Each entry times the factors of its row and of its column. */
  public final Rows scaled(double[] ofRows, double[] ofColumns) {
    double[] scaled = new double[values.length];
    for (int j = 0; j < count; j++) {
      for (int k = start(j), end = start(j + 1); k < end; k++) {
        scaled[k] = ofRows[j] * values[k] * ofColumns[columnAt(j, k)];
      }
    }
    return withValues(scaled);
  }

  /** The weight of row i in a combination of rows. */
  @FunctionalInterface
  public interface Weights {
    double of(int row);
  }

  /** out += Σ weight(i)·aᵢ, in parallel. */
  public final void addCombination(Weights weights, double[] out) {
    accumulate(
        out,
        (sum, from, to) -> {
          for (int i = from; i < to; i++) {
            double weight = weights.of(i);
            if (weight != 0) {
              addTo(i, weight, sum);
            }
          }
        });
  }

  /** out += Σ wᵢaᵢaᵢᵀv, in parallel. */
  final void addGramProduct(double[] weights, double[] v, double[] out) {
    accumulate(
        out,
        (sum, from, to) -> {
          for (int i = from; i < to; i++) {
            if (weights[i] != 0) {
              addTo(i, weights[i] * dot(i, v), sum);
            }
          }
        });
  }

  /** Adds the terms of some rows to a sum. */
  interface Accumulation {
    void add(double[] sum, int from, int to);
  }

  private void accumulate(double[] out, Accumulation rows) {
    // Every lane has a vector of its own to add up, which has to cost less than its rows.
    int affordable = Integer.highestOneBit(Math.max(2, entries() / columns / 16));
    accumulate(out, rowCost(), Math.min(Parallel.lanes(2.0 * entries()), affordable), rows);
  }

  final void accumulate(double[] out, double cost, int lanes, Accumulation rows) {
    double[][] sums = new double[lanes][];
    Arrays.setAll(sums, lane -> lane == 0 ? out : new double[out.length]);
    Parallel.forRange(
        count, cost, lanes, (lane, from, to) -> rows.add(sums[lane], (int) from, (int) to));
    Vectors.sumInPlace(sums);
  }

  /** The rows whose mark is not 0. */
  public final Rows select(double[] marks) {
    int[] chosen = IntStream.range(0, count).filter(i -> marks[i] != 0).toArray();
    return chosen.length == count ? this : select(chosen);
  }

  abstract Rows select(int[] chosen);

  /** |aᵢ|ᵀx, entry by entry in absolute value. */
  public final double absoluteDot(int row, double[] x) {
    double sum = 0;
    for (int k = start(row), end = start(row + 1); k < end; k++) {
      sum += Math.abs(values[k]) * x[columnAt(row, k)];
    }
    return sum;
  }

  /** out += scale·|aᵢ|. */
  public final void addAbsolute(int row, double scale, double[] out) {
    for (int k = start(row), end = start(row + 1); k < end; k++) {
      out[columnAt(row, k)] += scale * Math.abs(values[k]);
    }
  }

  /** Adds Σ wᵢaᵢaᵢᵀ to the upper triangle of a square matrix stored row by row. */
  abstract void addGram(double[] weights, double[] upper);
}
