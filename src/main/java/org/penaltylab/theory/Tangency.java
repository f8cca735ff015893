package org.penaltylab.theory;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.penaltylab.linalg.Numbers;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Ball;
import org.penaltylab.model.Constraints;

/**
 * Finds a ball that meets another convex set in a single point p, where γ = 0: a step t along the
 * common tangent ends t from X = {p}, but only O(t²) from either set.
 */
final class Tangency {
  /** The most sets, since every pair is tried. */
  private static final int MOST_SETS = 300;

  /** The step along the tangent, as a share of the radius. */
  private static final double STEP = 1e-5;

  private Tangency() {}

  /** Which sets touch, and where. */
  static Optional<String> among(List<Constraints> sets) {
    if (sets.size() > MOST_SETS
        || sets.get(0).dimension() < 2
        || !sets.stream().allMatch(Constraints::isConvex)) {
      return Optional.empty();
    }
    for (Constraints first : sets) {
      for (Constraints other : sets) {
        if (first instanceof Ball ball && ball.radius() > 0) {
          Optional<String> found = touch(ball, other, sets);
          if (found.isPresent()) {
            return found;
          }
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> touch(Ball ball, Constraints other, List<Constraints> sets) {
    double[] centre = ball.centre();
    double[] point = new double[centre.length];
    other.project(0, centre, point);
    double gap = Vectors.distance(centre, point) - ball.radius();
    double size = Vectors.norm(centre) + ball.radius() + (other instanceof Ball b ? b.radius() : 0);
    if (Math.abs(gap) > 4 * Vectors.EPSILON * size) {
      return Optional.empty();
    }
    double[] tangent = perpendicular(Vectors.difference(point, centre));
    boolean slides =
        DoubleStream.of(STEP, -STEP)
            .mapToObj(step -> Vectors.along(point, step * ball.radius(), tangent))
            .anyMatch(x -> sets.stream().allMatch(set -> hugs(set, x, STEP * ball.radius())));
    return slides
        ? Optional.of(
            "regularity fails, since %s and %s only touch, at %s"
                .formatted(ball.name(), other.name(), Numbers.text(point)))
        : Optional.empty();
  }

  /** Whether a step that ends at x has left the set to second order at most. */
  private static boolean hugs(Constraints set, double[] x, double step) {
    double bend = set instanceof Ball ball && ball.radius() > 0 ? 1 / ball.radius() : 0;
    double rounding = 16 * Vectors.EPSILON * Vectors.norm(x);
    return set.distance(0, x) <= Math.min(bend * step * step, step / 100) + rounding;
  }

  /** A unit vector at right angles to the given one. */
  private static double[] perpendicular(double[] normal) {
    int least = 0;
    for (int i = 0; i < normal.length; i++) {
      least = Math.abs(normal[i]) < Math.abs(normal[least]) ? i : least;
    }
    double[] tangent = new double[normal.length];
    tangent[least] = 1;
    Vectors.addScaled(-normal[least] / Vectors.dot(normal, normal), normal, tangent);
    Vectors.scale(1 / Vectors.norm(tangent), tangent);
    return tangent;
  }
}
