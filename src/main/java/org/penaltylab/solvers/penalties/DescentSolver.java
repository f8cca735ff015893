package org.penaltylab.solvers.penalties;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Candidates;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Remark;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.global.Effort;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.work.Numbers;

/**
 * From a penalty's local descent to its x_λ: one descent for a convex problem or for {@code
 * locally()}, and otherwise the engine's search with that descent.
 */
abstract class DescentSolver implements PenaltySolver {
  final Model model;
  final PenaltyTerm term;
  final Engine engine;

  DescentSolver(PenaltyTerm term, Engine engine) {
    this.term = term;
    this.engine = engine;
    model = term.model;
  }

  /** The minimiser that a descent from x* reaches, or from the start if there is no x*. */
  abstract Outcome fromOptimum(double lambda, Outcome optimum);

  /** The same from any point where F_λ is defined. */
  abstract Outcome descend(double lambda, double[] start);

  /** F_λ in the variables x, with the sets that it keeps, for a search to sample. */
  abstract Model sampled(double lambda);

  final boolean isConvex() {
    return model.hasConvexObjective() && term.isConvex();
  }

  @Override
  public final Outcome solve(double lambda, Supplier<Outcome> optimum, List<double[]> known) {
    Outcome near = fromOptimum(lambda, optimum.get());
    if (model.start().local()) {
      return worded(near, lambda).as(Scope.LOCAL, Remark.LOCALLY.with());
    }
    if (isConvex() || near.status() == Status.INFEASIBLE || near.status() == Status.UNBOUNDED) {
      return worded(near, lambda).as(Scope.GLOBAL);
    }
    return search(lambda, near, known);
  }

  /** The lowest minimiser that the search finds; {@code near} is that of {@link #fromOptimum}. */
  private Outcome search(double lambda, Outcome near, List<double[]> known) {
    List<double[]> points = new ArrayList<>(known);
    points.add(near.x());
    Outcome best =
        engine.search(
            sampled(lambda),
            start -> {
              Outcome end = Arrays.equals(start, near.x()) ? near : descend(lambda, start);
              return end.direction().isPresent() ? end : worded(end, lambda);
            },
            points);
    Outcome found = best.restricted(model.objective(), best.multipliers());
    return found.direction().isPresent() ? worded(found, lambda) : found;
  }

  /** The judge spoke of the lifted problem, whose sets are not the user's. */
  final Outcome worded(Outcome outcome, double lambda) {
    if (outcome.status() == Status.INFEASIBLE) {
      return outcome;
    }
    String subject =
        "F_λ with %s at λ = %s".formatted(term.kind().title(), Numbers.text(lambda, 6));
    if (outcome.converged()) {
      double outside = Candidates.worstViolation(model.sets(), outcome.x());
      Message optimal = Message.of(Cause.OPTIMAL);
      return outcome.saying(
          optimal.about(subject, Message.outsideBy(outside > outcome.error() ? outside : 0)));
    }
    Outcome renamed = outcome.saying(outcome.parts().about(subject, ""));
    return outcome.direction().isPresent() && term.kind() != PenaltyKind.BARRIER
        ? renamed.as(outcome.scope(), Remark.FALLS_OUTSIDE.with())
        : renamed;
  }

  /** x*, or else the paper's x_λ, which exists for sets that do not meet too, or else the start. */
  final double[] start(double lambda, Outcome optimum) {
    Outcome near =
        optimum.converged() ? optimum : engine.penalized(lambda, List.of(), Effort.TOKEN);
    return near.converged() ? near.x() : Engine.start(model);
  }

  /** The {@code count} indices of least size among those that are wanted, ascending. */
  static int[] least(double[] sizes, IntPredicate wanted, int count) {
    return IntStream.range(0, sizes.length)
        .filter(wanted)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> sizes[k]))
        .limit(count)
        .mapToInt(k -> k)
        .sorted()
        .toArray();
  }

  /** The entries of the list but those at these ascending places. */
  static <T> List<T> without(List<T> all, int[] places) {
    return IntStream.range(0, all.size())
        .filter(k -> Arrays.binarySearch(places, k) < 0)
        .mapToObj(all::get)
        .toList();
  }
}
