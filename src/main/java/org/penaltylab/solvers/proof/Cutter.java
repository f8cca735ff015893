package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.penaltylab.intervals.Growth;
import org.penaltylab.intervals.Interval;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.sets.Box;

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

  /** The box without the parts that are plainly outside the set. */
  default List<Interval> narrowed(List<Interval> box) {
    return box;
  }

  /** A user's projection on a nonconvex set may well give a point that is only locally nearest. */
  static boolean isTrusted(Constraints set) {
    return set.hasExactProjection() && (set.isConvex() || !set.runsUserCode());
  }

  /** One for each set, and for each side of a box, whose squared distances add up. */
  static List<Cutter> of(Intersection sets) {
    List<Cutter> cutters = new ArrayList<>();
    int d = sets.dimension();
    for (long j = 0; j < sets.count(); j++) {
      Constraints set = sets.member(j);
      if (set instanceof RowFamily row) {
        double[] normal = new double[d];
        row.addRow(0, 1, normal);
        cutters.add(new RowCutter(cutters.size(), normal, row.lower(0), row.upper(0)));
      } else if (set instanceof Box box) {
        for (int i = 0; i < d; i++) {
          int side = i;
          double[] axis = new double[d];
          Arrays.setAll(axis, k -> k == side ? 1 : 0);
          cutters.add(new RowCutter(cutters.size(), axis, box.lower()[i], box.upper()[i]));
        }
      } else if (isTrusted(set)) {
        cutters.add(new ProjectionCutter(cutters.size(), set));
      } else {
        FunctionCutter.of(cutters.size(), set).ifPresent(cutters::add);
      }
    }
    return cutters;
  }
}
