package org.penaltylab.solvers;

import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Numbers;

/**
 * What is minimised: f + Σ dist²(x, Xⱼ)/2c over the first sets, subject to the others. For c = m/λ
 * that is F_λ, and for c = 0 every set is a constraint.
 */
public final class Goal {
  private final Objective f;
  private final Intersection sets;
  private final long penalizedSets;
  private final double inverseWeight;
  private final Lazy<Optional<Program>> program;
  private final Lazy<Optional<Goal>> lifted;

  /**
   * For x*. Any sets after the first {@code penalizedSets} always hold, as those of an epigraph do.
   */
  public Goal(Objective f, Intersection sets, long penalizedSets) {
    this.f = f;
    this.sets = sets;
    this.penalizedSets = penalizedSets;
    inverseWeight = 0;
    program = new Lazy<>(() -> Program.of(f, sets));
    lifted = new Lazy<>(() -> f.epigraph().map(epigraph -> Lifting.goal(epigraph, sets)));
  }

  private Goal(Goal same, double inverseWeight) {
    f = same.f;
    sets = same.sets;
    penalizedSets = same.penalizedSets;
    program = same.program;
    lifted = same.lifted;
    this.inverseWeight = inverseWeight;
  }

  /** x*. */
  public static Goal of(Objective f, Intersection sets) {
    return new Goal(f, sets, sets.count());
  }

  public Objective f() {
    return f;
  }

  public Intersection sets() {
    return sets;
  }

  /** m. */
  public long penalizedSets() {
    return penalizedSets;
  }

  /** c. */
  public double inverseWeight() {
    return inverseWeight;
  }

  /** f under its sets as functions, if they all have one and are not too many. */
  public Optional<Program> program() {
    return program.get();
  }

  /** Whether it is all formulas, and small enough to be put to a proof. */
  public boolean isTyped() {
    return f.dimension() <= Tolerances.MOST_PROVED_VARIABLES
        && f.overIntervals().isPresent()
        && program().filter(Program::isFormula).isPresent();
  }

  /** The same without the convex kinks of f, on its {@link Epigraph}. */
  public Goal smooth() {
    return lifted.get().map(goal -> goal.weighted(inverseWeight)).orElse(this);
  }

  /** A point in the variables of {@link #smooth}, unless it is in them already. */
  public double[] lift(double[] x) {
    return x.length > f.dimension() ? x : f.epigraph().map(e -> e.lift().apply(x)).orElse(x);
  }

  /** x_λ; for λ = 0 no set is left. */
  public Goal penalized(double lambda) {
    return lambda > 0
        ? weighted((double) penalizedSets / lambda)
        : of(f, new Intersection(f.dimension(), List.of()));
  }

  /** x_λ for c = m/λ, and x* for 0. */
  public Goal weighted(double c) {
    return new Goal(this, c);
  }

  public Goal minimizing(Objective other) {
    return new Goal(other, sets, penalizedSets).weighted(inverseWeight);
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

  /** What is minimised, for a message; nothing for f on X. */
  public String subject() {
    return isPenalized() ? "F_λ = f + λh at λ = " + Numbers.text(lambda(), 6) : "";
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
