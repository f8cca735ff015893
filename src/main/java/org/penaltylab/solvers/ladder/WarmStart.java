package org.penaltylab.solvers.ladder;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.penaltylab.solvers.Outcome;

/** Keeps a descent from one solve to the next, for as long as it converges. */
final class WarmStart {
  private @Nullable Descent kept;

  /**
   * Solves with the kept descent, or with a new one if there is none.
   *
   * @param prepare readies the kept descent for this solve
   */
  Outcome solve(double inverseWeight, Consumer<Descent> prepare, Supplier<Descent> cold) {
    // Taken out while it works, so that a failed or interrupted solve leaves no state behind.
    Descent descent = kept;
    kept = null;
    if (descent == null) {
      descent = cold.get();
    } else {
      prepare.accept(descent);
    }
    Outcome outcome = descent.solve(inverseWeight);
    kept = outcome.converged() ? descent : null;
    return outcome;
  }
}
