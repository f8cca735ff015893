package org.penaltylab.solvers.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.penaltylab.intervals.Fractions;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.sets.Box;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.SetRow;

/**
 * Puts a point on the exact values that no iteration reaches: its bounds, 0, and simple fractions.
 * A cusp or a point of contact can be proved only there.
 */
public final class Tidying {

  /** Entries below these shares of the largest that x has been are tried at 0. */
  private static final List<Double> VANISHING = List.of(1e-14, 1e-5);

  /** Entries of a typed problem are tried at the simplest fractions within these distances. */
  private static final List<Double> NEAR_A_FRACTION = List.of(1e-13, 1e-9, 1e-6, 1e-3);

  private Tidying() {}

  /**
   * The points that x may stand for.
   *
   * @param peak the largest that ‖x‖∞ has been
   */
  public static Stream<Certificate> rounded(
      Certificate.Minimiser point, double peak, boolean typed) {
    Stream<DoubleUnaryOperator> rules =
        typed
            ? NEAR_A_FRACTION.stream().map(near -> entry -> simplest(entry, near))
            : VANISHING.stream().map(share -> entry -> Math.abs(entry) <= share * peak ? 0 : entry);
    List<double[]> seen = new ArrayList<>(List.of(point.x()));
    return rules
        .map(rule -> Arrays.stream(point.x()).map(rule).toArray())
        .filter(x -> seen.stream().noneMatch(other -> Arrays.equals(x, other)) && seen.add(x))
        .map(x -> new Certificate.Minimiser(x, point.y(), point.estimate()));
  }

  private static double simplest(double entry, double near) {
    if (!Double.isFinite(entry)) {
      return entry;
    }
    BigFraction fraction = Fractions.simplest(entry, near);
    return Math.pow(fraction.getDenominator().doubleValue(), 2) * near <= Limits.TIDYING_ACCIDENT
        ? Fractions.value(fraction)
        : entry;
  }

  /** x, with each variable that a bound holds exactly on it. */
  static double[] onBounds(Goal goal, double[] x, Multipliers y, double peak) {
    double[] point = Arrays.stream(x).map(entry -> entry + 0.0).toArray();
    double near = Limits.TIDYING_ON_BOUND * Math.max(Vectors.largest(x), 1e-3 * peak);
    Rows rows = y.rows();
    for (int j = 0; j < rows.count(); j++) {
      int i = rows.onlyColumn(j);
      if (i >= 0 && goal.inverseWeightOf(y.rowId(j)) == 0) {
        SetRow row = SetRow.of(goal.sets(), y.rowId(j)).orElseThrow();
        double end = y.ofRow(j) > 0 ? row.upper() : row.lower();
        double sign =
            rows.isDense() ? rows.valueAt(rows.start(j) + i) : rows.valueAt(rows.start(j));
        snap(point, i, end * Math.signum(sign), near);
      }
    }
    for (Multipliers.OfSet other : y.others()) {
      if (other.set() instanceof Box box && goal.inverseWeightOf(other.id()) == 0) {
        double[] lower = box.lower();
        double[] upper = box.upper();
        for (int i = 0; i < point.length; i++) {
          if (other.multiplier()[i] != 0) {
            snap(point, i, other.multiplier()[i] > 0 ? upper[i] : lower[i], near);
          }
        }
      }
    }
    return point;
  }

  private static void snap(double[] point, int i, double bound, double near) {
    point[i] = Math.abs(point[i] - bound) <= near ? bound + 0.0 : point[i];
  }
}
