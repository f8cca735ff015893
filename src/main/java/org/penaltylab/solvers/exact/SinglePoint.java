package org.penaltylab.solvers.exact;

import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Ball;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.solvers.Candidates;

/**
 * A ball that another convex set only touches leaves X one point at most: that set's projection of
 * the centre. No multipliers exist there, so the augmented Lagrangian would lose half the digits.
 */
public final class SinglePoint {
  /** The most pairs of a ball and a set that are tried. */
  private static final double MOST_PAIRS = 1e4;

  private SinglePoint() {}

  /** The one point of X, if a ball and another set touch there, to within rounding. */
  public static Optional<double[]> of(Intersection sets) {
    long balls = sets.families().stream().filter(Ball.class::isInstance).count();
    if (!sets.isConvex() || (double) balls * (double) sets.count() > MOST_PAIRS) {
      return Optional.empty();
    }
    double[] point = new double[sets.dimension()];
    for (Constraints family : sets.families()) {
      if (family instanceof Ball ball && ball.radius() > 0) {
        double[] centre = ball.centre();
        for (long j = 0; j < sets.count(); j++) {
          Constraints other = sets.member(j);
          other.project(0, centre, point);
          double size =
              ball.magnitude() + ball.radius() + (other instanceof Ball b ? b.radius() : 0);
          double rounding = 4 * Vectors.EPSILON * size;
          if (Math.abs(Vectors.distance(centre, point) - ball.radius()) <= rounding) {
            return Optional.of(point)
                .filter(p -> Candidates.worstViolation(sets, p) <= 4 * rounding);
          }
        }
      }
    }
    return Optional.empty();
  }
}
