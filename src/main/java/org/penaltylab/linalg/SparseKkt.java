package org.penaltylab.linalg;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * By a {@link SparseLdl}. A short row is eliminated beforehand, and adds w·aaᵀ to H; a long one
 * would fill H, so it keeps its own node, with −1/w on the diagonal.
 */
final class SparseKkt implements KktSystem {
  /** −1/w for a row that is left out. */
  private static final double LEFT_OUT = -1e100;

  private final SparseRows rows;
  private final int size;
  private final int[] shortRows;
  private final int[] longRows;
  private final SparseLdl factor;

  /** The pairs of H and of the long rows come first, and those of the short rows after them. */
  private final int fixedPairs;

  private final double[] fixedDiagonal;
  private final double[] fixedEntries;
  private final double[] diagonal;
  private final double[] entries;
  private final double[] right;
  private double[] weights = new double[0];

  /** The entries off the diagonal, as they are collected. */
  private static final class OffDiagonal {
    final int[] first;
    final int[] second;
    final double[] values;
    int count;

    OffDiagonal(int capacity) {
      first = new int[capacity];
      second = new int[capacity];
      values = new double[capacity];
    }

    void add(int a, int b, double value) {
      first[count] = a;
      second[count] = b;
      values[count++] = value;
    }

    void addOuter(Rows rows, int row, double weight) {
      for (int k = rows.start(row), end = rows.start(row + 1); k < end; k++) {
        for (int l = k + 1; l < end; l++) {
          add(
              rows.columnAt(row, k),
              rows.columnAt(row, l),
              weight * rows.values[k] * rows.values[l]);
        }
      }
    }
  }

  /**
   * Empty if a factorisation would cost more than the budget.
   *
   * @param keepsLongRows false to eliminate every row, so that a sound factorisation proves H + ρI
   *     + AᵀWA definite
   */
  static Optional<SparseKkt> plan(
      Curvature hessian, Rows given, boolean keepsLongRows, double budget) {
    SparseRows rows = SparseRows.of(given);
    IntPredicate isShort = j -> !keepsLongRows || rows.start(j + 1) - rows.start(j) <= SHORT_ROW;
    int[] shortRows = IntStream.range(0, rows.count()).filter(isShort).toArray();
    int[] longRows = IntStream.range(0, rows.count()).filter(isShort.negate()).toArray();
    double capacity =
        hessian.matrices.stream().mapToDouble(Rows::entries).sum()
            + hessian.grams.stream()
                .mapToDouble(gram -> pairs(gram.rows(), IntStream.range(0, gram.rows().count())))
                .sum()
            + pairs(rows, Arrays.stream(shortRows))
            + Arrays.stream(longRows).mapToDouble(j -> rows.start(j + 1) - rows.start(j)).sum();
    if (!hessian.isStructured() || 6 * capacity > budget) {
      return Optional.empty();
    }
    int size = hessian.size();
    var pairs = new OffDiagonal((int) capacity);
    addEntries(hessian, pairs);
    for (int node = 0; node < longRows.length; node++) {
      for (int k = rows.start(longRows[node]); k < rows.start(longRows[node] + 1); k++) {
        pairs.add(rows.indices[k], size + node, rows.values[k]);
      }
    }
    int fixedPairs = pairs.count;
    Arrays.stream(shortRows).forEach(j -> pairs.addOuter(rows, j, 1));
    return SparseLdl.plan(
            size + longRows.length,
            size,
            Arrays.copyOf(pairs.first, pairs.count),
            Arrays.copyOf(pairs.second, pairs.count),
            budget)
        .map(
            factor ->
                new SparseKkt(
                    hessian,
                    rows,
                    shortRows,
                    longRows,
                    factor,
                    Arrays.copyOf(pairs.values, fixedPairs)));
  }

  private static double pairs(Rows rows, IntStream which) {
    return which
        .mapToDouble(j -> rows.start(j + 1) - rows.start(j))
        .map(k -> k * (k - 1) / 2)
        .sum();
  }

  private static void addEntries(Curvature hessian, OffDiagonal pairs) {
    for (Rows matrix : hessian.matrices) {
      for (int i = 0; i < matrix.count(); i++) {
        for (int k = matrix.start(i); k < matrix.start(i + 1); k++) {
          if (matrix.columnAt(i, k) > i && matrix.values[k] != 0) {
            pairs.add(i, matrix.columnAt(i, k), matrix.values[k]);
          }
        }
      }
    }
    for (Curvature.Gram gram : hessian.grams) {
      for (int i = 0; i < gram.rows().count(); i++) {
        pairs.addOuter(gram.rows(), i, gram.weights()[i]);
      }
    }
  }

  private SparseKkt(
      Curvature hessian,
      SparseRows rows,
      int[] shortRows,
      int[] longRows,
      SparseLdl factor,
      double[] fixed) {
    this.rows = rows;
    this.shortRows = shortRows;
    this.longRows = longRows;
    this.factor = factor;
    size = hessian.size();
    fixedPairs = fixed.length;
    fixedDiagonal = hessian.diagonal();
    fixedEntries = new double[factor.slots()];
    for (int k = 0; k < fixed.length; k++) {
      fixedEntries[factor.slotOf[k]] += fixed[k];
    }
    diagonal = new double[size + longRows.length];
    entries = new double[fixedEntries.length];
    right = new double[diagonal.length];
  }

  @Override
  public boolean factor(double rho, double[] weights) {
    return factor(i -> rho, weights);
  }

  /** With an addition to each entry of H's diagonal. */
  boolean factor(IntToDoubleFunction added, double[] weights) {
    this.weights = weights;
    for (int i = 0; i < size; i++) {
      diagonal[i] = fixedDiagonal[i] + added.applyAsDouble(i);
    }
    System.arraycopy(fixedEntries, 0, entries, 0, entries.length);
    int pair = fixedPairs;
    for (int j : shortRows) {
      for (int k = rows.starts[j], end = rows.starts[j + 1]; k < end; k++) {
        double scaled = weights[j] * rows.values[k];
        diagonal[rows.indices[k]] += scaled * rows.values[k];
        for (int l = k + 1; l < end; l++) {
          entries[factor.slotOf[pair++]] += scaled * rows.values[l];
        }
      }
    }
    for (int node = 0; node < longRows.length; node++) {
      diagonal[size + node] = Math.max(LEFT_OUT, -1 / weights[longRows[node]]);
    }
    return factor.factor(diagonal, entries);
  }

  @Override
  public void solveInPlace(double[] b, double[] r) {
    int[] starts = rows.starts;
    int[] indices = rows.indices;
    double[] values = rows.values;
    System.arraycopy(b, 0, right, 0, size);
    for (int j : shortRows) {
      double scale = weights[j] * r[j];
      for (int k = starts[j], end = starts[j + 1]; k < end; k++) {
        right[indices[k]] += scale * values[k];
      }
    }
    for (int node = 0; node < longRows.length; node++) {
      right[size + node] = r[longRows[node]];
    }
    factor.solveInPlace(right);
    System.arraycopy(right, 0, b, 0, size);
    for (int j : shortRows) {
      double sum = 0;
      for (int k = starts[j], end = starts[j + 1]; k < end; k++) {
        sum += values[k] * b[indices[k]];
      }
      r[j] = weights[j] * (sum - r[j]);
    }
    for (int node = 0; node < longRows.length; node++) {
      r[longRows[node]] = weights[longRows[node]] == 0 ? 0 : right[size + node];
    }
  }

  /** About how many operations a factorisation takes. */
  double cost() {
    return factor.cost();
  }
}
