package org.penaltylab.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.global.Engine;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.PenaltyPath;
import org.penaltylab.theory.Quantity;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Progress;
import org.penaltylab.work.Require;

/** Measures the six quantities at any λ, each with its error. It keeps warm starts: one thread. */
public final class PathMeter {
  private final Model model;
  private final Engine engine;
  private final Lazy<Outcome> optimum;
  private final Lazy<ObjectiveGap> gap;

  public PathMeter(Model model) {
    this.model = model;
    engine = new Engine(model);
    optimum = new Lazy<>(engine::minimize);
    gap = new Lazy<>(() -> new ObjectiveGap(model.objective(), optimum()));
  }

  private PathMeter(PathMeter other) {
    model = other.model;
    engine = new Engine(model);
    optimum = other.optimum;
    gap = other.gap;
  }

  /** A meter with the same x*, whose solves do not depend on those that this one has made. */
  public PathMeter withoutWarmStarts() {
    return new PathMeter(this);
  }

  /** x*, or why there is none. */
  public Outcome optimum() {
    return optimum.get();
  }

  /** g = ‖∇f(x*)‖. */
  public Measured gradientNorm() {
    return optimum().converged() ? gap.get().gradientNorm() : Measured.MISSING;
  }

  /** f(x) − f* for a point that is known to within {@code error}. */
  public Measured objectiveGap(double[] x, double error) {
    return optimum().converged() ? gap.get().at(x, error) : Measured.MISSING;
  }

  /** The path over the given values; after an interrupt, the part of it that was done. */
  public PenaltyPath sweep(double... lambdas) {
    Require.atLeast(1, Require.present(lambdas, "λ (lambda)").length, "The number of values of λ");
    Arrays.stream(lambdas).forEach(lambda -> Require.nonNegative(lambda, "λ (lambda)"));
    double[] ascending = Arrays.stream(lambdas).sorted().distinct().toArray();
    Map<Double, PathPoint> done = new TreeMap<>();
    try (Progress progress = Progress.start("Sweeping λ", ascending.length + 1)) {
      Measured gradientNorm = gradientNorm();
      try {
        // Downward from x*, each solve starts next to its answer.
        for (int k = ascending.length - 1; k >= 0; k--) {
          progress.reached(ascending.length - k);
          done.put(ascending[k], at(ascending[k]));
        }
      } catch (CancellationException interrupted) {
        // The thread's flag is still set, and the path says that it is incomplete.
      }
      List<PathPoint> points = new ArrayList<>();
      Arrays.stream(lambdas)
          .filter(done::containsKey)
          .forEach(lambda -> points.add(done.get(lambda)));
      return new PenaltyPath(
          model, optimum(), gradientNorm, points, points.size() == lambdas.length);
    }
  }

  /** x_λ, its projection, and whichever of the six quantities exist. */
  public PathPoint at(double lambda) {
    // x* comes first, since it is the warm start.
    optimum();
    return measure(lambda, engine.penalized(lambda));
  }

  /** The same measurements at any point in place of x_λ. */
  public PathPoint measure(double lambda, double[] x) {
    Require.nonNegative(lambda, "λ (lambda)");
    double[] point = Require.vector(x, model.dimension(), "The point x");
    return measure(lambda, Outcome.given(point, model.objective().value(point)));
  }

  private PathPoint measure(double lambda, Outcome penalized) {
    Outcome best = optimum();
    Map<Quantity, Measured> values = new EnumMap<>(Quantity.class);
    if (!penalized.converged()) {
      return new PathPoint(lambda, penalized, Optional.empty(), values);
    }
    double[] x = penalized.x();
    double error = penalized.error();
    // √(2h) is a root mean square of distances, so it moves no further than x does.
    Measured twiceH = Measured.square(Math.sqrt(2 * model.sets().penalty(x)), error);
    Measured h = new Measured(twiceH.value() / 2, twiceH.error() / 2);
    values.put(Quantity.H, h);
    if (best.converged()) {
      Measured rise = gap.get().at(x, error);
      values.put(Quantity.F_GAP, new Measured(0 - rise.value(), rise.error()));
      values.put(
          Quantity.OPT_GAP,
          new Measured(0 - rise.value() - lambda * h.value(), rise.error() + lambda * h.error()));
      values.put(
          Quantity.DIST_TO_OPT_SQ,
          Measured.square(
              Vectors.distance(x, best.x()),
              error + best.error() + penalized.drift() + best.drift()));
    }
    Optional<Outcome> projection =
        best.conflict().isEmpty()
            ? Optional.of(engine.project(x)).filter(Outcome::converged)
            : Optional.empty();
    projection.ifPresent(
        nearest -> {
          double both = error + nearest.error();
          values.put(
              Quantity.DIST_TO_SET_SQ, Measured.square(Vectors.distance(x, nearest.x()), both));
          if (best.converged()) {
            values.put(Quantity.PROJECTED_GAP, gap.get().atProjection(nearest, both));
          }
        });
    return new PathPoint(lambda, penalized, projection, values);
  }
}
