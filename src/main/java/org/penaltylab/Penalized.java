package org.penaltylab;

import java.util.List;
import java.util.OptionalDouble;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.kkt.Kkt;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.studies.InexactStudy;
import org.penaltylab.studies.Report;
import org.penaltylab.theory.Bounds;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/**
 * Minimise F_λ = f + λh, where h is half the mean squared distance to the sets; or f plus another
 * {@link Penalty}, for which there are only {@link #value} and {@link #solve()}.
 */
public final class Penalized {
  private final Model model;
  private final PenaltyTerm penalty;
  private final double lambda;

  Penalized(PenaltyTerm penalty, double lambda) {
    this.penalty = penalty;
    this.lambda = penalty.kind().require(lambda);
    model = penalty.model();
  }

  /** λ. */
  public double lambda() {
    return lambda;
  }

  /** F_λ(x); ∞ outside a barrier, whose equations are not looked at. */
  public double value(double... x) {
    return penalty.penalized(lambda, Require.vector(x, model.dimension(), "The point x"));
  }

  /** x_λ, to full accuracy, by a semismooth Newton method. */
  public Solution solve() {
    var engine = new Engine(model);
    Outcome outcome =
        penalty.kind() == PenaltyKind.DISTANCE || lambda == 0
            ? engine.penalized(lambda)
            : penalty.solver(engine).solve(lambda, engine::minimize, List.of());
    return new Solution(
        outcome,
        model,
        OptionalDouble.of(lambda),
        () ->
            penalty.kind() == PenaltyKind.DISTANCE
                ? Kkt.ofPenalized(model, lambda, outcome)
                : Kkt.ofOtherPenalty(
                    model, lambda, outcome, j -> penalty.multiplier(lambda, j, outcome.x())));
  }

  /** x_λ by a first-order method, such as {@code svrg()}. */
  public Solution solve(Method method) {
    requireThePapers("A first-order method");
    return Solution.by(method, model, OptionalDouble.of(lambda));
  }

  /** The verdicts of the bounds I1 to I8 at the point x, with its own ε = F_λ(x) − Opt_λ. */
  public Check check(double... x) {
    requireThePapers("check(x)");
    return new Check(Report.of(InexactStudy.at(model, lambda, x), Bounds.INEXACT));
  }

  /**
   * Points that minimise F_λ to within each ε > 0, under I1 to I8; without arguments, seven decades
   * around ε₀. For each ε a local search finds the worst point for each bound, at the cost of some
   * tens of projections on X.
   */
  public InexactSweep inexact(double... epsilons) {
    requireThePapers("inexact()");
    return new InexactSweep(model, lambda, epsilons);
  }

  /**
   * The mean of ‖xᵏ − x_λ‖² over many runs of {@code sgd()}, 100,000 steps each unless set, under
   * Theorem 3's bound.
   */
  public Guarantee guarantee(Method sgd, int runs) {
    requireThePapers("guarantee()");
    return Guarantee.ofSgd(model, lambda, sgd, runs);
  }

  private void requireThePapers(String what) {
    if (penalty.kind() != PenaltyKind.DISTANCE) {
      throw new IllegalArgumentException(
          "%s is for the paper's penalty, not %s. Use solve(), or sweep(%s, …).check()."
              .formatted(what, penalty.kind().title(), penalty.kind().call()));
    }
  }

  @Override
  public String toString() {
    if (penalty.kind() != PenaltyKind.DISTANCE) {
      return "minimize f + %s at λ = %s, where f is %s"
          .formatted(penalty.kind().formula(), Numbers.text(lambda, 6), model.objective().name());
    }
    return "minimize f + %s·h, where f is %s and h is half the mean squared distance to %s"
        .formatted(
            Numbers.text(lambda, 6),
            model.objective().name(),
            model.sets().count() == 1 ? "one set" : Numbers.count(model.sets().count()) + " sets");
  }
}
