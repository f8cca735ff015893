package org.penaltylab;

import java.util.OptionalDouble;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.global.Engine;
import org.penaltylab.solvers.kkt.Kkt;
import org.penaltylab.studies.InexactStudy;
import org.penaltylab.studies.Report;
import org.penaltylab.theory.Bounds;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/** Minimise F_λ = f + λh, where h is half the mean squared distance to the sets. */
public final class Penalized {
  private final Model model;
  private final double lambda;

  Penalized(Model model, double lambda) {
    this.model = model;
    this.lambda = lambda;
  }

  /** λ. */
  public double lambda() {
    return lambda;
  }

  /** F_λ(x). */
  public double value(double... x) {
    return model.penalized(lambda, Require.vector(x, model.dimension(), "The point x"));
  }

  /** x_λ, to full accuracy, by a semismooth Newton method. */
  public Solution solve() {
    Outcome outcome = new Engine(model).penalized(lambda);
    return new Solution(outcome, model, () -> Kkt.ofPenalized(model, lambda, outcome));
  }

  /** x_λ by a first-order method, such as {@code svrg()}. */
  public Solution solve(Method method) {
    return Solution.by(method, model, OptionalDouble.of(lambda));
  }

  /** The verdicts of the bounds I1 to I8 at the point x, with its own ε = F_λ(x) − Opt_λ. */
  public Check check(double... x) {
    return new Check(Report.of(InexactStudy.at(model, lambda, x), Bounds.INEXACT));
  }

  /**
   * Points that minimise F_λ to within each ε > 0, under I1 to I8; without arguments, seven decades
   * around ε₀. Each ε costs up to six projections on X.
   */
  public InexactSweep inexact(double... epsilons) {
    return new InexactSweep(model, lambda, epsilons);
  }

  /**
   * The mean of ‖xᵏ − x_λ‖² over many runs of {@code sgd()}, 100,000 steps each unless set, under
   * Theorem 3's bound.
   */
  public Guarantee guarantee(Method sgd, int runs) {
    return Guarantee.ofSgd(model, lambda, sgd, runs);
  }

  @Override
  public String toString() {
    return "minimize f + %s·h, where f is %s and h is half the mean squared distance to %s"
        .formatted(
            Numbers.text(lambda, 6),
            model.objective().name(),
            model.sets().count() == 1 ? "one set" : Numbers.count(model.sets().count()) + " sets");
  }
}
