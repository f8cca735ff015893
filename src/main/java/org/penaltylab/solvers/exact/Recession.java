package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Distance;
import org.penaltylab.solvers.Checker;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;

/** Turns a step that keeps going into a ray from a feasible point, for the checker to judge. */
public final class Recession {
  /** A share of a direction that is taken for rounding. */
  private static final double NEGLIGIBLE = 1e-12;

  private Recession() {}

  /** {@code UNBOUNDED} if the ray proves it; {@code INFEASIBLE} if it would, but X is empty. */
  public static Optional<Outcome> along(Checker checker, double[] x, double[] step) {
    double length = Vectors.norm(step);
    if (!(length > 0) || Double.isInfinite(length)) {
      return Optional.empty();
    }
    double[] direction =
        Arrays.stream(step).map(s -> Math.abs(s) < NEGLIGIBLE * length ? 0 : s / length).toArray();
    if (!checker.fallsAlong(x, direction)) {
      return Optional.empty();
    }
    if (checker.isFeasible(x)) {
      return checker.ray(x, direction);
    }
    Goal goal = checker.goal();
    // A penalty that outweighs nothing leaves only the sets that have to hold.
    Goal nearest =
        goal.minimizing(new Distance(x)).weighted(goal.isPenalized() ? 1 / Vectors.EPSILON : 0);
    var projection = new Checker(nearest);
    Outcome start =
        new AugmentedLagrangian(projection, goal.sets().isConvex(), x).solve(projection).outcome();
    return start.status() == Status.INFEASIBLE
        ? Conflict.amongAll(checker, x)
        : checker.ray(start.x(), direction);
  }
}
