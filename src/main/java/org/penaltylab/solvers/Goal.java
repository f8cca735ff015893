package org.penaltylab.solvers;

import java.util.List;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.work.Numbers;

/**
 * What is minimised: f + Σ dist²(x, Xⱼ)/2c over the first sets, subject to the others. For c = m/λ
 * that is F_λ, and for c = 0 every set is a constraint.
 *
 * @param penalizedSets m; any sets after these always hold, as those of an epigraph do
 * @param inverseWeight c
 */
public record Goal(Objective f, Intersection sets, long penalizedSets, double inverseWeight) {
  /** x*. */
  public static Goal of(Objective f, Intersection sets) {
    return new Goal(f, sets, sets.count(), 0);
  }

  /** x_λ; for λ = 0 no set is left. */
  public Goal penalized(double lambda) {
    return lambda > 0
        ? weighted((double) penalizedSets / lambda)
        : of(f, new Intersection(f.dimension(), List.of()));
  }

  /** x_λ for c = m/λ, and x* for 0. */
  public Goal weighted(double c) {
    return new Goal(f, sets, penalizedSets, c);
  }

  public Goal minimizing(Objective other) {
    return new Goal(other, sets, penalizedSets, inverseWeight);
  }

  public boolean isPenalized() {
    return inverseWeight > 0;
  }

  public double lambda() {
    return (double) penalizedSets / inverseWeight;
  }

  /** c for a penalised set, and 0 for one that has to hold. */
  public double inverseWeightOf(long set) {
    return set < penalizedSets ? inverseWeight : 0;
  }

  /** What is minimised, for a message. */
  String name() {
    return isPenalized() ? "F_λ = f + λh at λ = " + Numbers.text(lambda(), 6) : "f";
  }

  /** The penalty at x, and the norm of the distances to the sets that have to hold. */
  public record Distances(double penalty, double violation) {}

  /** Costs a pass over the sets. */
  public Distances distances(double[] x) {
    double[][] squares = new double[sets.lanes()][2];
    sets.scan(
        x,
        lane ->
            new Constraints.Scan() {
              @Override
              public double threshold() {
                return 0;
              }

              @Override
              public void accept(long set, double distance) {
                squares[lane][inverseWeightOf(set) > 0 ? 0 : 1] += distance * distance;
              }
            });
    double[] sums = Vectors.sumInPlace(squares);
    return new Distances(isPenalized() ? sums[0] / (2 * inverseWeight) : 0, Math.sqrt(sums[1]));
  }
}
