package org.penaltylab.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.global.Effort;
import org.penaltylab.solvers.judge.Judge;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.solvers.penalties.PenaltySolver;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.PenaltyPath;
import org.penaltylab.theory.Quantity;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Progress;
import org.penaltylab.work.Require;

/**
 * Measures the six quantities at any λ, each with its error. Where minimisers come from a search,
 * every point of a path is a start for the others, so that none of them lies below a minimiser. It
 * keeps warm starts, and measures against the x* of the last path that it made: one thread.
 */
public final class PathMeter {
  /** Each round of mending starts from the points that the last one found. */
  private static final int MOST_ROUNDS = 12;

  /** A value lower by this share is no tie. */
  private static final double CLEARLY = 1e-9;

  /** x*, with the means to measure against it. */
  private record Reference(Outcome optimum, Lazy<ObjectiveGap> gap) {}

  private final Model model;
  private final PenaltyTerm penalty;
  private final Engine engine;
  private final PenaltySolver solver;
  private @Nullable Reference reference;

  /** For the paper's penalty. */
  public PathMeter(Model model) {
    this(PenaltyKind.DISTANCE.on(model));
  }

  public PathMeter(PenaltyTerm penalty) {
    this(penalty, new Engine(penalty.model()));
  }

  private PathMeter(PenaltyTerm penalty, Engine engine) {
    this.penalty = penalty;
    this.engine = engine;
    model = penalty.model();
    solver = penalty.solver(engine);
  }

  public PenaltyTerm penalty() {
    return penalty;
  }

  /** A meter with the same x*, whose solves do not depend on those that this one has made. */
  public PathMeter withoutWarmStarts() {
    var meter = new PathMeter(penalty, engine.withoutWarmStarts());
    meter.reference = reference;
    return meter;
  }

  private Reference reference() {
    return reference == null ? measureAgainst(engine.minimize()) : reference;
  }

  private Reference measureAgainst(Outcome optimum) {
    if (reference == null || !reference.optimum.equals(optimum)) {
      reference =
          new Reference(optimum, new Lazy<>(() -> new ObjectiveGap(model.objective(), optimum)));
    }
    return reference;
  }

  /** From now on, measures against this path's x*. */
  void measureAgainst(PenaltyPath path) {
    measureAgainst(path.optimum());
  }

  private ObjectiveGap gap() {
    return reference().gap.get();
  }

  /** x*, or why there is none. */
  public Outcome optimum() {
    return reference().optimum;
  }

  /** g = ‖∇f(x*)‖. */
  public Measured gradientNorm() {
    return optimum().converged() ? gap().gradientNorm() : Measured.MISSING;
  }

  /** f(x) − f* for a point that is known to within {@code error}. */
  public Measured objectiveGap(double[] x, double error) {
    return optimum().converged() ? gap().at(x, error) : Measured.MISSING;
  }

  /** The minimiser of f over all of space, which is no higher than the path's points. */
  public Outcome unconstrained(PenaltyPath path) {
    return solve(engine.withoutWarmStarts(), 0, starts(path));
  }

  /** The path over the given values; after an interrupt, the part of it that was done. */
  public PenaltyPath sweep(double... lambdas) {
    Require.atLeast(1, Require.present(lambdas, "λ (lambda)").length, "The number of values of λ");
    Arrays.stream(lambdas).forEach(penalty.kind()::require);
    double[] ascending = Arrays.stream(lambdas).sorted().distinct().toArray();
    try (Progress progress = Progress.start("Sweeping λ", ascending.length + 1)) {
      PenaltyPath path = withoutPoints();
      try {
        // Downward from x*, each solve starts next to its answer.
        for (int k = ascending.length - 1; k >= 0; k--) {
          progress.reached(ascending.length - k);
          path = including(path, ascending[k]);
        }
      } catch (CancellationException interrupted) {
        // The thread's flag is still set, and the path says that it is incomplete.
        measureAgainst(path);
      }
      Map<Double, PathPoint> done = new HashMap<>();
      path.points().forEach(point -> done.put(point.lambda(), point));
      List<PathPoint> points =
          Arrays.stream(lambdas).filter(done::containsKey).mapToObj(done::get).toList();
      return new PenaltyPath(
          penalty, path.optimum(), path.gradientNorm(), points, points.size() == lambdas.length);
    }
  }

  /** The path that is x* alone. */
  public PenaltyPath withoutPoints() {
    return new PenaltyPath(penalty, optimum(), gradientNorm(), List.of(), true);
  }

  /** The path with x_λ as its last point. */
  public PenaltyPath including(PenaltyPath path, double lambda) {
    measureAgainst(path);
    PathPoint point = measure(lambda, solve(engine, penalty.kind().require(lambda), starts(path)));
    List<PathPoint> points = new ArrayList<>(path.points());
    points.add(point);
    return mended(
        new PenaltyPath(penalty, path.optimum(), path.gradientNorm(), points, path.complete()),
        point.places());
  }

