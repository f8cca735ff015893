package org.penaltylab.solvers.penalties;

import java.util.List;
import java.util.function.Supplier;
import org.penaltylab.solvers.Outcome;

/** Finds x_λ for one penalty. */
@FunctionalInterface
public interface PenaltySolver {
  /**
   * x_λ for λ > 0, in the problem's own variables, with the value of f and the multipliers of its
   * sets.
   *
   * @param optimum gives x*, from which the textbook penalties start
   * @param known points that a search has to beat
   * @throws Inapplicable for a barrier on sets without an interior
   */
  Outcome solve(double lambda, Supplier<Outcome> optimum, List<double[]> known);
}
