package org.penaltylab.solvers.global;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.NoProjection;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.Written;
import org.penaltylab.solvers.proof.ValueProof;
import org.penaltylab.work.Numbers;

/** What a search minimises, F_λ or f on X, and how it compares points and outcomes. */
public final class Merit {

  private final Goal goal;
  private final Objective f;

  public Merit(Goal goal) {
    this.goal = goal;
    f = goal.f();
  }

  /** F_λ(x), or f(x) wherever x lies; ∞ outside the domain of f. */
  double at(double[] x) {
    try {
      double value = f.value(x);
      value +=
          goal.isPenalized() && !Double.isNaN(value) ? goal.lambda() * goal.sets().penalty(x) : 0;
      return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    } catch (NotFinite | NoProjection outsideTheDomain) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** The value of a solve that found a minimiser, or at least a point that counts; else ∞. */
  double of(Outcome outcome) {
    return outcome.converged() ? at(outcome.x()) : attained(outcome.x());
  }

  /** A value that the minimum is sure not to exceed; ∞ for a point outside X. */
  public double attained(double[] x) {
    if (!Vectors.isFinite(x) || goal.isPenalized()) {
      return Vectors.isFinite(x) ? atMost(x) : Double.POSITIVE_INFINITY;
    }
    if (goal.isTyped()) {
      return ValueProof.upperBound(goal, x);
    }
    double outside = Approach.violation(goal.sets(), x);
    if (!(outside <= Limits.MERIT_POINT_ROUNDING * Vectors.norm(x))
        || !Written.holdAt(goal, x, Tolerances.FULL.feasibility())) {
      return Double.POSITIVE_INFINITY;
    }
    return atMost(x);
  }

  /**
   * The most that the value may be for a point that rounds to x: beside a pole, or far out on a
   * wave, the last digit of x decides.
   */
  double atMost(double[] x) {
    double value = at(x);
    List<Interval> box =
        Arrays.stream(x)
            .mapToObj(t -> Interval.of(t).widened(Limits.MERIT_POINT_ROUNDING * Math.abs(t)))
            .toList();
    return Double.isFinite(value)
        ? value
            + f.overIntervals()
                .map(formula -> formula.over(box).width())
                .filter(width -> width > 0)
                .orElse(0.0)
        : value;
  }

  /** The point that attains the least value, if any attains one. */
  public Optional<double[]> lowest(List<double[]> points) {
    double[] lowest = null;
    double least = Double.POSITIVE_INFINITY;
    for (double[] x : points) {
      double value = at(x) < least ? attained(x) : least;
      if (value < least) {
        lowest = x;
        least = value;
      }
    }
    return Optional.ofNullable(lowest);
  }

  /** Whether x is lower than a solve's point by more than rounding. */
  public boolean undercuts(double[] x, Outcome best) {
    double least = of(best);
    return !best.isFinal() && at(x) < least && attained(x) < least - rounding(best.x());
  }

  /** How far rounding, in x and in the formula, may move the value at x. */
  double rounding(double[] x) {
    if (!Evaluation.isDefined(f, x) || Double.isInfinite(at(x))) {
      return 0;
    }
    double own =
        f.overIntervals()
            .map(formula -> formula.over(Interval.point(x)).width())
            .filter(Double::isFinite)
            .orElse(0.0);
    return own
        + Limits.MERIT_POINT_ROUNDING
            * (Math.abs(at(x)) + Vectors.dot(Vectors.absolute(f.gradient(x)), Vectors.absolute(x)));
  }

  /** An unfinished solve wins where it is clearly lower: then no finished one is the minimum. */
  public boolean beats(Outcome other, Outcome best) {
    if (other.isFinal() || best.isFinal()) {
      return !best.isFinal();
    }
    double value = of(other);
    double least = of(best);
    if (other.converged() == best.converged()) {
      double noise = 8 * Vectors.EPSILON * Math.abs(value);
      return value == Double.NEGATIVE_INFINITY
          || (value < least && value + noise + (best.converged() ? rounding(best.x()) : 0) < least);
    }
    Outcome finished = other.converged() ? other : best;
    double clearly = Limits.MERIT_GAP * Math.abs(of(finished)) + rounding(finished.x());
    return other.converged() ? value <= least + clearly : value < least - clearly;
  }

  /** No minimiser, but a point below all that were found. */
  Outcome fallen(double[] x) {
    Message message =
        Message.of(
            Cause.UNDERCUT,
            goal.isPenalized() ? goal.subject() : "f",
            Numbers.text(at(x)),
            Numbers.text(x));
    return Outcome.unfinished(f, x, message).as(Scope.SEARCHED).surelyFeasible(goal.isTyped());
  }

  String name() {
    return goal.isPenalized() ? "F_λ" : f.maximized().isPresent() ? "−f" : "f";
  }
}
