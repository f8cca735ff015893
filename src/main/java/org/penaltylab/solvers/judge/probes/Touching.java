package org.penaltylab.solvers.judge.probes;

import java.util.Arrays;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.local.KktResiduals;

/** Tells convex sets that only touch from sets that are apart. */
public final class Touching {

  private final Goal goal;
  private final double[] x;
  private final Multipliers y;
  private final KktResiduals residuals;

  /** With the residuals y = x − Πⱼx at a minimiser x of their squares. */
  public Touching(Goal goal, double[] x, Multipliers y, KktResiduals residuals) {
    this.goal = goal;
    this.x = x;
    this.y = y;
    this.residuals = residuals;
  }

  /**
   * Between sets that touch, as y ≥ x⁴ and y ≤ 0 do, the gap closes at an angle too small for a
   * projection to show. The sets' functions show it, and a probe that way finds the sets nearer.
   */
  public boolean closesFurtherOn() {
    double[] sum = residuals.sum.clone();
    double[] across = new double[x.length];
    for (Multipliers.OfSet other : y.others()) {
      Optional<double[]> normal = normalOf(other);
      if (normal.isPresent()) {
        across = normal.get();
        Vectors.addScaled(-1, other.multiplier(), sum);
        Vectors.addScaled(Vectors.dot(across, other.multiplier()), across, sum);
      }
    }
    Vectors.addScaled(-Vectors.dot(sum, across), across, sum);
    if (Vectors.largest(across) == 0 || Vectors.largest(sum) == 0) {
      return false;
    }
    double here = squaredDistances(x);
    double there = here;
    double t = -residuals.outside / Vectors.norm(sum);
    for (int k = 0;
        k < Limits.TOUCHING_MOST_DOUBLINGS
            && there >= Limits.TOUCHING_BETTER * here
            && there < Limits.TOUCHING_RISEN * here;
        k++, t *= 2) {
      there = squaredDistances(Vectors.along(x, t, sum));
    }
    return there < Limits.TOUCHING_BETTER * here;
  }

  /** ∇g/‖∇g‖ at the set's point nearest to x. */
  private Optional<double[]> normalOf(Multipliers.OfSet other) {
    double[] foot = Vectors.difference(x, other.set().residual(x));
    return other
        .set()
        .ownFunction()
        .map(function -> Evaluation.gradient(function.g(), foot))
        .map(gradient -> Vectors.along(new double[x.length], 1 / Vectors.norm(gradient), gradient))
        .filter(Vectors::isFinite);
  }

  private double squaredDistances(double[] point) {
    return Arrays.stream(y.ids())
        .mapToDouble(id -> Math.pow(goal.sets().member(id).distance(0, point), 2))
        .sum();
  }
}
