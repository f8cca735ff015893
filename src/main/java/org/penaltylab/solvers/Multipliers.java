package org.penaltylab.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.SimpleSet;

/** The multipliers yⱼ of a solution x, each normal to its set: ∇f(x) + Σyⱼ = 0. */
public final class Multipliers {
  public static final Multipliers NONE =
      new Multipliers(new RowsBuilder().build(1), new long[0], new double[0], List.of());

  /** The multiplier of a set that is no row. */
  @SuppressWarnings("ArrayRecordComponent")
  public record OfSet(long id, SimpleSet set, double[] multiplier) {}

  /** Receives one multiplier. */
  @FunctionalInterface
  public interface Visitor {
    /**
     * Takes the multiplier yⱼ of set j.
     *
     * @param size ‖yⱼ‖
     * @param along yⱼᵀv for the vector v that was given
     * @param bend the curvature of the set's boundary, if it is constant
     */
    void accept(long set, double size, double along, OptionalDouble bend);
  }

  private final Rows rows;
  private final long[] rowIds;
  private final double[] multiplier;
  private final List<OfSet> others;

  /** {@code rowIds} ascends; row j of {@code rows} has yⱼ = {@code multiplier[j]}·aⱼ. */
  public Multipliers(Rows rows, long[] rowIds, double[] multiplier, List<OfSet> others) {
    this.rows = rows;
    this.rowIds = rowIds;
    this.multiplier = multiplier;
    this.others = others;
  }

  /** Whether a set has a multiplier. */
  public boolean isActive(long set) {
    return Arrays.binarySearch(rowIds, set) >= 0
        || others.stream().anyMatch(other -> other.id() == set);
  }

  /** Visits every multiplier with its component along v. */
  public void forEach(double[] v, Visitor visitor) {
    for (int j = 0; j < multiplier.length; j++) {
      visitor.accept(
          rowIds[j], Math.abs(multiplier[j]), multiplier[j] * rows.dot(j, v), OptionalDouble.of(0));
    }
    for (OfSet other : others) {
      visitor.accept(
          other.id(),
          Vectors.norm(other.multiplier()),
          Vectors.dot(other.multiplier(), v),
          other.set().bend());
    }
  }
}
