package org.penaltylab.studies;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.model.Slabs;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.judge.Judge;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.theory.ExactRegularity;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/** Measures γ(x) = 2h(x)/dist²(x, X), at one projection on X a point. For one thread. */
public final class RegularityStudy {
  /** Directions from the crossing of two lines that are tried, over half a turn. */
  private static final int DIRECTIONS = 360;

  /** A distance below this share of ‖x‖ that the projection cannot resolve counts as 0. */
  private static final double ROUNDING = 1e-11;

  private final Model model;
  private final Engine engine;
  private Scope scope = Scope.GLOBAL;
  private double least = 1;

  public RegularityStudy(Model model) {
    this.model = model;
    engine = new Engine(model);
  }

  /** Πx; it throws if X is empty. */
  Outcome project(double[] x) {
    if (model.sets().penalty(x) == 0) {
      return Judge.given(x, 0);
    }
    Outcome projection = engine.project(x);
    if (projection.status() == Status.INFEASIBLE) {
      throw new IllegalArgumentException(
          "X is empty, so there is no distance to it and no γ. " + projection.message());
    }
    return projection;
  }

  /** dist²(x, X): 0 within rounding of X, and NaN if the projection is too unsure to tell. */
  double squaredDistance(double[] x, Outcome projection) {
    if (!projection.converged()) {
      return Double.NaN;
    }
    double distance = Vectors.distance(x, projection.x());
    if (distance <= 10 * projection.error()) {
      return distance <= ROUNDING * Vectors.norm(x) ? 0 : Double.NaN;
    }
    scope = scope.and(projection.scope());
    least = Math.min(least, ratio(x, distance * distance));
    return distance * distance;
  }

  /** γ(x); NaN in X, where it is 0/0. */
  public double gamma(double[] x) {
    return gamma(x, project(x));
  }

  double gamma(double[] x, Outcome projection) {
    double squaredDistance = squaredDistance(x, projection);
    return squaredDistance > 0 ? ratio(x, squaredDistance) : Double.NaN;
  }

  private double ratio(double[] x, double squaredDistance) {
    return Math.min(1, 2 * model.sets().penalty(x) / squaredDistance);
  }

  /** The least γ(x) so far, and 1 before any. */
  double least() {
    return least;
  }

  /** What is known of γ from the sets' form, and from the points so far. */
  public String summary() {
    String sampled =
        scope == Scope.LOCAL
            ? "Some projections are only local, so γ(x) may be larger than shown."
            : "The least γ(x) sampled is " + Numbers.text(least, 3) + "; γ is no larger.";
    return ExactRegularity.of(model.sets()).map(gamma -> gamma + ". ").orElse("") + sampled;
  }

  /** The two lines through the origin of the plane at ± half this angle to the first axis. */
  public static Constraints twoLines(double degrees) {
    double half = Math.toRadians(Require.finite(degrees, "The angle")) / 2;
    double[][] normals = {{-Math.sin(half), Math.cos(half)}, {Math.sin(half), Math.cos(half)}};
    return Slabs.of(normals, new double[2], new double[2])
        .named("two lines")
        .namedEach("the first line", "the second line");
  }

  /** The least and the largest γ(x) on the unit circle, for two lines at an angle in (0°, 90°]. */
  public static DoubleSummaryStatistics onTheCircle(double degrees) {
    var sets = new Intersection(2, List.of(twoLines(degrees)));
    // X is the origin, so on the unit circle γ(x) = 2h(x).
    return IntStream.range(0, DIRECTIONS)
        .mapToDouble(k -> Math.PI * k / DIRECTIONS)
        .map(turn -> 2 * sets.penalty(new double[] {Math.cos(turn), Math.sin(turn)}))
        .summaryStatistics();
  }
}
