package org.penaltylab.solvers.judge.probes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;

/**
 * Looks for a point below x by values alone, in O(d²) of them.
 *
 * <p>In double precision a gradient and a Hessian lose the floor of a narrow valley, as raw
 * features make. Values along the valley do not. So the axes are made conjugate one after another
 * (Gram–Schmidt in f's curvature), each is stretched until f rises visibly along it, and Newton's
 * step is taken in that basis, in which the problem is well-conditioned.
 */
public final class ValueSearch {

  private final Goal goal;
  private final double[] x;
  private final double value;
  private final double rise;

  /** Conjugate, and each of the length at which its second difference is {@link #rise}. */
  private final List<double[]> basis = new ArrayList<>();

  public ValueSearch(Goal goal, double[] x) {
    this.goal = goal;
    this.x = x;
    value = Evaluation.value(goal.f(), x);
    rise = Limits.SEARCH_RISE * Math.abs(value);
  }

  /**
   * A point that is lower by more than {@code tolerated} and rounding, and no further from the
   * sets.
   *
   * @param axes the variables that may move
   * @param diagonal that of f's Hessian
   */
  public Optional<double[]> lowerPoint(int[] axes, double[] diagonal, double tolerated) {
    double[] step = new double[x.length];
    for (int i : axes) {
      double[] u = new double[x.length];
      u[i] = Math.sqrt(rise / diagonal[i]);
      if (u[i] > 0 && Double.isFinite(u[i]) && conjugate(u)) {
        basis.add(u);
        // Fourth order, since a cubic term at this length would outweigh a small slope.
        double slope = (8 * odd(x, u, 0.5) - odd(x, u, 1)) / 6;
        Vectors.addScaled(-slope / rise, u, step);
      }
    }
    Goal.Distances here = goal.distances(x);
    for (int k = 0; k < Limits.SEARCH_MOST_BACKTRACKS && Vectors.isFinite(step); k++) {
      double[] point = Vectors.along(x, Math.pow(4, -k), step);
      double gain = value - Evaluation.value(goal.f(), point);
      if (gain > tolerated) {
        Goal.Distances there = goal.distances(point);
        double rounding =
            Evaluation.valueNoise(goal.f(), point) + Evaluation.valueNoise(goal.f(), x);
        if (there.violation() <= here.violation()
            && gain + here.penalty() - there.penalty() > tolerated + rounding) {
          return Optional.of(point);
        }
      }
    }
    return Optional.empty();
  }

  /** Changes u in place; false if f does not curve along what is left of it. */
  private boolean conjugate(double[] u) {
    for (int pass = 0; pass < Limits.SEARCH_PASSES; pass++) {
      double[] ahead = Vectors.along(x, 1, u);
      double[] behind = Vectors.along(x, -1, u);
      for (double[] v : basis) {
        Vectors.addScaled((odd(behind, v, 1) - odd(ahead, v, 1)) / (4 * rise), v, u);
      }
      if (!Vectors.isFinite(u) || !normalise(u)) {
        return false;
      }
    }
    return true;
  }

  private boolean normalise(double[] u) {
    for (int k = 0; k < Limits.SEARCH_MOST_STRETCHES; k++) {
      double share = (at(x, u, 1) + at(x, u, -1) - 2 * value) / rise;
      double factor = Double.isNaN(share) ? 0 : 1 / Math.sqrt(Math.max(0, share));
      Vectors.scale(
          Math.max(1 / Limits.SEARCH_STRETCH, Math.min(Limits.SEARCH_STRETCH, factor)), u);
      if (factor > 0.5 && factor < 2) {
        return true;
      }
    }
    return false;
  }

  private double odd(double[] centre, double[] u, double t) {
    return at(centre, u, t) - at(centre, u, -t);
  }

  private double at(double[] centre, double[] u, double t) {
    return Evaluation.value(goal.f(), Vectors.along(centre, t, u));
  }
}
