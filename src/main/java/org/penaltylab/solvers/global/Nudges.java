package org.penaltylab.solvers.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Outcome;

/**
 * Goes on from a stationary point that has no proof, such as the origin for a product of variables,
 * where no derivative shows the way. It looks at feasible points ever further away, until f has
 * risen at all of them or fallen at one.
 */
public final class Nudges {
  /** In shares of max(1, |xᵢ|). */
  private static final List<Double> LENGTHS = List.of(1e-3, 1e-2, 1e-1, 0.5);

  private Nudges() {}

  public static boolean areAffordable(Goal goal) {
    return Approach.passCost(goal.sets()) + goal.f().dimension() <= Limits.NUDGE_MOST_WORK;
  }

  /** The descent from a nudge that is lower, if one is. */
  public static Optional<Outcome> from(Search search, Outcome stationary) {
    double[] x = stationary.x();
    Merit merit = search.merit;
    double level = merit.at(x) + merit.rounding(x);
    for (double length : LENGTHS) {
      List<Interval> box =
          Arrays.stream(x)
              .mapToObj(t -> Interval.of(t).widened(length * Math.max(1, Math.abs(t))))
              .toList();
      List<double[]> points = new ArrayList<>();
      for (double[] outward :
          Starts.spread(box, Limits.NUDGE_DIRECTIONS + 1).subList(1, Limits.NUDGE_DIRECTIONS + 1)) {
        // Reflected in the sets, a point stays off their faces, on which a product would vanish.
        double[] foot = search.towardsSets(outward);
        points.add(foot);
        points.add(search.towardsSets(Vectors.along(foot, 1, Vectors.difference(foot, outward))));
      }
      Optional<double[]> lower =
          merit.lowest(points).filter(point -> merit.undercuts(point, stationary));
      if (lower.isPresent()) {
        return Optional.of(search.noHigherThan(stationary, lower.get()));
      }
      if (points.stream().allMatch(point -> merit.at(point) > level || Arrays.equals(point, x))) {
        break;
      }
    }
    return Optional.empty();
  }
}
