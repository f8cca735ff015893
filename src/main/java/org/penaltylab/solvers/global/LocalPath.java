package org.penaltylab.solvers.global;

import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.penaltylab.solvers.Outcome;

/**
 * The minimiser that a descent from the start reaches, and the path of local minimisers of F_λ
 * through it, by continuation from λ = ∞ downward (Nocedal and Wright, Numerical Optimization,
 * section 17.1). Where that path ends in a fold, the descent goes on to whatever lies below it.
 */
public final class LocalPath {

  private @Nullable Outcome optimum;

  /** The descent as it stands at m/λ = {@code reached}. */
  private @Nullable DoubleFunction<Outcome> kept;

  private double reached;

  /** x_λ or x* of one problem, at any λ. */
  public Outcome solve(Search search, Supplier<Outcome> solveForOptimum) {
    double inverseWeight = search.goal.inverseWeight();
    if (inverseWeight == 0) {
      Outcome found = fromStart(search);
      // No later stage changes a minimiser that is proved.
      optimum = found.converged() && found.basis().isProof() ? found : optimum;
      return found;
    }
    optimum = optimum == null ? solveForOptimum.get() : optimum;
    // Taken out while it works, so that a failed or interrupted solve leaves no state behind.
    DoubleFunction<Outcome> solver = reached < inverseWeight ? kept : null;
    kept = null;
    if (solver == null) {
      if (!optimum.converged()) {
        return fromStart(search);
      }
      solver =
          search.solver.descents(
              search.goal, search.model.hasConvexObjective(), optimum.x().clone());
      reached = 0;
    }
    Outcome outcome;
    do {
      reached =
          Math.min(
              inverseWeight,
              Math.max(Limits.PATH_STRIDE * reached, Limits.PATH_FIRST_STEP * inverseWeight));
      outcome = solver.apply(reached);
    } while (outcome.converged() && reached < inverseWeight);
    if (reached < inverseWeight) {
      return solver.apply(inverseWeight);
    }
    kept = outcome.converged() ? solver : null;
    return outcome;
  }

  private static Outcome fromStart(Search search) {
    double[] start = Starts.inDomain(search.model, search.solver);
    return search.model.hasConvexObjective() && search.model.sets().isConvex()
        ? search.solver.descents(search.goal, true, start).apply(search.goal.inverseWeight())
        : search.descend(ProximalSteps.from(search, start));
  }
}
