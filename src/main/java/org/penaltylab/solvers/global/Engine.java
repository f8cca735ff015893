package org.penaltylab.solvers.global;

import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Model;
import org.penaltylab.model.PiecewiseSet;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.solvers.Multipliers;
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
  private final Lazy<Optional<double[]>> onlyPoint;
  private final Lazy<SearchRegion> region;
  private final LocalPath localPath;
  private final WarmStart path = new WarmStart();
  private final WarmStart projector = new WarmStart();

  public Engine(Model model) {
    this(model, new Lazy<>(() -> SearchRegion.of(model)));
  }

  private Engine(Model model, Lazy<SearchRegion> region) {
    this.model = model;
    this.region = region;
    Memory.requireVectors(VECTORS, model.dimension(), "The exact solver");
    localPath = new LocalPath(model);
    onlyPoint = new Lazy<>(() -> SinglePoint.of(model.sets()));
  }

  /** An engine whose solves do not depend on those that this one has made. */
  public Engine withoutWarmStarts() {
    return new Engine(model, region);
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
    return new Engine(free, region).minimize(known, effort);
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
      return new Engine(model.projecting(point)).minimize();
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
    return Outcome.of(
        x,
        f.value(x),
        Status.CONVERGED,
        "This is the set's own projection.",
        set.hasExactProjection() ? Scope.GLOBAL : Scope.SEARCHED,
        roundingAt(target) + roundingAt(x),
        WorkingSet.multiplierOfOnly(set, Vectors.difference(target, x)));
  }

  private Outcome solve(double inverseWeight, List<double[]> known, Effort effort) {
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
      double[] x = onlyPoint.get().get();
      String message = "Two of the sets only touch, so X is this one point.";
      return Outcome.converged(
          x, model.objective().value(x), message, roundingAt(x), Multipliers.NONE);
    }
    if (piecewise) {
      return new Enumeration(merit, known, effort).solve();
    }
    if (searches()) {
      return new GlobalSearch(merit, region.get()).solve(known, effort);
    }
    return path.solve(
        inverseWeight,
        solver -> {},
        () -> new LocalSolver(model.objective(), true, model.sets(), Starts.inDomain(model)));
  }
}
