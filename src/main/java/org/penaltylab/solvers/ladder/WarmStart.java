package org.penaltylab.solvers.ladder;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.penaltylab.solvers.Outcome;

/** Keeps a descent from one solve to the next, for as long as it converges. */
final class WarmStart {
  private @Nullable Descent kept;

  /**
   * Solves with the kept descent, and with a new one if there is none or it does not converge.
   *
   * @param prepare readies the kept descent for this solve
   */
  Outcome solve(double inverseWeight, Consumer<Descent> prepare, Supplier<Descent> cold) {
    // Taken out while it works, so that a failed or interrupted solve leaves no state behind.
    Descent warm = kept;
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

  private Outcome solveAndKeep(Descent descent, double inverseWeight) {
    Outcome outcome = descent.solve(inverseWeight);
    kept = outcome.converged() ? descent : null;
    return outcome;
  }
}
