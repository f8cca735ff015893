package org.penaltylab.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;

/** The forces yⱼ with which the sets hold a solution x: ∇f(x) + Σyⱼ = 0. */
public final class Multipliers {
  static final Multipliers NONE =
      new Multipliers(new RowsBuilder().build(1), new long[0], new double[0], List.of());

  /** Receives one force. */
  @FunctionalInterface
  public interface Visitor {
    /**
     * Takes the force yⱼ of set j.
     *
     * @param size ‖yⱼ‖
     * @param along yⱼᵀv for the vector v that was given
     * @param bend the curvature of the set's boundary, if it is constant
     */
    void accept(long set, double size, double along, OptionalDouble bend);
  }

  private final Rows rows;
  private final long[] rowIds;
  private final double[] force;
  private final List<WorkingSet.Held> others;

  private Multipliers(Rows rows, long[] rowIds, double[] force, List<WorkingSet.Held> others) {
    this.rows = rows;
    this.rowIds = rowIds;
    this.force = force;
    this.others = others;
  }

  /** A copy of the forces that are not zero. */
  static Multipliers of(WorkingSet held) {
    int[] pulling = IntStream.range(0, held.force.length).filter(j -> held.force[j] != 0).toArray();
    return new Multipliers(
        held.rows.select(held.force),
        Arrays.stream(pulling).mapToLong(j -> held.rowIds[j]).toArray(),
        Arrays.stream(pulling).mapToDouble(j -> held.force[j]).toArray(),
        held.others.stream()
            .filter(other -> Vectors.largest(other.force()) > 0)
            .map(other -> new WorkingSet.Held(other.id(), other.set(), other.force().clone()))
            .toList());
  }

  /** The force of a problem's only set. */
  static Multipliers ofOnly(Constraints set, double[] force) {
    var held = new WorkingSet(new Intersection(force.length, List.of(set)));
    if (held.others.isEmpty()) {
      held.force[0] = held.rows.dot(0, force);
    } else {
      System.arraycopy(force, 0, held.others.get(0).force(), 0, force.length);
    }
    return of(held);
  }

  /** The length of the largest force. */
  public double largest() {
    return others.stream()
        .mapToDouble(other -> Vectors.norm(other.force()))
        .reduce(Vectors.largest(force), Math::max);
  }

  /** Whether a set has a force. */
  public boolean pulls(long set) {
    return Arrays.binarySearch(rowIds, set) >= 0
        || others.stream().anyMatch(other -> other.id() == set);
  }

  /** Visits every force with its component along v. */
  public void forEach(double[] v, Visitor visitor) {
    for (int j = 0; j < force.length; j++) {
      visitor.accept(
          rowIds[j], Math.abs(force[j]), force[j] * rows.dot(j, v), OptionalDouble.of(0));
    }
    for (WorkingSet.Held other : others) {
      visitor.accept(
          other.id(),
          Vectors.norm(other.force()),
          Vectors.dot(other.force(), v),
          other.set().bend());
    }
  }
}