  /** The path, with each minimiser that one of the points undercuts solved again from there. */
  public PenaltyPath mended(PenaltyPath given, List<double[]> lower) {
    measureAgainst(given);
    PenaltyPath path = given;
    List<double[]> fresh = engine.searches() ? lower : List.of();
    for (int round = 0; round < MOST_ROUNDS && !fresh.isEmpty(); round++) {
      List<double[]> found = new ArrayList<>();
      if (engine.isUndercut(optimum(), Double.POSITIVE_INFINITY, fresh)) {
        Outcome again = engine.minimize(fresh, Effort.BRIEF);
        if (differs(again, optimum())) {
          found.add(measureAgainst(again).optimum.x());
        }
      }
      boolean moved = !found.isEmpty();
      List<PathPoint> points = new ArrayList<>();
      for (PathPoint point : path.points()) {
        Outcome solved = point.penalized();
        if (isUndercut(solved, point.lambda(), fresh)) {
          solved = solve(engine, point.lambda(), fresh);
        }
        if (differs(solved, point.penalized())) {
          point = measure(point.lambda(), solved);
          found.addAll(point.places());
        } else if (moved) {
          point = measure(point.lambda(), point.penalized());
        }
        points.add(point);
      }
      if (!found.isEmpty()) {
        path = new PenaltyPath(penalty, optimum(), gradientNorm(), points, path.complete());
      }
      fresh = found;
    }
    return path;
  }

  private boolean isUndercut(Outcome solved, double lambda, List<double[]> points) {
    if (penalty.kind() == PenaltyKind.DISTANCE || lambda == 0) {
      return engine.isUndercut(solved, lambda, points);
    }
    if (!solved.converged()) {
      return false;
    }
    double least = penalty.penalized(lambda, solved.x());
    double noise =
        penalty.weight(lambda) * penalty.variation(solved.x(), solved.error())
            + CLEARLY * Math.abs(least);
    return points.stream()
        .anyMatch(
            x ->
                Evaluation.isDefined(model.objective(), x)
                    && penalty.penalized(lambda, x) < least - noise);
  }

  /** Rounding in f can make a point seem lower, and a descent from it then returns. */
  private static boolean differs(Outcome again, Outcome before) {
    double noise = again.converged() && before.converged() ? again.error() + before.error() : 0;
    return again.status() != before.status() || Vectors.distance(again.x(), before.x()) > noise;
  }

  private List<double[]> starts(PenaltyPath path) {
    return engine.searches() ? path.places() : List.of();
  }

  /** A lambda that had no value on the way costs this one point, and not the whole sweep. */
  private Outcome solve(Engine free, double lambda, List<double[]> starts) {
    Outcome optimum = optimum();
    try {
      return lambda > 0
          ? solver.solve(lambda, this::optimum, starts)
          : free.penalized(0, starts, Effort.after(optimum));
    } catch (NotFinite outsideTheDomain) {
      return Outcome.unfinished(
          model.objective(),
          optimum.x(),
          Message.of(Cause.REPORTED, String.valueOf(outsideTheDomain.getMessage())));
    }
  }

  /** x_λ from the last solve, with nothing measured. */
  Outcome unmeasured(double lambda) {
    return solve(engine, lambda, List.of());
  }

  /** x_λ, its projection, and whichever of the six quantities exist. */
  public PathPoint at(double lambda) {
    return including(withoutPoints(), lambda).points().get(0);
  }

  /** The same measurements at any point in place of x_λ. */
  public PathPoint measure(double lambda, double[] x) {
    Require.nonNegative(lambda, "λ (lambda)");
    double[] point = Require.vector(x, model.dimension(), "The point x");
    return measure(lambda, Judge.given(point, model.objective().value(point)));
  }

  private PathPoint measure(double lambda, Outcome penalized) {
    Outcome best = optimum();
    Map<Quantity, Measured> values = new EnumMap<>(Quantity.class);
    if (!penalized.converged()) {
      return new PathPoint(lambda, penalized, Optional.empty(), values);
    }
    if (penalty.kind() == PenaltyKind.EXACT
        && best.converged()
        && Arrays.equals(penalized.x(), best.x())) {
      // x_λ is x* itself, so the error of that point cancels.
      Arrays.stream(Quantity.values())
          .forEach(quantity -> values.put(quantity, new Measured(0, 0)));
      return new PathPoint(lambda, penalized, Optional.of(penalized), values);
    }
    double[] x = penalized.x();
    double error = penalized.error();
    // √(2h) is a root mean square of distances, so it moves no further than x does.
    Measured twiceH = Measured.square(Math.sqrt(2 * model.sets().penalty(x)), error);
    Measured h =
        new Measured(twiceH.value() / 2, twiceH.error() / 2 + model.sets().penaltyError(x));
    values.put(Quantity.H, h);
    if (best.converged()) {
      Measured rise = gap().at(x, error);
      values.put(Quantity.F_GAP, new Measured(0 - rise.value(), rise.error()));
      Measured term =
          penalty.kind() == PenaltyKind.DISTANCE
              ? h
              : new Measured(penalty.value(x), penalty.variation(x, error));
      double weight = penalty.weight(lambda);
      // A slack below the rounding of x leaves a barrier without a value.
      if (Double.isFinite(term.error())) {
        values.put(
            Quantity.OPT_GAP,
            new Measured(
                0 - rise.value() - weight * term.value(), rise.error() + weight * term.error()));
      }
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
          // X may reach beyond the domain of f.
          if (best.converged() && Evaluation.isDefined(model.objective(), nearest.x())) {
            values.put(
                Quantity.PROJECTED_GAP,
                best.finite().isPresent()
                    ? gap().at(nearest.x(), both)
                    : gap().atProjection(nearest, both));
          }
        });
    return new PathPoint(lambda, penalized, projection, values);
  }
}
