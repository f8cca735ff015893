package org.penaltylab.solvers.local;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Tolerances;

/**
 * A point between convex sets, with its residuals yⱼ = x − Πⱼx. If they add up to 0 while x lies
 * beyond each set along its own, a common point z would give 0 = Σ yⱼᵀ(x − z) &gt; 0 (Farkas).
 */
public final class Compromise {

  private final double[] x;
  private final Multipliers y;
  public final KktResiduals residuals;

  public Compromise(Goal goal, double[] x, Multipliers y) {
    this.x = x;
    this.y = y;
    residuals = KktResiduals.ofListedSets(Goal.of(goal.f(), goal.sets()).weighted(1), x, y);
  }

  /** Whether that is so, to rounding. */
  public boolean isBalanced() {
    double[] squares = new double[2];
    y.forEach(
        x,
        (set, size, along, bend) -> {
          squares[0] += size * size;
          squares[1] += size;
        });
    double ofProjections =
        y.others().stream()
            .mapToDouble(other -> Tolerances.ROUNDING * (Vectors.norm(x) + other.set().magnitude()))
            .sum();
    double imbalance = Vectors.norm(residuals.sum);
    // An imbalance r rules out common points only within Σ‖yⱼ‖²/r of x. Beside a cone, which has no
    // formula to say more, that has to reach past x.
    if (y.others().stream()
        .anyMatch(other -> other.set().ownFunction().isEmpty() && other.set().bend().isEmpty())) {
      ofProjections =
          Math.min(
              ofProjections,
              Limits.COMPROMISE_CLEARLY_APART * squares[0] / (Vectors.norm(x) + Double.MIN_NORMAL));
    }
    return y.others().stream().allMatch(other -> other.set().isConvex())
        && residuals.gap < squares[0] / 2
        && imbalance <= Limits.COMPROMISE_BALANCED * squares[1] + ofProjections
        && imbalance < Limits.COMPROMISE_CLEARLY_APART * Math.sqrt(squares[0]);
  }
}
