package org.penaltylab.solvers.exact;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Epigraph;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Checker;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Judgement;
import org.penaltylab.solvers.LocalModel;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;

/**
 * x* and x_λ from a start: the minimiser of a convex problem, and otherwise a local one. It keeps
 * its state, so a second solve starts warm.
 *
 * <p>The {@link AugmentedLagrangian} proposes first. Where the checker refuses, or sees digits left
 * to gain, {@link Refinement} goes on from there. An f with kinks is solved on its {@link
 * Epigraph}.
 */
public final class LocalSolver {
  private final Objective f;
  private final Intersection sets;
  private final boolean lifted;
  private final AugmentedLagrangian lagrangian;

  /** The last answer, if only the refinement found it. */
  private @Nullable Outcome refined;

  public LocalSolver(Objective f, boolean convex, Intersection sets, double[] start) {
    this.f = f;
    this.sets = sets;
    Optional<Epigraph> epigraph = f.epigraph();
    lifted = epigraph.isPresent();
    lagrangian =
        epigraph
            .map(
                smooth ->
                    new AugmentedLagrangian(
                        Lifting.goal(smooth, sets), convex, smooth.lift().apply(start)))
            .orElseGet(() -> new AugmentedLagrangian(Goal.of(f, sets), convex, start));
  }

  /** Polishes a point that is nearly right, and has it judged. Small problems only. */
  public static Outcome refine(Goal goal, double[] x, Multipliers y) {
    return Refinement.from(new Checker(goal), x, y).outcome();
  }

  /** Starts the next solve at another point, for a smooth objective with the same Hessian. */
  public void restart(Objective objective, double[] start) {
    lagrangian.restart(objective, start);
    refined = null;
  }

  /** x_λ for {@code inverseWeight} = m/λ, and x* for 0. */
  public Outcome solve(double inverseWeight) {
    Outcome outcome = judged(inverseWeight);
    NotFinite refusal = lagrangian.refusal();
    if (outcome.status() == Status.LIMIT_REACHED && refusal != null) {
      throw refusal;
    }
    return lifted
        ? outcome.restricted(f.dimension(), f, Lifting.multipliers(outcome.multipliers(), sets))
        : outcome;
  }

  private Outcome judged(double inverseWeight) {
    if (refined != null) {
      Outcome again =
          Refinement.from(
                  lagrangian.checker().weighted(inverseWeight), refined.x(), refined.multipliers())
              .outcome();
      refined = again.converged() ? again : null;
      if (again.converged()) {
        return again;
      }
    }
    Judgement first = lagrangian.solve(inverseWeight);
    Outcome proposed = first.outcome();
    if (first.cause().isEmpty()
        && first.model().filter(model -> hasDigitsLeft(model, proposed)).isEmpty()) {
      return proposed;
    }
    Judgement second = Refinement.from(lagrangian.checker(), proposed.x(), proposed.multipliers());
    if (second.cause().isEmpty()) {
      refined = first.cause().isPresent() && second.outcome().converged() ? second.outcome() : null;
      return second.outcome();
    }
    if (first.cause().isEmpty()) {
      return proposed;
    }
    return second.model().isPresent()
        ? second.outcome()
        : lagrangian.resume().orElse(first).outcome();
  }

  private static boolean hasDigitsLeft(LocalModel model, Outcome outcome) {
    return Vectors.norm(model.step()) > 1e3 * Vectors.EPSILON * Vectors.norm(outcome.x());
  }
}
