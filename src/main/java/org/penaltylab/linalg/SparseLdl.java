package org.penaltylab.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;

/**
 * LDLᵀ of quasi-definite matrices of one pattern, which exists in any order of elimination
 * (Vanderbei), so that one symbolic analysis serves them all. The first columns are sparse and
 * left-looking; the last, where the factor has filled in, are a {@link DenseLdl}.
 */
final class SparseLdl {
  /** How much faster an operation runs in the dense part. */
  private static final double DENSE_SPEED = 7;

  private final int size;

  /** Each node's place in the order of elimination. */
  private final int[] place;

  private final double[] signs;

  /** The number of sparse columns. */
  private final int sparse;

  // The strictly lower part of those columns, and the sparse rows of the same entries.
  private final int[] columnStart;
  private final int[] rowOf;
  private final double[] lower;
  private final int[] rowStart;
  private final int[] columnOf;

  private final double[] pivots;
  private final double[] work;
  private final int[] cursor;
  private final DenseLdl dense;
  private final double[] tail;
  private final double cost;

  /** The lower triangle of the matrix in the order of elimination, column by column. */
  private final int[] entryStart;

  private final int[] entryRow;

  /** Where each of the given pairs of nodes stands among the entries; diagonal i is at i. */
  final int[] slotOf;

  /**
   * Analyses a pattern; empty if a factorisation would cost more than the budget.
   *
   * @param positive how many of the first nodes have a positive pivot; the others' are negative
   * @param first with {@code second}, the pairs of different nodes that have an entry; a pair may
   *     repeat
   */
  static Optional<SparseLdl> plan(
      int size, int positive, int[] first, int[] second, double budget) {
    int[] starts = new int[size + 1];
    int[] neighbours = graph(first, second, starts);
    return MinimumDegree.order(starts, neighbours, DENSE_SPEED * budget)
        .map(order -> new Elimination(order, starts, neighbours))
        .filter(elimination -> elimination.cost <= budget)
        .map(elimination -> new SparseLdl(elimination, positive, first, second));
  }

  /** Each node's neighbours, once each. */
  private static int[] graph(int[] first, int[] second, int[] starts) {
    int size = starts.length - 1;
    int[] ends = new int[size + 1];
    for (int k = 0; k < first.length; k++) {
      ends[first[k] + 1]++;
      ends[second[k] + 1]++;
    }
    accumulate(ends);
    int[] neighbours = new int[2 * first.length];
    for (int k = 0; k < first.length; k++) {
      neighbours[ends[first[k]]++] = second[k];
      neighbours[ends[second[k]]++] = first[k];
    }
    int[] seen = new int[size];
    int kept = 0;
    for (int node = 0, k = 0; node < size; node++) {
      for (; k < ends[node]; k++) {
        if (seen[neighbours[k]] != node + 1) {
          seen[neighbours[k]] = node + 1;
          neighbours[kept++] = neighbours[k];
        }
      }
      starts[node + 1] = kept;
    }
    return Arrays.copyOf(neighbours, kept);
  }

  /** The elimination tree, the columns' counts, and the cheapest place to turn dense. */
  private static final class Elimination {
    final int[] order;
    final int[] place;
    final int[] starts;
    final int[] neighbours;
    final int[] parent;
    final int[] counts;
    int sparse;
    double cost;

    Elimination(int[] order, int[] starts, int[] neighbours) {
      int size = order.length;
      this.order = order;
      this.starts = starts;
      this.neighbours = neighbours;
      place = new int[size];
      for (int k = 0; k < size; k++) {
        place[order[k]] = k;
      }
      parent = new int[size];
      Arrays.fill(parent, size);
      counts = new int[size];
      forEachEntry(
          size,
          (row, column) -> {
            counts[column]++;
            parent[column] = Math.min(parent[column], row);
          });
      double before = 0;
      cost = Double.POSITIVE_INFINITY;
      for (int k = 0; k <= size; k++) {
        double rest = size - k;
        double total = before + rest * rest * (rest / 3 / DENSE_SPEED + 2);
        if (total <= cost) {
          cost = total;
          sparse = k;
        }
        before += k < size ? counts[k] * (counts[k] + 8.0) : 0;
      }
    }

    interface Entries {
      void accept(int row, int column);
    }

    /** The entries of L's first columns, row by row: a row's are the paths up the tree to it. */
    void forEachEntry(int columns, Entries entries) {
      int[] visited = new int[order.length];
      for (int row = 0; row < order.length; row++) {
        int end = Math.min(row, columns);
        for (int k = starts[order[row]]; k < starts[order[row] + 1]; k++) {
          for (int j = place[neighbours[k]]; j < end && visited[j] != row; j = parent[j]) {
            visited[j] = row;
            entries.accept(row, j);
          }
        }
      }
    }
  }

  private SparseLdl(Elimination tree, int positive, int[] first, int[] second) {
    size = tree.order.length;
    place = tree.place;
    sparse = tree.sparse;
    cost = tree.cost;
    signs = new double[size];
    Arrays.setAll(signs, k -> tree.order[k] < positive ? 1 : -1);
    columnStart = new int[sparse + 1];
    long entries = 0;
    for (int j = 0; j < sparse; j++) {
      entries += tree.counts[j];
      columnStart[j + 1] = (int) entries;
    }
    lower = new double[Memory.requireDoubles(2.0 * (double) entries, "A sparse factor") / 2];
    rowOf = new int[lower.length];
    columnOf = new int[lower.length];
    rowStart = new int[size + 1];
    cursor = Arrays.copyOf(columnStart, sparse);
    int[] filled = {0};
    tree.forEachEntry(
        sparse,
        (row, column) -> {
          rowOf[cursor[column]++] = row;
          columnOf[filled[0]++] = column;
          rowStart[row + 1]++;
        });
    accumulate(rowStart);
    entryStart = new int[size + 1];
    entryRow = new int[first.length];
    slotOf = new int[first.length];
    locate(first, second);
    pivots = new double[sparse];
    work = new double[size];
    dense = new DenseLdl(Arrays.copyOfRange(signs, sparse, size));
    tail = new double[size - sparse];
  }

