package org.penaltylab.solvers.exact;

import java.util.Arrays;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.sets.Box;
import org.penaltylab.solvers.Checker;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Judgement;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.SetRow;

/**
 * Tidies a solver's point before the checker sees it, which holds each variable to its own scale.
 */
final class Proposals {
  /** A variable this near to a bound, against ‖x‖∞, is meant to be on it. */
  private static final double ON_BOUND = 1e-13;

  /** Entries below these shares of the largest that x has been are tried at 0. */
  private static final double[] VANISHING = {1e-14, 1e-5};

  private Proposals() {}

  /**
   * The judgement of x with its bounds met exactly; if that is refused, of x with its small entries
   * at 0, which no iteration reaches exactly.
   *
   * @param peak the largest that ‖x‖∞ has been
   */
  static Judgement judge(
      Checker checker, double[] x, Multipliers y, double peak, boolean wantsModel) {
    double[] point = onBounds(checker.goal(), x, y, peak);
    Judgement judgement = checker.judge(point, y, wantsModel);
    for (double share : VANISHING) {
      if (judgement.cause().isEmpty()) {
        break;
      }
      double[] zeroed =
          Arrays.stream(point).map(entry -> Math.abs(entry) <= share * peak ? 0 : entry).toArray();
      if (!Arrays.equals(zeroed, point)) {
        Judgement other = checker.judge(zeroed, y, wantsModel);
        judgement = other.cause().isEmpty() ? other : judgement;
        point = zeroed;
      }
    }
    return judgement;
  }

  private static double[] onBounds(Goal goal, double[] x, Multipliers y, double peak) {
    double[] point = Arrays.stream(x).map(entry -> entry + 0.0).toArray();
    double near = ON_BOUND * Math.max(Vectors.largest(x), 1e-3 * peak);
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
