package org.penaltylab.solvers.global;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Outcome;

/** What a search is handed: solves that come back with the judge's status. */
public interface Solver {
  /** Local solves that begin at the start. Each takes m/λ, and goes on from the one before. */
  DoubleFunction<Outcome> descents(Goal goal, boolean convex, double[] start);

  /** The point where a quick descent ends, which nobody has judged; empty if there is none such. */
  Optional<UnaryOperator<double[]>> roughDescent(Goal goal);

  /** The whole solve of another problem, for c = m/λ. */
  Outcome solve(Model model, double inverseWeight, List<double[]> known, Effort effort);

  /** Πx. */
  Outcome project(Model model, double[] x);
}
