package org.penaltylab.solvers;

import java.util.Optional;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.RowFamily;

/** A set of an intersection that is a slab, lower ≤ aᵀx ≤ upper with ‖a‖ = 1. */
public record SetRow(RowFamily family, long index) {
  /** Empty if set j is no slab. */
  public static Optional<SetRow> of(Intersection sets, long j) {
    int position = sets.familyOf(j);
    Constraints family = sets.families().get(position);
    long index = j - sets.offset(position);
    if (family instanceof RowFamily rows) {
      return Optional.of(new SetRow(rows, index));
    }
    return family.member(index) instanceof RowFamily row
        ? Optional.of(new SetRow(row, 0))
        : Optional.empty();
  }

  public double lower() {
    return family.lower(index);
  }

  public double upper() {
    return family.upper(index);
  }

  /** a, as a matrix of one row. */
  public Rows entries() {
    var builder = new RowsBuilder();
    family.writeRow(index, builder);
    return builder.build(family.dimension());
  }
}
