package org.penaltylab.solvers.judge;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Objective;
import org.penaltylab.model.RowFamily;
import org.penaltylab.solvers.Candidates;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.local.KktResiduals;

/**
 * Whether a goal falls without end along a ray that starts at a feasible point and stays feasible.
 */
final class RayCheck {

  private final Goal goal;
  private final Objective f;
  private final double[] x;
  private final double[] direction;

  RayCheck(Goal goal, double[] x, double[] direction) {
    this.goal = goal;
    this.f = goal.f();
    this.x = x;
    this.direction = direction;
  }

  /** All but the feasibility of the start. */
  boolean isEndless() {
    if (f.lowerBound().isPresent()) {
      return false;
    }
    double[] far = Vectors.along(x, Limits.RAY_FAR, direction);
    boolean falls =
        f.isQuadratic()
            ? quadraticFalls()
            : falls(point -> Evaluation.value(f, point), Limits.RAY_FAR);
    if (falls && violation(goal.weighted(0), far) <= Tolerances.FULL.gap() && staysAsNear()) {
      return true;
    }
    return goal.isPenalized()
        && f.convexity() != Convexity.CONVEX
        && violation(goal, far) <= Tolerances.FULL.gap()
        && outrunsPenalty();
  }

  private static double violation(Goal of, double[] point) {
    return KktResiduals.farViolation(of, point);
  }

  /**
   * Beside a parabola the distance grows, though ever more slowly than the ray. A convex set that
   * holds the far end within rounding has to hold the nearer points too.
   */
  private boolean staysAsNear() {
    if (goal.sets().families().stream().allMatch(RowFamily.class::isInstance)) {
      return true;
    }
    double length = Math.max(1, Vectors.norm(x));
    double here = Candidates.worstViolation(goal.sets(), x);
    for (double t = length / 16; t < length / Vectors.EPSILON; t *= 4) {
      double allowed = 2 * here + Tolerances.FULL.feasibility() * length + Tolerances.NOISE * t;
      if (!(Candidates.worstViolation(goal.sets(), Vectors.along(x, t, direction)) <= allowed)) {
        return false;
      }
    }
    return true;
  }

  /** The penalty grows as t² at most, so the far end of the ray decides, whatever λ is. */
  private boolean outrunsPenalty() {
    double[] far = Vectors.along(x, Limits.RAY_FAR, direction);
    double last = Evaluation.value(f, far);
    boolean superquadratic = true;
    boolean below = true;
    for (double t = Limits.RAY_FAR; t > Limits.RAY_FAR / Limits.RAY_LAST_STRETCH; t /= 10) {
      double[] point = Vectors.along(x, t, direction);
      double value = Evaluation.value(f, point);
      double nearer = Evaluation.value(f, Vectors.along(x, t / 10, direction));
      boolean overflows = value == Double.NEGATIVE_INFINITY;
      superquadratic &= overflows || (nearer < 0 && value < Limits.RAY_FASTER_THAN_SQUARE * nearer);
      below &=
          overflows
              || (value < 2 * nearer
                  && nearer < 0
                  && goal.distances(point).penalty() < -value * (1 - Tolerances.FULL.gap()));
    }
    // Where the two cancel to leading order, the part of the ray with digits left has to tell.
    boolean cancel =
        last < 0 && Math.abs(last + goal.distances(far).penalty()) <= -Tolerances.NOISE * last;
    return superquadratic
        || below
        || (cancel
            && falls(
                point -> Evaluation.value(f, point) + goal.distances(point).penalty(),
                Math.max(1, Vectors.largest(x)) * Limits.RAY_DIGITS_LEFT));
  }

  private boolean quadraticFalls() {
    Optional<Curvature> known = f.hessian(x);
    if (known.isEmpty()) {
      return falls(point -> Evaluation.value(f, point), Limits.RAY_FAR);
    }
    Curvature hessian = known.get();
    double[] sizes = Vectors.absolute(direction);
    double[] cancelled = hessian.timesAbsolute(direction);
    double curvature = Vectors.dot(direction, hessian.times(direction));
    if (curvature < -Tolerances.FULL.gap() * Vectors.dot(sizes, cancelled)) {
      return true;
    }
    // Along a direction without curvature a convex f has the same slope everywhere, and the origin
    // shows it without rounding. Any other slope must not be due to x's tolerance.
    boolean convex = f.convexity() == Convexity.CONVEX;
    double[] gradient = f.gradient(convex ? new double[x.length] : x);
    double noise =
        Tolerances.FULL.gap() * Vectors.dot(Vectors.absolute(gradient), sizes)
            + (convex
                ? 0
                : Tolerances.FULL.feasibility()
                    * Vectors.largest(x)
                    * Arrays.stream(cancelled).sum());
    double flat = f.hasPreciseGradient() ? Math.pow(Tolerances.NOISE, 2) : 2 * Tolerances.ROUNDING;
    return curvature <= flat * Vectors.dot(sizes, cancelled)
        && Vectors.dot(gradient, direction) < -noise;
  }

  /**
   * Whether each tenfold distance lowers the value by no less than the one before, as −log does.
   */
  private boolean falls(ToDoubleFunction<double[]> function, double reach) {
    double distance =
        Math.max(
            Limits.RAY_CLEAR_OF_START * Math.max(1, Vectors.largest(x)), reach / Limits.RAY_TAIL);
    if (!(distance < reach)) {
      return false;
    }
    double value = function.applyAsDouble(Vectors.along(x, distance, direction));
    double drop = Double.MIN_NORMAL;
    double first = 0;
    for (; distance < reach && value != Double.NEGATIVE_INFINITY; distance *= 10) {
      double next = function.applyAsDouble(Vectors.along(x, 10 * distance, direction));
      first = first == 0 ? value - next : first;
      if (!(value - next
          >= Math.max(Limits.RAY_OF_LAST_DROP * drop, Limits.RAY_OF_FIRST_DROP * first))) {
        return false;
      }
      drop = value - next;
      value = next;
    }
    return true;
  }
}
