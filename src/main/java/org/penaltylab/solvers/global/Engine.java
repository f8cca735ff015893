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
import org.penaltylab.solvers.exact.AugmentedLagrangian;
import org.penaltylab.solvers.exact.SinglePoint;
import org.penaltylab.solvers.exact.WarmStart;
import org.penaltylab.solvers.exact.WorkingSet;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Require;

/**
 * The exact engine: x*, x_λ and Π to full accuracy. It keeps its warm starts, so use one engine for
 * a run of related solves, on one thread.
 */
public final class Engine {
  private final Model model;
  private final Lazy<Optional<double[]>> onlyPoint;
  private final LocalPath localPath;
  private final WarmStart path = new WarmStart();
  private final WarmStart projector = new WarmStart();

  public Engine(Model model) {
    this.model = model;
    localPath = new LocalPath(model);
    onlyPoint = new Lazy<>(() -> SinglePoint.of(model.sets()));
  }

  /** x*, the minimiser of f over X. */
  public Outcome minimize() {
    return solve(0);
  }

  /** x_λ, the minimiser of f + λh. */
  public Outcome penalized(double lambda) {
    double inverseWeight =
        (double) model.sets().count() / Require.nonNegative(lambda, "λ (lambda)");
    return inverseWeight < 1e300 ? solve(inverseWeight) : unconstrained();
  }

  /** The minimiser of f over all of space. */
  public Outcome unconstrained() {
    return new Engine(model.over(List.of())).minimize();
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
        () -> new AugmentedLagrangian(distance, true, model.sets(), point));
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
    return Outcome.converged(
        x,
        f.value(x),
        "This is the set's own projection.",
        roundingAt(target) + roundingAt(x),
        WorkingSet.multiplierOfOnly(set, Vectors.difference(target, x)));
  }

  private Outcome solve(double inverseWeight) {
    if (model.start().local()) {
      return model.sets().families().stream().anyMatch(PiecewiseSet.class::isInstance)
          ? new Enumeration(model, inverseWeight).fromStart()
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
    if (!model.sets().isConvex()) {
      return new Enumeration(model, inverseWeight).solve();
    }
    if (!model.hasConvexObjective()) {
      return GlobalSearch.solve(model, inverseWeight);
    }
    return path.solve(
        inverseWeight,
        solver -> {},
        () ->
            new AugmentedLagrangian(model.objective(), true, model.sets(), Starts.inDomain(model)));
  }
}
