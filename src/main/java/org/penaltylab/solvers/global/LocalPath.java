package org.penaltylab.solvers.global;

import org.jspecify.annotations.Nullable;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.exact.LocalSolver;
import org.penaltylab.work.Lazy;

/**
 * The minimiser that a descent from the start reaches, and the path of local minimisers of F_λ
 * through it, by continuation from λ = ∞ downward (Nocedal and Wright, Numerical Optimization,
 * section 17.1). Where that path ends in a fold, the descent goes on to whatever lies below it.
 */
final class LocalPath {
  /** The factor by which m/λ grows in one step of the continuation. */
  private static final double STRIDE = 4;

  /** The first step is to this share of the m/λ that is wanted. */
  private static final double FIRST_STEP = 0x1p-12;

  private final Model model;
  private final Lazy<Outcome> optimum;

  /** The solver as it stands at m/λ = {@code reached}. */
  private @Nullable LocalSolver kept;

  private double reached;

  LocalPath(Model model) {
    this.model = model;
    optimum = new Lazy<>(() -> fromStart(0));
  }

  /** x_λ for {@code inverseWeight} = m/λ, and x* for 0. */
  Outcome solve(double inverseWeight) {
    return follow(inverseWeight)
        .scoped(Scope.LOCAL, "As locally() asks, nothing was tried but the way from the start.");
  }

  private Outcome follow(double inverseWeight) {
    // Taken out while it works, so that a failed or interrupted solve leaves no state behind.
    LocalSolver solver = reached < inverseWeight ? kept : null;
    kept = null;
    if (solver == null) {
      if (inverseWeight == 0) {
        return optimum.get();
      }
      if (!optimum.get().converged()) {
        return fromStart(inverseWeight);
      }
      solver =
          new LocalSolver(
              model.objective(),
              model.hasConvexObjective(),
              model.sets(),
              optimum.get().x().clone());
      reached = 0;
    }
    Outcome outcome;
    do {
      reached = Math.min(inverseWeight, Math.max(STRIDE * reached, FIRST_STEP * inverseWeight));
      outcome = solver.solve(reached);
    } while (outcome.converged() && reached < inverseWeight);
    if (reached < inverseWeight) {
      return solver.solve(inverseWeight);
    }
    kept = outcome.converged() ? solver : null;
    return outcome;
  }

  private Outcome fromStart(double inverseWeight) {
    double[] start = Starts.inDomain(model);
    if (model.hasConvexObjective() && model.sets().isConvex()) {
      return new LocalSolver(model.objective(), true, model.sets(), start).solve(inverseWeight);
    }
    var merit = new Merit(model, inverseWeight);
    return merit.descend(ProximalSteps.from(merit, start));
  }
}
