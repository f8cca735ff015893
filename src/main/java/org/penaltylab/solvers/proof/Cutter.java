package org.penaltylab.solvers.proof;

import java.util.List;
import java.util.Optional;
import org.penaltylab.intervals.Growth;
import org.penaltylab.intervals.Interval;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.sets.Box;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Conditions;
import org.penaltylab.solvers.Goal;

/** A set as a proof sees it: a source of {@link Cut}s. Leaving a cut out only weakens a bound. */
interface Cutter {
  /**
   * Adds cuts that hold on a bounded box, and miss the distance by the square of its width.
   *
   * @return false if the box lies in the set, which then has no say in any part of it
   */
  boolean cutNear(List<Interval> box, List<Cut> cuts);

  /** Adds cuts that hold everywhere, and are of use around the point. */
  void cutFar(double[] point, List<Cut> cuts);

  /** Whether the set's own formula shows that it has no point in the region. */
  default boolean excludes(List<Growth> x) {
    return false;
  }

  /** The work of one call, in that of bounding a box. */
  double cost();

  /** A user's projection on a nonconvex set may well give a point that is only locally nearest. */
  static boolean isTrusted(Constraints set) {
    return set.hasExactProjection() && (set.isConvex() || !set.runsUserCode());
  }

  /** The conditions that a goal's set enters by, if it has to hold and they are formulas. */
  static Optional<List<Condition>> formulas(Goal goal, long j) {
    return goal.isPenalized()
        ? Optional.empty()
        : Conditions.of(goal.sets(), j)
            .filter(list -> list.stream().allMatch(Condition::isFormula));
  }

  /** Those of a set that enters by its distance: for a box, one for each side. */
  static void addByDistance(Constraints set, List<Cutter> cutters) {
    int d = set.dimension();
    if (set instanceof RowFamily row) {
      double[] normal = new double[d];
      row.addRow(0, 1, normal);
      cutters.add(new RowCutter(cutters.size(), normal, new Interval(row.lower(0), row.upper(0))));
    } else if (set instanceof Box box) {
      for (int i = 0; i < d; i++) {
        double[] axis = new double[d];
        axis[i] = 1;
        cutters.add(
            new RowCutter(cutters.size(), axis, new Interval(box.lower()[i], box.upper()[i])));
      }
    } else {
      cutters.add(new ProjectionCutter(cutters.size(), set));
    }
  }
}
