package org.penaltylab.solvers;

import java.util.Arrays;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;

/**
 * Whether convex sets have no common point: their normals yⱼ add up to 0 while x lies beyond each
 * along its own. A common point z would then give 0 = Σ yⱼᵀ(x − z) &gt; 0 (Farkas).
 */
final class ConflictCheck {
  /** What an iteration leaves of a sum of normals that is 0, against their lengths. */
  private static final double BALANCED = 10 * Tolerances.NOISE;

  /** The sum must also be below this share of the sets' distances, or they may be rounding too. */
  private static final double CLEARLY_APART = 1e-3;

  /** A point with this share of x's squared distances is a better compromise beyond doubt. */
  private static final double BETTER = 0.9;

  /** The sum of squares is convex, so once it has grown by this factor it only grows. */
  private static final double RISEN = 2;

  /** They take a probe from the size of a rounding error to beyond that of x. */
  private static final int MOST_DOUBLINGS = 80;

  private final Goal goal;
  private final double[] x;
  private final Multipliers y;
  private final KktResiduals residuals;

  /** With the residuals y = x − Πⱼx at a minimiser x of their squares. */
  ConflictCheck(Goal goal, double[] x, Multipliers y) {
    this.goal = new Goal(goal.f(), goal.sets(), goal.sets().count(), 1);
    this.x = x;
    this.y = y;
    residuals = KktResiduals.ofListedSets(this.goal, x, y);
  }

  /** The largest distance from x to one of the sets. */
  double miss() {
    return residuals.outside;
  }

  boolean isProof() {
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
    return y.others().stream().allMatch(other -> other.set().isConvex())
        && residuals.gap < squares[0] / 2
        && imbalance <= BALANCED * squares[1] + ofProjections
        && imbalance < CLEARLY_APART * Math.sqrt(squares[0])
        && !closesFurtherOn();
  }

  /**
   * Between sets that touch, as y ≥ x⁴ and y ≤ 0 do, the gap closes at an angle too small for a
   * projection to show. The sets' functions show it, and a probe that way finds the sets nearer.
   */
  private boolean closesFurtherOn() {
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
    double t = -miss() / Vectors.norm(sum);
    for (int k = 0;
        k < MOST_DOUBLINGS && there >= BETTER * here && there < RISEN * here;
        k++, t *= 2) {
      there = squaredDistances(Vectors.along(x, t, sum));
    }
    return there < BETTER * here;
  }

  /** ∇g/‖∇g‖ at the set's point nearest to x. */
  private Optional<double[]> normalOf(Multipliers.OfSet other) {
    double[] foot = Vectors.difference(x, other.set().residual(x));
    return other
        .set()
        .ownFunction()
        .map(function -> Probes.gradient(function.g(), foot))
        .map(gradient -> Vectors.along(new double[x.length], 1 / Vectors.norm(gradient), gradient))
        .filter(Vectors::isFinite);
  }

  private double squaredDistances(double[] point) {
    return Arrays.stream(y.ids())
        .mapToDouble(id -> Math.pow(goal.sets().member(id).distance(0, point), 2))
        .sum();
  }
}
