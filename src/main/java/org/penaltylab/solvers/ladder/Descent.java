package org.penaltylab.solvers.ladder;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Distance;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Certificate.Minimiser;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.exact.AugmentedLagrangian;
import org.penaltylab.solvers.exact.PolyhedralSolver;
import org.penaltylab.solvers.exact.Refinement;
import org.penaltylab.solvers.exact.Tidying;
import org.penaltylab.solvers.global.Approach;
import org.penaltylab.solvers.global.Merit;
import org.penaltylab.solvers.judge.Judge;
import org.penaltylab.solvers.nonlinear.PiecewiseSqp;

/**
 * x* and x_λ from a start, by the stages of {@link Ladder#DESCENT}: the minimiser of a convex
 * problem, and otherwise a local one. It keeps its solvers, so a second solve starts warm. SQP
 * works on the goal as it is, and the others on its {@link Goal#smooth} form.
 */
final class Descent extends Solve {

  private final boolean convex;
  private Judge judge;
  private double[] start;
  private @Nullable AugmentedLagrangian lagrangian;
  private @Nullable PolyhedralSolver polyhedral;

  /** The certificate of the best outcome so far. */
  private @Nullable Minimiser latest;

  Descent(Goal goal, boolean convex, double[] start) {
    this.convex = convex;
    this.start = start;
    judge = new Judge(goal);
    polyhedral =
        PolyhedralSolver.suits(goal.smooth(), convex) ? new PolyhedralSolver(goal.smooth()) : null;
  }

  /** Starts the next solve at another point, for a smooth objective with the same Hessian. */
  void restart(Objective objective, double[] point) {
    judge = judge.minimizing(objective);
    start = point;
    if (lagrangian != null) {
      lagrangian.restart(objective, point);
    }
  }

  /** x_λ for {@code inverseWeight} = m/λ, and x* for 0. */
  Outcome solve(double inverseWeight) {
    judge = judge.weighted(inverseWeight);
    latest = null;

    // If no stage could begin, the judge names the cause at the start.
    Outcome outcome = run(Ladder.DESCENT, this).orElseGet(() -> judge.of(latest()));
    NotFinite refusal = lagrangian == null ? null : lagrangian.refusal();
    if (outcome.status() == Status.LIMIT_REACHED && refusal != null) {
      throw refusal;
    }
    start = outcome.converged() ? outcome.x() : start;
    return outcome;
  }

  @Override
  Judge judge() {
    return judge;
  }

  @Override
  boolean adopts(String stage, Certificate certificate, Outcome outcome) {
    boolean better =
        found()
            .map(best -> isBetter(outcome, best, stage.equals(Ladder.ROUNDING_NAME)))
            .orElse(true);
    if (better && certificate instanceof Minimiser point) {
      latest = point;
    }
    return better;
  }

  private boolean isBetter(Outcome outcome, Outcome best, boolean onlyRounded) {
    var merit = new Merit(goal());
    if (outcome.converged() && best.converged()) {
      int order =
          Comparator.comparing(Outcome::isSurelyFeasible)
              .thenComparing(o -> o.basis().isProof())
              .compare(outcome, best);
      boolean simpler =
          onlyRounded && outcome.basis().isProof() && outcome.objective() < best.objective();
      return order > 0
          || (order == 0
              && (simpler
                  || outcome.remainder() < best.remainder()
                  || Double.isInfinite(best.error())));
    }
    if (outcome.status() != Status.LIMIT_REACHED || best.converged()) {
      return merit.beats(outcome, best);
    }
    // More steps along a slope that fades only lead to where rounding hides it.
    return !onlyRounded && !best.cause().isBeyondSteps() && !merit.beats(best, outcome);
  }

  /** Whether SQP, which needs no projection, is the first choice for a goal. */
  static boolean startsWithSqp(Goal goal, boolean convex) {
    boolean dear = Approach.isDear(goal.sets());
    boolean suited =
        (convex && goal.sets().isConvex())
            ? (dear && !(goal.f() instanceof Distance))
            : (dear || !goal.sets().isConvex() || goal.isTyped());
    return suited
        && ((goal.isPenalized() && !dear)
            ? (PiecewiseSqp.size(goal) <= Limits.FEW_WITH_SLACKS && goal.isTyped())
            : PiecewiseSqp.applies(goal));
  }

  boolean startsWithSqp() {
    return startsWithSqp(goal(), convex);
  }

  static Optional<Minimiser> bySqp(Goal goal, double[] x) {
    double[] first = Arrays.copyOf(x, goal.f().dimension());
    return PiecewiseSqp.solve(goal, first, j -> Approach.foot(goal.sets(), j, first));
  }

