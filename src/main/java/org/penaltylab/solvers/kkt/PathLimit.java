package org.penaltylab.solvers.kkt;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.Start;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.ladder.Engine;

/**
 * The limit of yⱼ(λ) = (λ/m)(x_λ − Πⱼx_λ), by Richardson's extrapolation over decades of λ until
 * x_λ is x* but for rounding. It needs nothing but projections, and costs about ten warm solves.
 *
 * @param grows whether the estimates still moved ever faster when the digits ran out
 */
record PathLimit(SetVectors y, double error, boolean grows) {

  /** {@code slope} is about the size of ∇f. */
  static PathLimit of(Model model, double[] optimum, double slope) {
    boolean convex = model.hasConvexObjective() && model.sets().isConvex();
    var engine = new Engine(convex ? model : model.starting(Start.ANYWHERE.at(optimum).locally()));
    Goal goal = Goal.of(model.objective(), model.sets());
    double scale = Math.max(1, Vectors.norm(optimum));
    var best = new PathLimit(SetVectors.zero(), Double.POSITIVE_INFINITY, false);
    SetVectors before = null;
    SetVectors extrapolatedBefore = null;
    double changeBefore = Double.POSITIVE_INFINITY;
    boolean grows = false;
    double c = Limits.PATH_FIRST * scale / slope;
    for (int decade = 0; decade < Limits.PATH_MOST_DECADES; decade++, c /= 10) {
      Outcome at = engine.penalized(goal.weighted(c).lambda());
      if (!at.converged()) {
        if (before == null && decade < 3) {
          continue;
        }
        break;
      }
      SetVectors y = SetVectors.of(Multipliers.estimatedAt(goal.weighted(c), at.x()));
      double rounding =
          2 * Math.sqrt(1.0 + y.ofRows().size()) * (at.error() + 4 * Vectors.EPSILON * scale) / c;
      if (before != null) {
        double change = y.distance(before);
        grows = change > 10 * rounding ? change > 0.9 * changeBefore : grows;
        SetVectors extrapolated = y.plus(1.0 / 9, y.plus(-1, before));
        if (extrapolatedBefore != null) {
          double error = extrapolated.distance(extrapolatedBefore) + rounding;
          // A set that lies very near x* lets go late, and then overturns what had settled.
          if (error < best.error || extrapolated.distance(best.y) > error + best.error) {
            best = new PathLimit(extrapolated, error, false);
          }
          if (c * y.norm() < Limits.PATH_LAST * scale) {
            break;
          }
        }
        extrapolatedBefore = extrapolated;
        changeBefore = change;
      }
      before = y;
    }
    return new PathLimit(best.y, best.error, grows && best.error > 1e-6 * best.y.norm());
  }
}
