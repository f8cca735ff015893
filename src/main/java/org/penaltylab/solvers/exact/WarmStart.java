package org.penaltylab.solvers.exact;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.penaltylab.solvers.Outcome;

/** Keeps a solver from one solve to the next, for as long as it converges. */
public final class WarmStart {
  private @Nullable LocalSolver kept;

  /**
   * Solves with the kept solver, and with a new one if there is none or it does not converge.
   *
   * @param prepare readies the kept solver for this solve
   */
  public Outcome solve(
      double inverseWeight, Consumer<LocalSolver> prepare, Supplier<LocalSolver> cold) {
    // Taken out while it works, so that a failed or interrupted solve leaves no state behind.
    LocalSolver warm = kept;
    kept = null;
    if (warm != null) {
      prepare.accept(warm);
      Outcome outcome = solveAndKeep(warm, inverseWeight);
      if (outcome.converged()) {
        return outcome;
      }
    }
    return solveAndKeep(cold.get(), inverseWeight);
  }

  private Outcome solveAndKeep(LocalSolver solver, double inverseWeight) {
    Outcome outcome = solver.solve(inverseWeight);
    kept = outcome.converged() ? solver : null;
    return outcome;
  }
}
