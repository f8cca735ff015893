package org.penaltylab.studies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.PortableRandom;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.theory.Bounds;
import org.penaltylab.theory.Observation;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.Quantity;
import org.penaltylab.theory.Side;
import org.penaltylab.work.Lazy;

/**
 * Searches the points with F_λ ≤ Opt_λ + ε for the one at which a quantity is largest, or smallest:
 * an ascent along the edge of that set, from the best of a few points. It is a local search. It
 * starts where it ended for the last ε, so it serves one thread and is quickest for ε in order.
 */
final class WorstPoints {
  /** A quantity, and the side on which a bound limits it. */
  record Aim(Quantity quantity, Side side) {
    String text() {
      return (side == Side.UPPER ? "largest " : "smallest ") + quantity.column();
    }
  }

  private static final List<Aim> AIMS =
      Bounds.INEXACT.stream()
          .map(b -> new Aim(b.quantity(), b.side()))
          .distinct()
          .sorted(Comparator.comparing(Aim::quantity))
          .toList();

  private static final int MOST_STEPS = 30;
  private static final int SCATTERED_LINES = 4;
  private static final int FEW_VARIABLES = 6;
  private static final int AROUND = 24;
  private static final double SHORTEST_STEP = 1e-3;

  /** A gain of less than this share of the value is none. */
  private static final double GAIN = 1e-3;

  private final Model model;
  private final PathPoint centre;
  private final Outcome optimum;
  private final Outcome free;
  private final Engine engine;
  private final Optional<double[][]> curvatureOfF;
  private final PortableRandom random = new PortableRandom(3141);
  private final Map<Aim, List<double[]>> lastOffsets = new HashMap<>();
  private double lastScattered = Double.NaN;

  /** {@code free} minimises f, and is the only worst point that may lie off the edge. */
  WorstPoints(Model model, PathPoint centre, Outcome optimum, Outcome free) {
    this.model = model;
    this.centre = centre;
    this.optimum = optimum;
    this.free = free;
    engine = new Engine(model);
    curvatureOfF = LevelSet.curvatureOfF(model, centre.penalized().x());
  }

  /** The worst point for each aim for which it is worse than the known points on the edge. */
  Map<Aim, double[]> at(double epsilon, List<Observation> known) {
    var set = new LevelSet(model, centre, epsilon, curvatureOfF);
    List<Point> given = known.stream().map(seen -> new Point(seen.point())).toList();
    List<Point> starts = new ArrayList<>(given);
    // The shape of the set changes slowly, so in many variables new starts come once in a decade.
    boolean scatters =
        model.dimension() <= FEW_VARIABLES
            || !(Math.abs(Math.log10(epsilon / lastScattered)) < 0.99);
    if (scatters) {
      lastScattered = epsilon;
      starts.addAll(scattered(set));
      starts.addAll(aroundThePlane(set));
    }
    Map<Aim, double[]> worst = new LinkedHashMap<>();
    for (Aim aim : AIMS) {
      Comparator<Point> order = Comparator.comparingDouble(point -> point.score(aim));
      List<Point> last =
          lastOffsets.getOrDefault(aim, List.of()).stream()
              .flatMap(offset -> set.edge(offset).stream())
              .map(Point::new)
              .toList();
      Optional<Point> leader =
          Stream.concat(starts.stream(), last.stream().limit(1))
              .filter(point -> Double.isFinite(point.score(aim)))
              .max(order);
      if (leader.isEmpty()) {
        continue;
      }
      Point first = ascend(set, aim, leader.get());
      // The far end of a long set is often a second peak, which may overtake the first.
      Optional<Point> far =
          scatters || last.size() < 2
              ? set.edge(Vectors.difference(centre.penalized().x(), first.x)).map(Point::new)
              : Optional.of(last.get(1));
      List<Point> peaks =
          Stream.concat(
                  Stream.of(first),
                  far
                      .filter(point -> point.isRivalOf(first, aim))
                      .map(point -> ascend(set, aim, point))
                      .stream())
              .sorted(order.reversed())
              .toList();
      lastOffsets.put(aim, peaks.stream().map(peak -> set.offset(peak.x)).toList());
      // f(Πx) is flat where Πx is a corner of X, and the points furthest from x* lie beyond that.
      if (aim.quantity() == Quantity.DIST_TO_OPT_SQ) {
        starts.addAll(peaks);
      }
      Point best = peaks.get(0);
      if (aim.equals(new Aim(Quantity.F_GAP, Side.UPPER)) && free.converged()) {
        var inside = new Point(free.x());
        if (inside.score(aim) > 0 && inside.beats(best, aim) && set.contains(inside.x)) {
          best = inside;
        }
      }
      Point found = best;
      if (given.stream().allMatch(point -> found.beats(point, aim))
          && Evaluation.isDefined(model.objective(), found.x)) {
        worst.put(aim, found.x);
      }
    }
    return worst;
  }

  /** Both ends of some random lines, which are turned towards the long axes of the set. */
  private List<Point> scattered(LevelSet set) {
    List<Point> points = new ArrayList<>();
    for (int k = 0; k < SCATTERED_LINES && model.dimension() > 1; k++) {
      double[] slope = random.next(model.dimension());
      for (double[] x : set.edge(random.next(model.dimension())).stream().toList()) {
        double[] tangent = set.tangent(x, slope);
        for (double step : new double[] {-2, 2}) {
          set.edge(Vectors.along(set.offset(x), step, tangent))
              .ifPresent(end -> points.add(new Point(end)));
        }
      }
    }
    return points;
  }

