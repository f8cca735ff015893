package org.penaltylab.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.sets.Ball;

/** What a stage proposes. It claims nothing until the judge has seen it. */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface Certificate {
  /**
   * A minimiser, which may be in the variables of f's epigraph.
   *
   * @param y its multipliers, if the stage has any
   * @param estimate the stage's own, asked for only if the point is accepted
   */
  record Minimiser(double[] x, Multipliers y, Supplier<Uncertainty> estimate)
      implements Certificate {
    public Minimiser(double[] x, Multipliers y) {
      this(x, y, () -> Uncertainty.UNKNOWN);
    }
  }

  /** The goal falls without end along x + t·direction. */
  record Ray(double[] x, double[] direction) implements Certificate {
    /** Along a step that keeps going, without the entries that are only its rounding. */
    public static Optional<Ray> along(double[] x, double[] step) {
      double length = Vectors.norm(step);
      double[] unit =
          Arrays.stream(step)
              .map(s -> Math.abs(s) < Tolerances.FULL.gap() * length ? 0 : s / length)
              .toArray();
      return Optional.of(new Ray(x, unit)).filter(ray -> length > 0 && Double.isFinite(length));
    }
  }

  /** The same along a curve. */
  record Descending(Curve curve) implements Certificate {}

  /** Convex sets have no common point: y are the residuals x − Πⱼx, and add up to 0. */
  record Conflict(double[] x, Multipliers y) implements Certificate {}

  /** A branch and bound over these sets leaves no box. */
  record NoBox(double[] x, List<Long> sets) implements Certificate {}

  /** Sets made of convex pieces have no common point: these are the outcomes of every choice. */
  record NoPieces(double[] x, List<Outcome> conflicts) implements Certificate {}

  /** The only set's own projection of a target, which is the answer by definition. */
  record Projection(double[] x, double rounding, Multipliers y) implements Certificate {}

  /**
   * X is the one point x, where a ball touches the other sets.
   *
   * @param x the point nearest to the ball's centre in some of the other sets, which are convex
   * @param magnitude the size of the numbers that entered that projection
   */
  record OnlyPoint(Ball ball, double[] x, double magnitude) implements Certificate {
    public double rounding() {
      return Tolerances.ROUNDING * (ball.magnitude() + ball.radius() + magnitude);
    }

    /** Whether x lies in every set, and on the ball's sphere, to within rounding. */
    public boolean holdsIn(Intersection sets) {
      return Math.abs(Vectors.distance(ball.centre(), x) - ball.radius()) <= rounding()
          && Candidates.worstViolation(sets, x) <= 4 * rounding();
    }
  }

  /** The best outcome of the local solves that a search was handed. */
  record Judged(Outcome outcome) implements Certificate {}
}
