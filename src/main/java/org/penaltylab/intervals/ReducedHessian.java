package org.penaltylab.intervals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The second-order condition of a minimiser under constraints, for matrices of intervals. */
public final class ReducedHessian {
  private ReducedHessian() {}

  /**
   * Whether vᵀHv is sure to be positive for each v ≠ 0 with Av = 0. Each row of A eliminates a
   * variable, and the pivots of what is left of H have to be positive. It costs O(d³), and
   * overwrites both.
   */
  public static boolean isPositive(Interval[][] hessian, Interval[][] rows) {
    int d = hessian.length;
    List<Integer> left = new ArrayList<>(IntStream.range(0, d).boxed().toList());
    for (int j = 0; j < rows.length; j++) {
      Interval[] row = rows[j];
      int pivot = Collections.max(left, Comparator.comparingDouble(i -> row[i].abs().lo()));
      if (row[pivot].sign() == 0) {
        return false;
      }
      left.remove(Integer.valueOf(pivot));
      for (int i : left) {
        Interval factor = row[i].dividedBy(row[pivot]);
        subtractColumn(Arrays.asList(rows).subList(j + 1, rows.length), i, factor, pivot);
        subtractColumn(Arrays.asList(hessian), i, factor, pivot);
        Arrays.setAll(hessian[i], k -> hessian[i][k].minus(factor.times(hessian[pivot][k])));
      }
    }
    while (!left.isEmpty()) {
      int pivot = left.remove(left.size() - 1);
      if (hessian[pivot][pivot].sign() <= 0) {
        return false;
      }
      for (int i : left) {
        Interval factor = hessian[pivot][i].dividedBy(hessian[pivot][pivot]);
        subtractColumn(Arrays.asList(hessian), i, factor, pivot);
      }
    }
    return true;
  }

  private static void subtractColumn(List<Interval[]> rows, int from, Interval factor, int column) {
    rows.forEach(row -> row[from] = row[from].minus(factor.times(row[column])));
  }
}
