package org.penaltylab.solvers.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.solvers.Checker;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Outcome;

/**
 * A ball that other convex sets only touch leaves X one point at most: the projection of the centre
 * on them. No multipliers exist there, so the augmented Lagrangian would lose half the digits.
 *
 * @param magnitude the size of the numbers that entered that projection
 */
@SuppressWarnings("ArrayRecordComponent")
public record SinglePoint(Ball ball, double[] x, double magnitude) {
  /** The most pairs of a ball and a set that are tried. */
  private static final double MOST_PAIRS = 1e4;

  /** The most operations, in a pass for each ball, for which the sets are also tried together. */
  private static final double MOST_WORK = 1e4;

  /** The one point of X, if a ball and the other sets touch there, to within rounding. */
  public static Optional<SinglePoint> of(Intersection sets) {
    long balls = sets.families().stream().filter(Ball.class::isInstance).count();
    if (!sets.isConvex() || (double) balls * (double) sets.count() > MOST_PAIRS) {
      return Optional.empty();
    }
    boolean together = sets.count() > 2 && (double) balls * sets.passCost() <= MOST_WORK;
    for (int k = 0; k < sets.families().size(); k++) {
      if (sets.families().get(k) instanceof Ball ball && ball.radius() > 0) {
        var checker = new Checker(Goal.of(new Distance(ball.centre()), sets));
        for (long j = 0; j < sets.count(); j++) {
          Constraints other = sets.member(j);
          var nearest = new SinglePoint(ball, new double[sets.dimension()], radius(other));
          other.project(0, ball.centre(), nearest.x);
          if (nearest.judgedBy(checker).isPresent()) {
            return Optional.of(nearest);
          }
        }
        Optional<SinglePoint> found =
            together
                ? onAllOthers(ball, k, sets).filter(p -> p.judgedBy(checker).isPresent())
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

  private static Optional<SinglePoint> onAllOthers(Ball ball, int position, Intersection sets) {
    List<Constraints> others = new ArrayList<>(sets.families());
    others.remove(position);
    var rest = new Intersection(sets.dimension(), others);
    Outcome nearest =
        new LocalSolver(new Distance(ball.centre()), true, rest, ball.centre()).solve(0);
    double largest = others.stream().mapToDouble(SinglePoint::radius).max().orElse(0);
    return Optional.of(nearest)
        .filter(Outcome::converged)
        .map(found -> new SinglePoint(ball, found.x(), largest + ball.radius()));
  }

  /** The minimiser of any f over X. */
  public Outcome minimiser(Objective f, Intersection sets) {
    return judgedBy(new Checker(Goal.of(f, sets))).orElseThrow();
  }

  private Optional<Outcome> judgedBy(Checker checker) {
    return checker.onlyPoint(ball, x, magnitude);
  }
}
