package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Rows;

/**
 * Units in which the entries of each row, and the roots of a Hessian's diagonal, are alike in their
 * geometric mean (Curtis and Reid). That undoes any units that the variables came in.
 */
final class GeometricScaling {
  private final double[] logs;
  private final double[] sums;
  private final int[] counts;

  private GeometricScaling(int size) {
    logs = new double[size];
    sums = new double[size];
    counts = new int[size];
  }

  /** A power of two for each variable. An entry of the diagonal that is 0 has no say. */
  static double[] units(Rows rows, double[] diagonal) {
    var scaling = new GeometricScaling(diagonal.length);
    double change = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < Limits.SCALING_PASSES && change >= 0.5; pass++) {
      change = scaling.pass(rows, diagonal);
    }
    return Arrays.stream(scaling.logs).map(log -> Math.scalb(1.0, (int) Math.rint(log))).toArray();
  }

  /** Returns the largest change of a unit's binary logarithm. */
  private double pass(Rows rows, double[] diagonal) {
    Arrays.fill(sums, 0);
    Arrays.fill(counts, 0);
    addImbalance(diagonal);
    for (int j = 0; j < rows.count(); j++) {
      addImbalance(rows, j);
    }
    double most = 0;
    for (int i = 0; i < logs.length; i++) {
      double change = sums[i] / (counts[i] + 0.1);
      logs[i] -= change;
      most = Math.max(most, Math.abs(change));
    }
    return most;
  }

  private void addImbalance(double[] diagonal) {
    int[] curved = IntStream.range(0, logs.length).filter(i -> diagonal[i] > 0).toArray();
    double mean =
        Arrays.stream(curved)
            .mapToDouble(i -> Math.getExponent(diagonal[i]) / 2.0 + logs[i])
            .average()
            .orElse(0);
    for (int i : curved) {
      sums[i] += Math.getExponent(diagonal[i]) / 2.0 + logs[i] - mean;
      counts[i]++;
    }
  }

  /**
   * A bound says nothing of its variable's unit, and neither does an entry that is all rounding.
   */
  private void addImbalance(Rows rows, int j) {
    int from = rows.start(j);
    int to = rows.start(j + 1);
    double mean = 0;
    int entries = 0;
    for (int k = from; k < to; k++) {
      if (Math.abs(rows.valueAt(k)) > Limits.NEGLIGIBLE_ENTRY) {
        mean += Math.getExponent(rows.valueAt(k)) + logs[rows.columnAt(j, k)];
        entries++;
      }
    }
    for (int k = from; k < to && entries > 1; k++) {
      if (Math.abs(rows.valueAt(k)) > Limits.NEGLIGIBLE_ENTRY) {
        int i = rows.columnAt(j, k);
        sums[i] += Math.getExponent(rows.valueAt(k)) + logs[i] - mean / entries;
        counts[i]++;
      }
    }
  }
}
