package org.penaltylab.solvers.kkt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.SetRow;

/** From a set's normal yⱼ to the textbook's μⱼ, with yⱼ = μⱼ∇gⱼ for the gⱼ that was written. */
final class WrittenForm {

  private WrittenForm() {}

  /** Set j if it was given as a row. A typed one may have been written otherwise, as |2x| ≤ 1. */
  static Optional<SetRow> plainRow(Intersection sets, long j) {
    return SetRow.of(sets, j)
        .filter(row -> row.family().count() > 1 || row.family().latex().isEmpty());
  }

  /** ‖y‖ for a set without a function, and NaN where ∇g vanishes or is infinite. */
  static double multiplier(Intersection sets, long j, double[] x, double[] y) {
    double size = Vectors.norm(y);
    ConstraintFunction function = size == 0 ? null : sets.function(j).orElse(null);
    if (function == null) {
      return size;
    }
    double[] foot = sets.projection(j, x);
    Objective g = function.g();
    if (!g.isDifferentiable()) {
      return function.sign() * atKink(g, foot, y);
    }
    double[] gradient = Evaluation.gradient(g, foot);
    double slope = Vectors.norm(gradient);
    double value = function.value(foot);
    double miss = Math.min(Math.abs(value - function.lo()), Math.abs(value - function.hi()));
    // As for x² ≤ 0: the gradient changes wholly within the distance to which the foot is known.
    miss +=
        g.overIntervals().map(formula -> formula.over(Interval.point(foot)).width()).orElse(0.0);
    double doubt = 8 * miss / slope + 64 * Vectors.EPSILON * Vectors.norm(foot);
    double change =
        Vectors.distance(gradient, Evaluation.gradient(g, Vectors.along(foot, -doubt / size, y)));
    return slope > 0 && Double.isFinite(slope) && !(change > slope / 2)
        ? function.sign() * Vectors.dot(y, gradient) / slope / slope
        : Double.NaN;
  }

  /** Whether set j has a function, and that has no slope at Πⱼx. */
  static boolean isFlat(Intersection sets, long j, double[] x) {
    double[] foot = sets.projection(j, x);
    return sets.function(j)
        .filter(function -> !(Vectors.norm(Evaluation.gradient(function.g(), foot)) > 0))
        .isPresent();
  }

  /**
   * y = μs for some subgradient s. All subgradients agree once their differences are projected out,
   * so those are gathered, from the gradients on both sides of x, until y is parallel to the rest.
   */
  private static double atKink(Objective g, double[] x, double[] normal) {
    double size = Vectors.norm(normal);
    double step = Limits.ACROSS_A_KINK * (Vectors.norm(x) > 0 ? Vectors.norm(x) : 1);
    double[] y = normal.clone();
    double[] s = Evaluation.gradient(g, Vectors.along(x, step / size / 100, y));
    double slope = Vectors.norm(s);
    // No subgradient has a larger part along y than the gradient on that side of x.
    double leastMultiplier = (1 - Limits.SAME_VECTOR) * size * size / Math.abs(Vectors.dot(s, y));
    List<double[]> differences = new ArrayList<>();
    while (true) {
      double mu = Vectors.dot(y, s) / Vectors.dot(s, s);
      double[] rest = Vectors.along(y, -mu, s);
      double left = Vectors.norm(rest);
      if (!(left > Limits.SAME_VECTOR * size) || differences.size() == x.length) {
        return Vectors.norm(s) > Limits.SAME_VECTOR * slope && Math.abs(mu) >= leastMultiplier
            ? mu
            : Double.NaN;
      }
      double[] difference =
          Vectors.difference(
              Evaluation.gradient(g, Vectors.along(x, step / left, rest)),
              Evaluation.gradient(g, Vectors.along(x, -step / left, rest)));
      differences.forEach(unit -> removeAlong(unit, difference));
      if (!(Vectors.norm(difference) > Limits.SAME_VECTOR * slope)) {
        return mu;
      }
      Vectors.scale(1 / Vectors.norm(difference), difference);
      differences.add(difference);
      removeAlong(difference, y);
      removeAlong(difference, s);
    }
  }

  private static void removeAlong(double[] unit, double[] vector) {
    Vectors.addScaled(-Vectors.dot(unit, vector), unit, vector);
  }

  /** In the units of g; for a set without one, minus its distance. */
  static double slack(Intersection sets, long j, double[] x) {
    SetRow row = plainRow(sets, j).orElse(null);
    if (row != null) {
      double t = row.family().dot(row.index(), x);
      return Math.min(row.upper() - t, t - row.lower())
          * Math.abs(row.family().writtenScale(row.index()));
    }
    ConstraintFunction function = sets.function(j).orElse(null);
    if (function != null) {
      double value = function.value(x);
      return Math.min(function.hi() - value, value - function.lo());
    }
    Constraints set = sets.member(j);
    double distance = set.distance(0, x);
    return distance > 0 ? -distance : ActiveNormals.depth((SimpleSet) set, x);
  }
}
