package org.penaltylab.solvers;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps a solver from one solve to the next, for as long as it converges. */
final class WarmStart {
  private @Nullable Lagrangian kept;

  /**
   * Solves with the kept solver, and with a new one if there is none or it does not converge.
   *
   * @param prepare readies the kept solver for this solve
   */
  Outcome solve(double softness, Consumer<Lagrangian> prepare, Supplier<Lagrangian> cold) {
    // Taken out while it works, so that a failed or interrupted solve leaves no state behind.
    Lagrangian warm = kept;
    kept = null;
    if (warm != null) {
      prepare.accept(warm);
      Outcome outcome = solveAndKeep(warm, softness);
      if (outcome.converged()) {
        return outcome;
      }
    }
    return solveAndKeep(cold.get(), softness);
  }

  private Outcome solveAndKeep(Lagrangian solver, double softness) {
    Outcome outcome = solver.solve(softness);
    kept = outcome.converged() ? solver : null;
    return outcome;
  }
}
