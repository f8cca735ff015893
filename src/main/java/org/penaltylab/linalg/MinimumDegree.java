package org.penaltylab.linalg;

import java.util.Arrays;
import java.util.Optional;
import java.util.PriorityQueue;
import org.ejml.data.DMatrixSparseCSC;
import org.penaltylab.work.Interrupts;

/**
 * Orders a sparse factorisation, which EJML does not: always the variable with fewest neighbours.
 */
final class MinimumDegree {
  private MinimumDegree() {}

  /**
   * Each variable's place, for an upper triangle; empty once the factor's cost passes the budget.
   */
  static Optional<int[]> places(DMatrixSparseCSC upper, double budget) {
    int[][] neighbours = neighbours(upper);
    int size = neighbours.length;
    var queue = new PriorityQueue<Long>();
    for (int i = 0; i < size; i++) {
      queue.add((long) neighbours[i].length * size + i);
    }
    int[] place = new int[size];
    Arrays.fill(place, -1);
    double cost = 0;
    for (int placed = 0; placed < size; ) {
      long key = queue.remove();
      int pivot = (int) (key % size);
      int[] clique = neighbours[pivot];
      if (place[pivot] >= 0 || key / size != clique.length) {
        continue;
      }
      Interrupts.check();
      double step = (double) clique.length * clique.length;
      if (cost + step * (size - placed) / 3 > budget) {
        return Optional.empty();
      }
      cost += step;
      place[pivot] = placed++;
      for (int member : clique) {
        neighbours[member] = joined(neighbours[member], clique, pivot, member);
        queue.add((long) neighbours[member].length * size + member);
      }
    }
    return Optional.of(place);
  }

  private static int[][] neighbours(DMatrixSparseCSC upper) {
    int size = upper.numCols;
    int[] degree = new int[size];
    for (int column = 0; column < size; column++) {
      for (int k = upper.col_idx[column]; k < upper.col_idx[column + 1]; k++) {
        if (upper.nz_rows[k] != column) {
          degree[column]++;
          degree[upper.nz_rows[k]]++;
        }
      }
    }
    int[][] neighbours = new int[size][];
    Arrays.setAll(neighbours, i -> new int[degree[i]]);
    for (int column = 0; column < size; column++) {
      for (int k = upper.col_idx[column]; k < upper.col_idx[column + 1]; k++) {
        int row = upper.nz_rows[k];
        if (row != column) {
          neighbours[column][--degree[column]] = row;
          neighbours[row][--degree[row]] = column;
        }
      }
    }
    Arrays.stream(neighbours).forEach(Arrays::sort);
    return neighbours;
  }

  /** The union of two ascending lists, without two of its members. */
  private static int[] joined(int[] a, int[] b, int without, int alsoWithout) {
    int[] union = new int[a.length + b.length];
    int count = 0;
    for (int i = 0, j = 0; i < a.length || j < b.length; ) {
      int fromA = i < a.length ? a[i] : Integer.MAX_VALUE;
      int fromB = j < b.length ? b[j] : Integer.MAX_VALUE;
      int next = Math.min(fromA, fromB);
      i += fromA == next ? 1 : 0;
      j += fromB == next ? 1 : 0;
      if (next != without && next != alsoWithout) {
        union[count++] = next;
      }
    }
    return Arrays.copyOf(union, count);
  }
}
