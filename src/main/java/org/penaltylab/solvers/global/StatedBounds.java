package org.penaltylab.solvers.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.sets.Box;
import org.penaltylab.solvers.Candidates;
import org.penaltylab.solvers.Outcome;

/**
 * The range of each variable on X, roughly: it says where to look and what to draw, and no proof
 * rests on it. A bound on one variable is read off, and the others are found by projecting a point
 * that lies far out on that variable's axis.
 */
public final class StatedBounds {

  private final List<Interval> ranges;
  private final double reach;

  private StatedBounds(Intersection sets) {
    ranges = new ArrayList<>(Collections.nCopies(sets.dimension(), Interval.ALL));
    reach = Limits.BOUNDS_FAR * (1 + Candidates.worstViolation(sets, new double[sets.dimension()]));
  }

  /** An end is infinite if none was found. */
  public static List<Interval> of(Intersection sets, Solver solver) {
    int d = sets.dimension();
    var bounds = new StatedBounds(sets);
    boolean few = d <= Limits.FEW_VARIABLES;
    List<Constraints> convex = new ArrayList<>();
    boolean slanted = false;
    for (Constraints family : sets.families()) {
      if (family instanceof Box box) {
        double[] lo = box.lower();
        double[] hi = box.upper();
        for (int i = 0; i < d; i++) {
          bounds.narrow(i, new Interval(lo[i], hi[i]));
        }
      } else if (family instanceof RowFamily rows) {
        slanted |= (double) rows.count() * d <= Limits.BOUNDS_MOST_WORK && !bounds.readAxes(rows);
      } else if (few && family instanceof SimpleSet set && set.hasExactProjection()) {
        bounds.probe(far -> Optional.of(Vectors.difference(far, set.residual(far))));
        slanted = true;
      }
      if (family.isConvex() && family.hasExactProjection()) {
        convex.add(family);
      }
    }
    Model together = Model.of(new Distance(new double[d]), convex);
    if (few
        && slanted
        && together.sets().count() > 1
        && sets.passCost() <= Limits.BOUNDS_MOST_WORK) {
      bounds.probe(
          far ->
              Optional.of(solver.project(together, far))
                  .filter(Outcome::converged)
                  .map(Outcome::x));
    }
    return bounds.ranges;
  }

  /** Where the sets conflict, the earlier bound stays. */
  private void narrow(int i, Interval range) {
    Interval common = ranges.get(i).meet(range);
    ranges.set(i, common.isEmpty() ? ranges.get(i) : common);
  }

  /** Returns whether every row is a bound on one variable. */
  private boolean readAxes(RowFamily rows) {
    boolean all = true;
    for (long j = 0; j < rows.count(); j++) {
      double[] normal = new double[ranges.size()];
      rows.addRow(j, 1, normal);
      boolean axis = Arrays.stream(normal).filter(a -> a != 0).count() == 1;
      for (int i = 0; i < normal.length && axis; i++) {
        if (normal[i] != 0) {
          narrow(i, new Interval(rows.lower(j), rows.upper(j)).times(Math.signum(normal[i])));
        }
      }
      all &= axis;
    }
    return all;
  }

  /** Seeks the ends that are still missing. */
  private void probe(Function<double[], Optional<double[]>> projection) {
    for (int k = 0; k < 2 * ranges.size(); k++) {
      int i = k / 2;
      boolean upward = k % 2 == 0;
      if (Double.isInfinite(upward ? ranges.get(i).hi() : ranges.get(i).lo())) {
        double[] far = new double[ranges.size()];
        far[i] = upward ? reach : -reach;
        try {
          projection
              .apply(far)
              .filter(end -> Vectors.norm(end) < Limits.BOUNDS_STOPPED * reach)
              .map(
                  end ->
                      upward
                          ? new Interval(-Interval.INFINITY, end[i])
                          : new Interval(end[i], Interval.INFINITY))
              .ifPresent(range -> narrow(i, range));
        } catch (NotFinite tooFar) {
          // Then that end stays open.
        }
      }
    }
  }
}
