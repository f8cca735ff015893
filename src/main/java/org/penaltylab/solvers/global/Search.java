package org.penaltylab.solvers.global;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.penaltylab.intervals.Interval;
import org.penaltylab.model.Model;
import org.penaltylab.model.NoProjection;
import org.penaltylab.model.NotFinite;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.proof.Feasibility;

/** What the stages of one search share: the problem, where to look, and the local solve. */
public final class Search {
  final Model model;
  final Goal goal;
  final Merit merit;
  final Solver solver;
  private final Supplier<SearchRegion> region;
  private final @Nullable Function<double[], Outcome> ownDescent;

  /** {@code ownDescent} takes the place of the solver's, if the caller has one. */
  public Search(
      Model model,
      Goal goal,
      Solver solver,
      Supplier<SearchRegion> region,
      @Nullable Function<double[], Outcome> ownDescent) {
    this.model = model;
    this.goal = goal;
    this.solver = solver;
    this.region = region;
    this.ownDescent = ownDescent;
    merit = new Merit(goal);
  }

  SearchRegion region() {
    return region.get();
  }

  Optional<UnaryOperator<double[]>> roughDescent() {
    return ownDescent == null ? solver.roughDescent(goal) : Optional.empty();
  }

  /** The local solve from a point of f's domain. */
  Outcome descend(double[] start) {
    return ownDescent == null
        ? solver.descents(goal, false, start.clone()).apply(goal.inverseWeight())
        : ownDescent.apply(start);
  }

  /** The same from any point; empty if it meets no value of f. */
  public Optional<Outcome> tryDescent(double[] start) {
    try {
      return Double.isFinite(merit.at(start)) ? Optional.of(descend(start)) : Optional.empty();
    } catch (NotFinite | NoProjection outsideTheDomain) {
      return Optional.empty();
    }
  }

  /** The better of a solve and of a descent from x. */
  Outcome lowerOf(Outcome best, double[] x) {
    return tryDescent(x).filter(other -> merit.beats(other, best)).orElse(best);
  }

  /**
   * The better of a solve and of a descent from a point that was seen. If that point stays clearly
   * below both, neither is the minimiser, and the outcome says so.
   */
  public Outcome noHigherThan(Outcome best, double[] seen) {
    if (!merit.undercuts(seen, best)) {
      return best;
    }
    double value = merit.attained(seen);
    Outcome lower = lowerOf(best, seen);
    double clearly = Limits.MERIT_GAP * Math.max(1, Math.abs(value)) + merit.rounding(lower.x());

    return lower.isFinal() || merit.of(lower) <= value + clearly ? lower : merit.fallen(seen);
  }

  /** A point of X that a few cheap steps reach from x, or else the point where they end. */
  double[] towardsSets(double[] x) {
    if (goal.isPenalized()) {
      return x;
    }
    return restored(Approach.pulledIn(goal.sets(), x));
  }

  /** A point that is proved feasible, if Newton's steps reach one from a typed goal's point. */
  double[] restored(double[] near) {
    return goal.isTyped() && !goal.isPenalized()
        ? Feasibility.reachedFrom(goal.program().orElseThrow(), near)
            .map(Interval::centre)
            .orElse(near)
        : near;
  }
}
