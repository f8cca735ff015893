package org.penaltylab.solvers.global;

import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.NotFinite;
import org.penaltylab.solvers.Candidates;

/**
 * Cheap steps towards X, for the many samples of a search. A set whose projection is itself a solve
 * is approached by Newton's step on its constraint function instead.
 */
public final class Approach {

  private Approach() {}

  public static boolean isDear(Intersection sets) {
    return sets.families().stream().anyMatch(family -> function(family).isPresent());
  }

  private static Optional<ConstraintFunction> function(Constraints set) {
    return set.count() == 1 && set.cost() >= Limits.APPROACH_DEAR * set.dimension()
        ? set.function(0)
        : Optional.empty();
  }

  /** About how many operations a pass over the sets takes here. */
  static double passCost(Intersection sets) {
    return sets.families().stream()
        .mapToDouble(
            set ->
                function(set).isPresent()
                    ? 20.0 * set.dimension()
                    : (double) set.count() * set.cost())
        .sum();
  }

  /** The largest distance to a set, to first order; NaN outside a constraint's domain. */
  static double violation(Intersection sets, double[] x) {
    if (!isDear(sets)) {
      return Candidates.worstViolation(sets, x);
    }
    double worst = 0;
    for (Constraints family : sets.families()) {
      for (long j = 0; j < family.count(); j++) {
        worst = Math.max(worst, Vectors.distance(x, step(family, j, x)));
      }
    }
    return worst;
  }

  /** The point after a few cycles of steps. */
  static double[] pulledIn(Intersection sets, double[] point) {
    double[] x = point;
    for (int cycle = 0; cycle < Limits.APPROACH_CYCLES; cycle++) {
      for (Constraints family : sets.families()) {
        for (long j = 0; j < family.count(); j++) {
          double[] next = step(family, j, x);
          x = Vectors.isFinite(next) ? next : x;
        }
      }
    }
    return x;
  }

  /** A point of set j, or near it, for a descent to start from. */
  public static double[] foot(Intersection sets, long j, double[] x) {
    double[] foot = pulledIn(new Intersection(x.length, List.of(sets.member(j))), x);
    if (sets.function(j).filter(written -> Double.isNaN(written.value(foot))).isPresent()) {
      sets.project(j, x, foot);
    }
    return foot;
  }

  private static double[] step(Constraints family, long j, double[] x) {
    Optional<ConstraintFunction> function = function(family);
    if (function.isEmpty()) {
      double[] nearest = new double[x.length];
      family.project(j, x, nearest);
      return nearest;
    }
    double excess = function.get().excess(x);
    if (excess == 0) {
      return x;
    }
    try {
      double[] gradient = Double.isNaN(excess) ? x : function.get().g().gradient(x);
      return Vectors.along(x, -excess / Vectors.dot(gradient, gradient), gradient);
    } catch (NotFinite atTheEdgeOfTheDomain) {
      return Vectors.along(x, Double.NaN, x);
    }
  }
}
