package org.penaltylab.solvers.global;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.RowFamily;
import org.penaltylab.solvers.Checker;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Probes;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.exact.LocalSolver;
import org.penaltylab.solvers.nonlinear.Sqp;

/**
 * What a search minimises: F_λ for {@code inverseWeight} = m/λ, and f on X for 0.
 *
 * @param descent the caller's own local solve, if it has one
 */
record Merit(Model model, double inverseWeight, @Nullable Function<double[], Outcome> descent) {
  /** Values that differ by less than this, beyond their rounding, count as equally good. */
  static final double GAP = 1e-9;

  /** The rounding of a point, or of a value, that took a few dozen operations. */
  private static final double ROUNDING = 16 * Vectors.EPSILON;

  Merit(Model model, double inverseWeight) {
    this(model, inverseWeight, null);
  }

  boolean isPenalized() {
    return inverseWeight > 0;
  }

  /** F_λ(x), or f(x) wherever x lies; ∞ outside the domain of f. */
  double at(double[] x) {
    try {
      double value =
          isPenalized()
              ? model.penalized((double) model.sets().count() / inverseWeight, x)
              : model.objective().value(x);
      return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    } catch (NotFinite outsideTheDomain) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** The value of a solve that found a minimiser, or at least a point that counts; else ∞. */
  double of(Outcome outcome) {
    return outcome.converged() ? at(outcome.x()) : attained(outcome.x());
  }

  /**
   * A value that the minimum is sure not to exceed; ∞ for a point outside X. Where curved sets meet
   * in a cusp, a point that misses them by δ may lie ∛δ from X.
   */
  double attained(double[] x) {
    double value = seemsToAttain(x);
    if (isPenalized()
        || Double.isInfinite(value)
        || model.sets().families().stream().allMatch(RowFamily.class::isInstance)) {
      return value;
    }
    double outside = Approach.violation(model.sets(), x);
    double gain =
        Math.cbrt(outside * Vectors.dot(x, x))
            * Vectors.norm(Probes.gradient(model.objective(), x));
    return outside == 0 ? value : Double.isNaN(gain) ? Double.POSITIVE_INFINITY : value + gain;
  }

  /** {@link #atMost} for a point that lies in X to within rounding; else ∞. */
  private double seemsToAttain(double[] x) {
    boolean counts =
        Vectors.isFinite(x)
            && (isPenalized() || Approach.violation(model.sets(), x) <= ROUNDING * Vectors.norm(x));
    return counts ? atMost(x) : Double.POSITIVE_INFINITY;
  }

  /**
   * The most that the value may be for a point that rounds to x: beside a pole, or far out on a
   * wave, the last digit of x decides.
   */
  double atMost(double[] x) {
    double value = at(x);
    return Double.isFinite(value)
        ? value + around(x).map(Interval::width).filter(width -> width > 0).orElse(0.0)
        : value;
  }

  private Optional<Interval> around(double[] x) {
    List<Interval> box =
        Arrays.stream(x).mapToObj(t -> Interval.of(t).widened(ROUNDING * Math.abs(t))).toList();
    return model.objective().overIntervals().map(f -> f.over(box));
  }

  /** The point that attains the least value, if any attains one. */
  Optional<double[]> lowest(List<double[]> points) {
    double[] lowest = null;
    double least = Double.POSITIVE_INFINITY;
    for (double[] x : points) {
      double value = at(x) < least ? seemsToAttain(x) : least;
      if (value < least) {
        lowest = x;
        least = value;
      }
    }
    return Optional.ofNullable(lowest);
  }

  /** Whether x is lower than a solve's point by more than rounding. */
  boolean undercuts(double[] x, Outcome best) {
    double least = of(best);
    return !isFinal(best) && at(x) < least && seemsToAttain(x) < least - rounding(best.x());
  }

  /** How far rounding, in x and in the formula, may move the value at x. */
  double rounding(double[] x) {
    if (!Probes.isDefined(model.objective(), x) || Double.isInfinite(at(x))) {
      return 0;
    }
    double[] gradient = model.objective().gradient(x);
    double own =
        model
            .objective()
            .overIntervals()
            .map(f -> f.over(Arrays.stream(x).mapToObj(Interval::of).toList()).width())
            .filter(Double::isFinite)
            .orElse(0.0);
    return own
        + ROUNDING
            * (Math.abs(at(x)) + Vectors.dot(Vectors.absolute(gradient), Vectors.absolute(x)));
  }

  /** The local solve from a point of f's domain. */
  Outcome descend(double[] start) {
    Outcome outcome = descent == null ? solve(start) : descent.apply(start);
    // Within rounding of a pole, rounding excuses any gradient.
    return outcome.converged()
            && around(outcome.x())
                .filter(range -> range.lo() == Double.NEGATIVE_INFINITY)
                .isPresent()
        ? fallen(outcome.x())
        : outcome;
  }

  private Outcome solve(double[] start) {
    if (!Probes.isDefined(model.objective(), start)) {
      // On the edge of the domain the slope is infinite, and only the refinement can work with
      // that.
      return LocalSolver.refine(checker().goal(), start.clone(), Multipliers.NONE);
    }
    if ((!model.sets().isConvex() || Approach.isDear(model.sets())) && hasFunctions()) {
      Outcome outcome = Sqp.solve(model, start.clone());
      // Only projections see a corner of a set, or prove that the sets conflict.
      return outcome.converged() || !model.sets().hasExactProjections()
          ? outcome
          : byProjections(start);
    }
    return finished(byProjections(start), start);
  }

  private boolean hasFunctions() {
    return !isPenalized() && Sqp.applies(model);
  }

  private Outcome byProjections(double[] start) {
    return new LocalSolver(model.objective(), false, model.sets(), start.clone())
        .solve(inverseWeight);
  }

  /** A solve by projections that stopped short gets a second try from the constraint functions. */
  Outcome finished(Outcome outcome, double[] start) {
    if (outcome.status() != Status.LIMIT_REACHED || !hasFunctions()) {
      return outcome;
    }
    Outcome second = Sqp.solve(model, start.clone());
    return second.converged() && beats(second, outcome) ? second : outcome;
  }

  /**
   * The better of a solve and of a descent from a point that was seen. If that point stays clearly
   * below both, neither is the minimiser, and the outcome says so.
   */
  Outcome noHigherThan(Outcome best, double[] seen) {
    if (!undercuts(seen, best)) {
      return best;
    }
    double value = attained(seen);
    Outcome lower = lowerOf(best, seen);
    double clearly = GAP * Math.max(1, Math.abs(value)) + rounding(lower.x());
    if (!isFinal(lower)
        && of(lower) > value + clearly
        && Probes.isDefined(model.objective(), seen)) {
      // The descent may have stepped out of a narrow well.
      lower = lowerOf(lower, ProximalSteps.from(this, seen));
    }
    return isFinal(lower) || of(lower) <= value + clearly ? lower : fallen(seen);
  }

  /** The better of a solve and of a descent from x. */
  Outcome lowerOf(Outcome best, double[] x) {
    try {
      if (Double.isFinite(at(x))) {
        Outcome other = descend(x);
        return other.status() == Status.UNBOUNDED || beats(other, best) ? other : best;
      }
    } catch (NotFinite outsideTheDomain) {
      // Then the descent has found nothing.
    }
    return best;
  }

  /** An unfinished solve wins where it is clearly lower: then no finished one is the minimum. */
  boolean beats(Outcome other, Outcome best) {
    double value = of(other);
    double least = of(best);
    if (other.converged() == best.converged()) {
      return (value < least
              && value
                      + 8 * Vectors.EPSILON * Math.abs(value)
                      + (best.converged() ? rounding(best.x()) : 0)
                  < least)
          || value == Double.NEGATIVE_INFINITY;
    }
    Outcome finished = other.converged() ? other : best;
    double clearly = GAP * Math.abs(of(finished)) + rounding(finished.x());
    return other.converged() ? value <= least + clearly : value < least - clearly;
  }

  /** Whether no other start can change the outcome. */
  static boolean isFinal(Outcome outcome) {
    return outcome.status() == Status.INFEASIBLE || outcome.status() == Status.UNBOUNDED;
  }

  /** No minimiser, but a point below all that were found. */
  Outcome fallen(double[] x) {
    return checker().undercut(x).as(Scope.SEARCHED);
  }

  Checker checker() {
    return new Checker(Goal.of(model.objective(), model.sets()).weighted(inverseWeight));
  }

  String name() {
    return isPenalized() ? "F_λ" : model.objective().maximized().isPresent() ? "−f" : "f";
  }
}
