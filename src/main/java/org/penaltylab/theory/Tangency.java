package org.penaltylab.theory;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.ladder.Engine;

/**
 * Finds a ball that meets another convex set in a single point p, where γ = 0: a step t along the
 * common tangent ends t from X = {p}, but only O(t²) from either set.
 */
final class Tangency {
  /** The step along the tangent, as a share of the radius. */
  private static final double STEP = 1e-5;

  private Tangency() {}

  /** Where the sets touch, if they do and no further set cuts across the tangent. */
  static Optional<double[]> among(Intersection sets, List<Constraints> members) {
    return Engine.onlyPoint(sets)
        .map(Certificate.OnlyPoint::x)
        .filter(point -> point.length > 1)
        .filter(
            point ->
                members.stream()
                    .anyMatch(set -> set instanceof Ball ball && slides(ball, point, members)));
  }

  private static boolean slides(Ball ball, double[] point, List<Constraints> members) {
    double[] tangent = perpendicular(Vectors.difference(point, ball.centre()));
    double length = STEP * ball.radius();
    return DoubleStream.of(length, -length)
        .mapToObj(step -> Vectors.along(point, step, tangent))
        .anyMatch(x -> length > 0 && members.stream().allMatch(set -> hugs(set, x, length)));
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
