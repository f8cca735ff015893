package org.penaltylab.solvers.global;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.proof.ConflictProof;

/** Looks for few typed sets over which a branch and bound leaves no box. */
public final class EmptyRegion {

  private EmptyRegion() {}

  /** With this share of the judge's budget. */
  public static Optional<Certificate> of(Goal goal, double[] x, double share) {
    List<Long> ids = LongStream.range(0, goal.sets().count()).boxed().toList();
    if (!new ConflictProof(goal, ids).leavesNoBox(share * ConflictProof.BUDGET)) {
      return Optional.empty();
    }
    for (long j = goal.sets().count() - 1;
        j >= 0 && goal.sets().count() <= Limits.CONFLICT_MOST_REDUCED;
        j--) {
      List<Long> rest = new ArrayList<>(ids);
      rest.remove(Long.valueOf(j));
      ids =
          new ConflictProof(goal, rest)
                  .leavesNoBox(Limits.CONFLICT_TO_REDUCE * ConflictProof.BUDGET)
              ? rest
              : ids;
    }
    return Optional.of(new Certificate.NoBox(x, ids));
  }
}