  private static void accumulate(int[] counts) {
    for (int k = 1; k < counts.length; k++) {
      counts[k] += counts[k - 1];
    }
  }

  private void locate(int[] first, int[] second) {
    int[] ends = new int[size + 1];
    for (int k = 0; k < first.length; k++) {
      ends[Math.min(place[first[k]], place[second[k]]) + 1]++;
    }
    accumulate(ends);
    int[] byColumn = new int[first.length];
    for (int k = 0; k < first.length; k++) {
      byColumn[ends[Math.min(place[first[k]], place[second[k]])]++] = k;
    }
    int[] slotOfRow = new int[size];
    Arrays.fill(slotOfRow, -1);
    int kept = 0;
    for (int column = 0, p = 0; column < size; column++) {
      for (; p < ends[column]; p++) {
        int k = byColumn[p];
        int row = Math.max(place[first[k]], place[second[k]]);
        if (slotOfRow[row] < entryStart[column]) {
          slotOfRow[row] = kept;
          entryRow[kept++] = row;
        }
        slotOf[k] = slotOfRow[row];
      }
      entryStart[column + 1] = kept;
    }
  }

  /** The number of entries off the diagonal. */
  int slots() {
    return entryStart[size];
  }

  /** About how many operations a factorisation takes. */
  double cost() {
    return cost;
  }

  /**
   * Factors a matrix. A pivot that rounding has left without its sign is raised, so that the factor
   * still serves as a preconditioner.
   *
   * @param diagonal by node
   * @param entries by slot
   * @return false if a pivot was raised
   */
  boolean factor(double[] diagonal, double[] entries) {
    double[] ordered = new double[size];
    for (int node = 0; node < size; node++) {
      ordered[place[node]] = diagonal[node];
    }
    Arrays.fill(work, 0);
    System.arraycopy(columnStart, 0, cursor, 0, sparse);
    boolean sound = true;
    for (int j = 0; j < sparse; j++) {
      sound &= factorColumn(j, ordered[j], entries);
    }
    Interrupts.check();
    dense.clear();
    for (int j = sparse; j < size; j++) {
      tail[j - sparse] = formDenseRow(j, ordered[j], entries);
    }
    return dense.factor(tail) && sound;
  }

  private boolean factorColumn(int j, double diagonal, double[] entries) {
    for (int p = entryStart[j]; p < entryStart[j + 1]; p++) {
      work[entryRow[p]] = entries[p];
    }
    double pivot = diagonal;
    double terms = Math.abs(diagonal);
    for (int q = rowStart[j]; q < rowStart[j + 1]; q++) {
      int k = columnOf[q];
      int at = cursor[k]++;
      double scaled = lower[at] * pivots[k];
      pivot -= scaled * lower[at];
      terms += Math.abs(scaled * lower[at]);
      for (int p = at + 1, end = columnStart[k + 1]; p < end; p++) {
        work[rowOf[p]] -= scaled * lower[p];
      }
    }
    boolean sound = signs[j] * pivot > Vectors.EPSILON * terms;
    pivots[j] = sound ? pivot : signs[j] * raised(pivot, Vectors.EPSILON * terms);
    double inverse = 1 / pivots[j];
    for (int p = columnStart[j]; p < columnStart[j + 1]; p++) {
      lower[p] = work[rowOf[p]] * inverse;
      work[rowOf[p]] = 0;
    }
    return sound;
  }

  /** Well above the rounding that it was lost in. */
  static double raised(double pivot, double rounding) {
    return Math.max(Math.max(Math.abs(pivot), 64 * rounding), Double.MIN_NORMAL / Vectors.EPSILON);
  }

  /** A row of the Schur complement of the sparse columns. Returns the rounding of its pivot. */
  private double formDenseRow(int j, double diagonal, double[] entries) {
    double[] row = dense.rows[j - sparse];
    row[j - sparse] = diagonal;
    for (int p = entryStart[j]; p < entryStart[j + 1]; p++) {
      row[entryRow[p] - sparse] = entries[p];
    }
    double terms = Math.abs(diagonal);
    for (int q = rowStart[j]; q < rowStart[j + 1]; q++) {
      int k = columnOf[q];
      int at = cursor[k]++;
      double scaled = lower[at] * pivots[k];
      terms += Math.abs(scaled * lower[at]);
      for (int p = at, end = columnStart[k + 1]; p < end && scaled != 0; p++) {
        row[rowOf[p] - sparse] -= scaled * lower[p];
      }
    }
    return Vectors.EPSILON * terms;
  }

  /** Overwrites b, by node, with the solution. */
  void solveInPlace(double[] b) {
    for (int node = 0; node < size; node++) {
      work[place[node]] = b[node];
    }
    for (int j = 0; j < sparse; j++) {
      double entry = work[j];
      for (int p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
        work[rowOf[p]] -= lower[p] * entry;
      }
      work[j] = entry / pivots[j];
    }
    System.arraycopy(work, sparse, tail, 0, tail.length);
    dense.solveInPlace(tail);
    System.arraycopy(tail, 0, work, sparse, tail.length);
    for (int j = sparse - 1; j >= 0; j--) {
      double entry = work[j];
      for (int p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
        entry -= lower[p] * work[rowOf[p]];
      }
      work[j] = entry;
    }
    for (int node = 0; node < size; node++) {
      b[node] = work[place[node]];
    }
  }
}
