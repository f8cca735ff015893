package org.penaltylab.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.PortableRandom;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.work.Interrupts;

/** A half-line from x_λ, on which to find a point where F_λ has risen by a given ε. */
final class Ray {
  private static final int MOST_STEPS = 200;
  private static final double TOLERANCE = 1e-6;

  private final String name;
  private final Model model;
  private final double lambda;
  private final double[] origin;
  private final double[] direction;
  private final double floor;

  private Ray(String name, Model model, PathPoint centre, double[] direction) {
    this.name = name;
    this.model = model;
    this.direction = direction;
    lambda = centre.lambda();
    origin = centre.penalized().x();
    floor = model.penalized(lambda, origin);
  }

  /** Both ways along the lines to Πx_λ, to x* and to a random point. */
  static List<Ray> from(Model model, PathPoint centre, Outcome optimum) {
    double[] x = centre.penalized().x();
    List<Ray> rays = new ArrayList<>();
    centre
        .projection()
        .ifPresent(p -> addLine(rays, "X", model, centre, Vectors.difference(p.x(), x)));
    if (optimum.converged()) {
      addLine(rays, "x*", model, centre, Vectors.difference(optimum.x(), x));
    }
    addLine(rays, "a random point", model, centre, new PortableRandom(2718).next(x.length));
    return rays;
  }

  /** Empty if the direction is 0 or not finite. */
  static Optional<Ray> along(String name, Model model, PathPoint centre, double[] direction) {
    double[] unit =
        Vectors.along(new double[direction.length], 1 / Vectors.norm(direction), direction);
    return Vectors.isFinite(unit)
        ? Optional.of(new Ray(name, model, centre, unit))
        : Optional.empty();
  }

  private static void addLine(
      List<Ray> rays, String target, Model model, PathPoint centre, double[] towards) {
    along("towards " + target, model, centre, towards)
        .filter(
            ray ->
                rays.stream()
                    .noneMatch(old -> Vectors.distance(old.direction, ray.direction) < 1e-6))
        .ifPresent(
            ray -> {
              double[] away = Vectors.along(new double[towards.length], -1, ray.direction);
              rays.addAll(List.of(ray, new Ray("away from " + target, model, centre, away)));
            });
  }

  String name() {
    return name;
  }

  /** F_λ(x) − Opt_λ; NaN outside the domain of f. */
  private double rise(double[] x) {
    try {
      return model.penalized(lambda, x) - floor;
    } catch (NotFinite outsideTheDomain) {
      return Double.NaN;
    }
  }

  /** A point with F_λ = Opt_λ + ε; empty if F_λ stays lower, or ε is lost in its rounding. */
  Optional<double[]> reach(double epsilon) {
    double below = 0;
    double above = Double.POSITIVE_INFINITY;
    double step = Math.sqrt(epsilon / (1 + lambda));
    for (int trial = 0; trial < MOST_STEPS; trial++) {
      Interrupts.check();
      double[] x = Vectors.along(origin, step, direction);
      double rise = rise(x);
      if (Math.abs(rise - epsilon) <= TOLERANCE * epsilon + 4 * Math.ulp(floor)) {
        return epsilon > 100 * Math.ulp(floor) ? Optional.of(x) : Optional.empty();
      }
      if (rise < epsilon) {
        below = step;
      } else {
        above = step;
      }
      // Near x_λ the rise is quadratic in the step; where that guess leaves the bracket, bisect.
      double guess = rise > 0 ? step * Math.min(4, Math.sqrt(epsilon / rise)) : 4 * step;
      boolean useful = guess > below && guess < above && (trial < 8 || Double.isInfinite(above));
      step = useful ? guess : Double.isInfinite(above) ? 2 * step : (below + above) / 2;
    }
    return Optional.empty();
  }
}