  /** In two variables, points all round the edge, evenly spaced in the set's own metric. */
  private List<Point> aroundThePlane(LevelSet set) {
    List<Point> points = new ArrayList<>();
    Optional<double[]> next =
        model.dimension() == 2 ? set.edge(new double[] {1, 0}) : Optional.empty();
    for (int k = 0; k < AROUND && next.isPresent(); k++) {
      points.add(new Point(next.get()));
      double[] offset = set.offset(next.get());
      double[] tangent = set.tangent(next.get(), new double[] {-offset[1], offset[0]});
      next = set.edge(Vectors.along(offset, 8.0 / AROUND, tangent));
    }
    return points;
  }

  private Point ascend(LevelSet set, Aim aim, Point start) {
    Point best = start;
    double step = 0.25;
    for (int k = 0; k < MOST_STEPS && model.dimension() > 1; k++) {
      Point from = best;
      double[] offset = set.offset(from.x);
      double[] slope = from.slope(aim, Vectors.norm(offset));
      double[] tangent = set.tangent(from.x, slope);
      double promised = Vectors.dot(slope, tangent);
      double least = GAIN * Math.abs(from.score(aim));
      while (step >= SHORTEST_STEP && step * promised > least) {
        Point trial = set.edge(Vectors.along(offset, step, tangent)).map(Point::new).orElse(from);
        if (trial.score(aim) - from.score(aim) >= step * promised / 4) {
          best = trial;
          step = Math.min(2, 2 * step);
          break;
        }
        step /= 3;
      }
      if (!best.beats(from, aim)) {
        break;
      }
    }
    return best;
  }

  /** Πx; NaN if there is none. */
  private double[] project(double[] x) {
    return coordinates(
        optimum.conflict().isEmpty() ? Optional.of(engine.project(x)) : Optional.empty());
  }

  private double[] coordinates(Optional<Outcome> projection) {
    return projection
        .filter(Outcome::converged)
        .map(Outcome::x)
        .orElseGet(
            () -> DoubleStream.generate(() -> Double.NaN).limit(model.dimension()).toArray());
  }

  /** A point, which is projected at most once. */
  private final class Point {
    final double[] x;
    final Lazy<double[]> projection;
    final Map<Aim, Double> scores = new HashMap<>();

    Point(double[] x) {
      this.x = x;
      projection = new Lazy<>(() -> project(x));
    }

    Point(PathPoint measured) {
      x = measured.penalized().x();
      projection = new Lazy<>(() -> coordinates(measured.projection()));
    }

    boolean beats(Point other, Aim aim) {
      return Double.isNaN(other.score(aim))
          || score(aim) > other.score(aim) + GAIN * Math.abs(other.score(aim));
    }

    boolean isRivalOf(Point peak, Aim aim) {
      return score(aim) > peak.score(aim) - 0.9 * Math.abs(peak.score(aim));
    }

    /** Larger is worse; NaN if the quantity does not exist. */
    double score(Aim aim) {
      return scores.computeIfAbsent(aim, this::measure);
    }

    private double measure(Aim aim) {
      double best = optimum.converged() ? optimum.objective() : Double.NaN;
      double value =
          switch (aim.quantity()) {
            case OPT_GAP -> best - model.penalized(centre.lambda(), x);
            case F_GAP -> best - LevelSet.f(model, x);
            case H -> model.sets().penalty(x);
            case DIST_TO_OPT_SQ ->
                optimum.converged() ? Vectors.squaredDistance(x, optimum.x()) : Double.NaN;
            case DIST_TO_SET_SQ -> Vectors.squaredDistance(x, projection.get());
            case PROJECTED_GAP -> LevelSet.f(model, projection.get()) - best;
          };
      return aim.side() == Side.UPPER ? value : -value;
    }

    /** The gradient of the score, in a set of about this radius. */
    double[] slope(Aim aim, double radius) {
      double[] slope = new double[x.length];
      switch (aim.quantity()) {
        // It is the same all along the edge.
        case OPT_GAP -> {}
        case F_GAP -> Vectors.addScaled(-1, LevelSet.gradientOfF(model, x), slope);
        case H -> model.sets().penalty(x, slope);
        case DIST_TO_OPT_SQ -> Vectors.addScaled(2, Vectors.difference(x, optimum.x()), slope);
        case DIST_TO_SET_SQ -> Vectors.addScaled(2, Vectors.difference(x, projection.get()), slope);
        case PROJECTED_GAP -> {
          // The Jacobian of Π is symmetric, so one difference along ∇f(Πx) gives the chain rule.
          double[] gradientThere = LevelSet.gradientOfF(model, projection.get());
          double step = 1e-4 * radius / Vectors.norm(gradientThere);
          double[] moved = Vectors.along(x, step, gradientThere);
          if (Vectors.isFinite(moved)) {
            Vectors.addScaled(
                1 / step, Vectors.difference(project(moved), projection.get()), slope);
          }
        }
      }
      Vectors.scale(aim.side() == Side.UPPER ? 1 : -1, slope);
      return slope;
    }
  }
}
