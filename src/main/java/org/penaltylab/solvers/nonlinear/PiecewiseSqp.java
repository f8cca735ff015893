package org.penaltylab.solvers.nonlinear;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Formulation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Program;
import org.penaltylab.solvers.Tolerances;

/**
 * {@link Sqp} for x* and x_λ, across kinks: it solves on the smooth piece that holds the start, and
 * goes on to any piece that meets there and leads lower. It needs no projection.
 */
public final class PiecewiseSqp {

  private PiecewiseSqp() {}

  /** The variables of the goal's smooth form; more than it takes if a set has no function. */
  public static int size(Goal goal) {
    boolean fits =
        goal.f().dimension() <= Tolerances.MOST_SMOOTH_VARIABLES
            && goal.sets().count() <= Limits.MOST_SETS
            && goal.program().isPresent();
    if (!fits) {
      return Integer.MAX_VALUE;
    }
    return goal.isPenalized() ? new Formulation(goal, j -> true).dimension() : goal.f().dimension();
  }

  public static boolean applies(Goal goal) {
    return size(goal) <= Tolerances.MOST_SMOOTH_VARIABLES;
  }

  /** {@code foot} gives a point of each penalised set, or near it, to start from. */
  public static Optional<Certificate.Minimiser> solve(
      Goal goal, double[] start, LongFunction<double[]> foot) {
    var form = new Formulation(goal, j -> true);
    double[] point = form.lift(start, foot);
    Endpoint best = null;
    List<Program> pieces = form.piecesAt(point);
    for (int k = 0, left = Limits.MOST_STEPS; k < pieces.size() && left > 0; k++) {
      Endpoint end = Sqp.solve(pieces.get(k), point, left).orElse(null);
      left -= end == null ? 1 : end.steps;
      if (end != null && (best == null || end.beats(best))) {
        best = end;
        point = end.x();
        pieces = form.piecesAt(point);
        k = pieces.size() == 1 ? 0 : -1;
      }
    }
    return Optional.ofNullable(best)
        .map(
            end ->
                new Certificate.Minimiser(
                    Arrays.copyOf(end.x(), start.length),
                    form.multipliers(end.at.program, end.x(), end.multipliers()),
                    end::uncertainty));
  }
}
