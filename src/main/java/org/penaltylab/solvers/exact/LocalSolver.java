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
 * <p>The {@link PolyhedralSolver} proposes first where the structure suits it, and otherwise the
 * {@link AugmentedLagrangian}. Where the checker refuses, or sees digits left to gain, {@link
 * Refinement} goes on from there. An f with kinks is solved on its {@link Epigraph}.
 */
public final class LocalSolver {
  private final Objective f;
  private final Intersection sets;
  private final boolean convex;
  private final boolean lifted;
  private Checker checker;
  private double[] start;
  private @Nullable AugmentedLagrangian lagrangian;
  private @Nullable PolyhedralSolver polyhedral;

  /** The last answer, if only the refinement found it. */
  private @Nullable Outcome refined;

  public LocalSolver(Objective f, boolean convex, Intersection sets, double[] start) {
    this.f = f;
    this.sets = sets;
    this.convex = convex;
    Optional<Epigraph> epigraph = f.epigraph();
    lifted = epigraph.isPresent();
    Goal goal =
        epigraph.map(smooth -> Lifting.goal(smooth, sets)).orElseGet(() -> Goal.of(f, sets));
    checker = new Checker(goal);
    this.start = epigraph.map(smooth -> smooth.lift().apply(start)).orElse(start);
    polyhedral = PolyhedralSolver.suits(goal, convex) ? new PolyhedralSolver(goal) : null;
  }

  /** Polishes a point that is nearly right, and has it judged. Small problems only. */
  public static Outcome refine(Goal goal, double[] x, Multipliers y) {
    return Refinement.from(new Checker(goal), x, y).outcome();
  }

  /** Starts the next solve at another point, for a smooth objective with the same Hessian. */
  public void restart(Objective objective, double[] point) {
    checker = checker.minimizing(objective);
    start = point;
    refined = null;
    if (lagrangian != null) {
      lagrangian.restart(objective, point);
    }
  }

  /** x_λ for {@code inverseWeight} = m/λ, and x* for 0. */
  public Outcome solve(double inverseWeight) {
    checker = checker.weighted(inverseWeight);
    Outcome outcome = judged();
    NotFinite refusal = lagrangian == null ? null : lagrangian.refusal();
    if (outcome.status() == Status.LIMIT_REACHED && refusal != null) {
      throw refusal;
    }
    return lifted
        ? outcome.restricted(f.dimension(), f, Lifting.multipliers(outcome.multipliers(), sets))
        : outcome;
  }

  private Outcome judged() {
    if (refined != null) {
      Outcome again = Refinement.from(checker, refined.x(), refined.multipliers()).outcome();
      refined = again.converged() ? again : null;
      if (again.converged()) {
        return again;
      }
    }
    Judgement first = proposal();
    Outcome proposed = first.outcome();
    if (first.cause().isEmpty()
        && first.model().filter(model -> hasDigitsLeft(model, proposed)).isEmpty()) {
      return proposed;
    }
    Judgement second = Refinement.from(checker, proposed.x(), proposed.multipliers());
    if (second.cause().isEmpty()) {
      refined = first.cause().isPresent() && second.outcome().converged() ? second.outcome() : null;
      return second.outcome();
    }
    if (first.cause().isEmpty()) {
      return proposed;
    }
    return second.model().isPresent()
        ? second.outcome()
        : lagrangian().resume().orElse(first).outcome();
  }

  /** The augmented Lagrangian is the last resort, since it also finds rays and conflicts. */
  private Judgement proposal() {
    Optional<Judgement> found = polyhedral == null ? Optional.empty() : polyhedral.solve(checker);
    if (found
        .filter(
            judgement ->
                judgement.cause().isEmpty() && Double.isFinite(judgement.outcome().error()))
        .isPresent()) {
      return found.get();
    }
    if (found.isPresent()) {
      lagrangian().continueFrom(found.get().outcome().x(), found.get().outcome().multipliers());
      Judgement polished = lagrangian().solve(checker);
      if (polished.cause().isEmpty()) {
        return polished;
      }
      // Multipliers from the middle of an unbounded face can be too large to polish.
      lagrangian = null;
    }
    polyhedral = found.isPresent() ? polyhedral : null;
    return lagrangian().solve(checker);
  }

  private AugmentedLagrangian lagrangian() {
    if (lagrangian == null) {
      lagrangian = new AugmentedLagrangian(checker, convex, start);
    }
    return lagrangian;
  }

  private static boolean hasDigitsLeft(LocalModel model, Outcome outcome) {
    return Vectors.norm(model.step()) > 1e3 * Vectors.EPSILON * Vectors.norm(outcome.x());
  }
}
