package org.penaltylab.solvers.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.penaltylab.intervals.Fractions;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.solvers.Certificate.OnlyPoint;
import org.penaltylab.solvers.Outcome;

/**
 * A ball that other convex sets only touch leaves X one point at most: the projection of the centre
 * on them. No multipliers exist there, so the augmented Lagrangian would lose half the digits.
 */
public final class SinglePoint {

  private SinglePoint() {}

  /**
   * The one point of X, if a ball and the other sets touch there, to within rounding.
   *
   * @param projection of a point on some sets
   */
  public static Optional<OnlyPoint> of(
      Intersection sets, BiFunction<Intersection, double[], Outcome> projection) {
    long balls = sets.families().stream().filter(Ball.class::isInstance).count();
    if (!sets.isConvex() || (double) balls * (double) sets.count() > Limits.CONTACT_MOST_PAIRS) {
      return Optional.empty();
    }
    boolean together =
        sets.count() > 2 && (double) balls * sets.passCost() <= Limits.CONTACT_MOST_WORK;
    for (int k = 0; k < sets.families().size(); k++) {
      if (sets.families().get(k) instanceof Ball ball && ball.radius() > 0) {

        for (long j = 0; j < sets.count(); j++) {
          Constraints other = sets.member(j);
          var nearest = new OnlyPoint(ball, new double[sets.dimension()], radius(other));
          other.project(0, ball.centre(), nearest.x());
          Arrays.setAll(nearest.x(), i -> Fractions.tidy(nearest.x()[i]));
          if (nearest.holdsIn(sets)) {
            return Optional.of(nearest);
          }
        }
        Optional<OnlyPoint> found =
            together
                ? onAllOthers(ball, k, sets, projection).filter(p -> p.holdsIn(sets))
                : Optional.empty();
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  private static double radius(Constraints set) {
    return set instanceof Ball ball ? ball.radius() : 0;
  }

  private static Optional<OnlyPoint> onAllOthers(
      Ball ball,
      int position,
      Intersection sets,
      BiFunction<Intersection, double[], Outcome> projection) {
    List<Constraints> others = new ArrayList<>(sets.families());
    others.remove(position);
    var rest = new Intersection(sets.dimension(), others);
    Outcome nearest = projection.apply(rest, ball.centre());
    double largest = others.stream().mapToDouble(SinglePoint::radius).max().orElse(0);
    return Optional.of(nearest)
        .filter(Outcome::converged)
        .map(found -> new OnlyPoint(ball, found.x(), largest + ball.radius()));
  }
}