  Stream<Minimiser> sqp() {
    return bySqp(goal(), start).stream();
  }

  boolean isLeftToSqp() {
    return !hasMinimiser() && !hasRun(Ladder.SQP_NAME) && PiecewiseSqp.applies(goal());
  }

  boolean isPolyhedral() {
    return polyhedral != null && !hasMinimiser();
  }

  Stream<Certificate> interiorPoint() {
    Optional<Certificate> answer =
        Objects.requireNonNull(polyhedral).solve(goal().smooth(), judge.screen());
    polyhedral = answer.isPresent() ? polyhedral : null;
    return answer.stream();
  }

  /**
   * After SQP, only where that found no feasible point, and projections are cheap or the problem
   * convex. Typed nonconvex sets are left to the search and to the proof that they are empty.
   */
  boolean isLeftToLagrangian() {
    boolean settled =
        hasMinimiser() && (Double.isFinite(best().error()) || !hasRun(Ladder.INTERIOR_NAME));
    boolean afterSqp = hasRun(Ladder.SQP_NAME) && found().isPresent();
    boolean dear =
        Approach.isDear(goal().sets())
            && !(convex && goal().sets().isConvex() && !goal().isPenalized());
    boolean searched = goal().isTyped() && !goal().sets().isConvex();
    boolean futile =
        afterSqp
            && (dear || searched || best().isSurelyFeasible() || best().cause().isBeyondSteps());
    return !settled && !futile && Evaluation.isDefined(goal().smooth().f(), goal().lift(start));
  }

  /** From the interior-point method's answer, if that is all that has run. */
  Stream<Certificate> lagrangian() {
    if (lagrangian == null) {
      lagrangian =
          new AugmentedLagrangian(goal().smooth(), judge.screen(), convex, goal().lift(start));
    }
    if (latest != null && hasRun(Ladder.INTERIOR_NAME)) {
      lagrangian.continueFrom(latest.x(), latest.y());
    }
    return lagrangian.solve(goal().smooth());
  }

  /** Multipliers from the middle of an unbounded face can be too large to polish. */
  boolean wantsFreshLagrangian() {
    return !hasMinimiser() && hasRun(Ladder.INTERIOR_NAME) && latest != null;
  }

  Stream<Certificate> freshLagrangian() {
    lagrangian =
        new AugmentedLagrangian(goal().smooth(), judge.screen(), convex, goal().lift(start));
    return lagrangian.solve(goal().smooth());
  }

  private Minimiser latest() {
    return latest != null ? latest : new Minimiser(start, Multipliers.NONE);
  }

  boolean mayBeRounded() {
    boolean open =
        !hasMinimiser() || (goal().isTyped() && !best().basis().isProof()) || hasDigitsLeft();
    return latest != null && open;
  }

  Stream<Certificate> rounding() {

    double peak =
        Math.max(
            Math.max(Vectors.largest(latest().x()), Vectors.largest(start)),
            lagrangian == null ? 0 : lagrangian.peak());
    return Tidying.rounded(latest(), peak, goal().isTyped());
  }

  private boolean hasDigitsLeft() {
    return best().remainder() > Limits.LAST_DIGITS * Vectors.norm(best().x());
  }

  /** It works from projections, so not after SQP where those are dear. */
  boolean mayBeRefined() {
    if (hasRun(Ladder.SQP_NAME) && Approach.isDear(goal().sets()) && goal().isTyped()) {
      return false;
    }
    return hasMinimiser()
        ? hasDigitsLeft()
        : found().filter(outcome -> goal().isTyped() && outcome.cause().isBeyondSteps()).isEmpty();
  }

  Stream<Certificate> refinement() {
    double[] x = goal().lift(latest().x());
    return Refinement.from(
        goal().smooth(), x, x.length == latest().x().length ? latest().y() : Multipliers.NONE)
        .stream();
  }

  boolean hasLowerPoint() {
    return found().flatMap(Outcome::lower).isPresent() && !hasMinimiser();
  }

  /** The judge has refuted the last point by a lower one, which is the next start. */
  Stream<? extends Certificate> fromLowerPoint() {
    double[] lower = best().lower().orElseThrow();
    if (goal().isTyped() && PiecewiseSqp.applies(goal())) {
      return bySqp(goal(), lower).stream();
    }
    return Stream.of(
        new Minimiser(
            lower, lower.length == latest().x().length ? latest().y() : Multipliers.NONE));
  }
}
