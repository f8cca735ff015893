package org.penaltylab.solvers.global;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.PiecewiseSet;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.solvers.Checker;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.exact.LocalSolver;
import org.penaltylab.solvers.exact.SinglePoint;
import org.penaltylab.solvers.exact.WarmStart;
import org.penaltylab.solvers.exact.WorkingSet;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Require;

/**
 * The exact engine: x*, x_λ and Π to full accuracy. It keeps its warm starts, so use one engine for
 * a run of related solves, on one thread.
 */
public final class Engine {
  /** From this m/λ on, λ counts as 0. */
  private static final double NO_PENALTY = 1e300;

  /** The most vectors as long as x that a solve holds at one time, as measured. */
  private static final int VECTORS = 40;

  private final Model model;
  private final Lazy<Optional<SinglePoint>> onlyPoint;
  private final Lazy<SearchRegion> region;
  private final LocalPath localPath;
  private final WarmStart path = new WarmStart();
  private final WarmStart projector = new WarmStart();

  public Engine(Model model) {
    this(
        model,
        new Lazy<>(() -> SearchRegion.of(model)),
        new Lazy<>(() -> SinglePoint.of(model.sets())));
  }

  private Engine(Model model, Lazy<SearchRegion> region, Lazy<Optional<SinglePoint>> onlyPoint) {
    this.model = model;
    this.region = region;
    Memory.requireVectors(VECTORS, model.dimension(), "The exact solver");
    localPath = new LocalPath(model);
    this.onlyPoint = onlyPoint;
  }

  /** An engine whose solves do not depend on those that this one has made. */
  public Engine withoutWarmStarts() {
    return new Engine(model, region, onlyPoint);
  }

  /** Whether a solve searches, so that other starts might give it a lower minimiser. */
  public boolean searches() {
    return !model.start().local() && !(model.hasConvexObjective() && model.sets().isConvex());
  }

  /** x*, the minimiser of f over X. */
  public Outcome minimize() {
    return minimize(List.of(), Effort.FULL);
  }

  /** x*, which is no higher than any feasible one of the {@code known} points. */
  public Outcome minimize(List<double[]> known, Effort effort) {
    return solve(0, known, effort);
  }

  /** x_λ, the minimiser of f + λh. */
  public Outcome penalized(double lambda) {
    return penalized(lambda, List.of(), Effort.FULL);
  }

  /** x_λ, which is no higher than any of the {@code known} points. */
  public Outcome penalized(double lambda, List<double[]> known, Effort effort) {
    double inverseWeight = inverseWeight(Require.nonNegative(lambda, "λ (lambda)"));
    if (inverseWeight < NO_PENALTY) {
      return solve(inverseWeight, known, effort);
    }
    // The sets may be all that tells where f is defined.
    double[] start = Starts.inDomain(model);
    Model free = model.over(List.of());
    free = Vectors.largest(start) > 0 ? free.starting(model.start().at(start)) : free;
    return new Engine(free, region, new Lazy<>(Optional::empty)).minimize(known, effort);
  }

  /** A search of this problem's region for the minimiser of another, with a given local solve. */
  public Outcome search(Model other, Function<double[], Outcome> descent, List<double[]> known) {
    return new GlobalSearch(new Merit(other, 0, descent), region.get()).solve(known, Effort.TOKEN);
  }

  /** A ray from x along which another objective falls without end, if a few trials find one. */
  public Optional<Outcome> ray(Objective other, double[] x) {
    return new GlobalSearch(new Merit(Model.of(other, List.of()), 0), region.get()).endless(x);
  }

  private double inverseWeight(double lambda) {
    return (double) model.sets().count() / lambda;
  }

  /** Whether a point is lower than a solve of F_λ, or of f on X for λ = ∞, beyond rounding. */
  public boolean isUndercut(Outcome solved, double lambda, List<double[]> points) {
    Merit merit = merit(lambda);
    return merit.lowest(points).filter(x -> merit.undercuts(x, solved)).isPresent();
  }

  private Merit merit(double lambda) {
    double inverseWeight = inverseWeight(lambda);
    return inverseWeight < NO_PENALTY
        ? new Merit(model, inverseWeight)
        : new Merit(model.over(List.of()), 0);
  }

  /** The minimiser of f over all of space, with little spent on a proof. */
  public Outcome unconstrained() {
    return penalized(0, List.of(), Effort.TOKEN);
  }

  /** Πx, the point of X nearest to x. */
  public Outcome project(double[] x) {
    double[] point = Require.vector(x, model.dimension(), "The point x");
    if (!model.sets().isConvex() || model.sets().count() == 1 || onlyPoint.get().isPresent()) {
      return new Engine(model.projecting(point), region, onlyPoint).minimize();
    }
    var distance = new Distance(point);
    return projector.solve(
        0,
        solver -> solver.restart(distance, point),
        () -> new LocalSolver(distance, true, model.sets(), point));
  }

  /** The rounding of a projection at x. */
  private double roundingAt(double[] x) {
    double size =
        model.sets().families().stream()
            .mapToDouble(set -> set instanceof SimpleSet simple ? simple.magnitude() : 0)
            .max()
            .orElse(0);
    return 4 * Vectors.EPSILON * (Vectors.norm(x) + size);
  }

  private Outcome projection(Constraints set, Distance f) {
    double[] target = f.target();
    double[] x = new double[target.length];
    set.project(0, target, x);
    return new Checker(Goal.of(f, model.sets()))
        .projection(
            x,
            roundingAt(target) + roundingAt(x),
            WorkingSet.multiplierOfOnly(set, Vectors.difference(target, x)));
  }

  /** With what a result has to say if it rests on projections that are not sure. */
  private Outcome solve(double inverseWeight, List<double[]> known, Effort effort) {
    Outcome outcome = dispatch(inverseWeight, known, effort);
    boolean projects = inverseWeight > 0 || model.objective() instanceof Distance;
    return model
        .sets()
        .projectionCaveat()
        .filter(caveat -> projects && outcome.converged() && !outcome.message().contains(caveat))
        .map(caveat -> outcome.scoped(outcome.scope().and(Scope.SEARCHED), caveat))
        .orElse(outcome);
  }

  private Outcome dispatch(double inverseWeight, List<double[]> known, Effort effort) {
    var merit = new Merit(model, inverseWeight);
    boolean piecewise = model.sets().families().stream().anyMatch(PiecewiseSet.class::isInstance);
    if (model.start().local()) {
      return piecewise
          ? new Enumeration(merit, known, effort).fromStart()
          : localPath.solve(inverseWeight);
    }
    if (inverseWeight == 0
        && model.sets().count() == 1
        && model.objective() instanceof Distance f) {
      return projection(model.sets().member(0), f);
    }
    if (inverseWeight == 0 && onlyPoint.get().isPresent()) {
      return onlyPoint.get().get().minimiser(model.objective(), model.sets());
    }
    if (piecewise) {
      return new Enumeration(merit, known, effort).solve();
    }
    if (searches()) {
      return new GlobalSearch(merit, region.get()).solve(known, effort);
    }
    Outcome outcome =
        path.solve(
            inverseWeight,
            solver -> {},
            () -> new LocalSolver(model.objective(), true, model.sets(), Starts.inDomain(model)));
    boolean again = outcome.status() == Status.LIMIT_REACHED && Approach.isDear(model.sets());
    return again ? merit.finished(outcome, Starts.inDomain(model)).as(Scope.GLOBAL) : outcome;
  }
}
