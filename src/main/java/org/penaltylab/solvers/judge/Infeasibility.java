package org.penaltylab.solvers.judge;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.solvers.Basis;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Conflicts;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Lifting;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.judge.probes.Touching;
import org.penaltylab.solvers.local.Compromise;
import org.penaltylab.solvers.proof.ConflictProof;
import org.penaltylab.work.Numbers;

/** Whether some of a goal's sets have no common point. */
final class Infeasibility {
  private final Goal goal;

  Infeasibility(Goal goal) {
    this.goal = goal;
  }

  Outcome of(Certificate.Conflict conflict) {
    int d = goal.f().dimension();
    Goal own = conflict.x().length > d ? goal.smooth() : goal;
    double[] x = Arrays.copyOf(conflict.x(), d);
    Multipliers y =
        conflict.x().length > d ? Lifting.multipliers(conflict.y(), goal.sets()) : conflict.y();
    List<Long> ids = Arrays.stream(y.ids()).boxed().toList();
    var compromise = new Compromise(own, conflict.x(), conflict.y());
    if (goal.isPenalized() || !compromise.isBalanced()) {
      return refused(x);
    }
    Optional<Basis> proof = Optional.empty();
    if (goal.isTyped()) {
      var typed = new ConflictProof(goal, ids);
      proof =
          typed
              .byCombination(x, y)
              .or(
                  () ->
                      Optional.of(Basis.INTERVALS)
                          .filter(basis -> typed.leavesNoBox(ConflictProof.BUDGET)));
      if (proof.isEmpty() && typed.hasMetAPoint()) {
        return refused(x);
      }
    }
    if (proof.isEmpty()
        && new Touching(own, conflict.x(), conflict.y(), compromise.residuals).closesFurtherOn()) {
      return refused(x);
    }
    String evidence =
        "The best compromise misses one by " + Numbers.text(compromise.residuals.outside, 3) + ".";
    return infeasible(proof.orElse(Basis.RESIDUALS), x, ids, evidence)
        .with(y, Double.POSITIVE_INFINITY);
  }

  Outcome of(Certificate.NoBox region) {
    boolean empty =
        goal.isTyped()
            && !goal.isPenalized()
            && new ConflictProof(goal, region.sets()).leavesNoBox(ConflictProof.BUDGET);
    return empty
        ? infeasible(
            Basis.INTERVALS, region.x(), region.sets(), "Every part of space breaks one of them.")
        : refused(region.x());
  }

  Outcome of(Certificate.NoPieces pieces) {
    List<Outcome> all = pieces.conflicts();
    if (all.isEmpty() || all.stream().anyMatch(outcome -> outcome.status() != Status.INFEASIBLE)) {
      return refused(pieces.x());
    }
    return infeasible(
        all.stream().allMatch(outcome -> outcome.basis().isProof())
            ? Basis.INTERVALS
            : Basis.RESIDUALS,
        pieces.x(),
        all.stream().flatMap(outcome -> outcome.conflict().stream()).distinct().sorted().toList(),
        "No choice of their pieces meets.");
  }

  private Outcome infeasible(Basis basis, double[] x, List<Long> ids, String evidence) {
    Message message = Conflicts.message(goal.sets(), ids, evidence);
    return new Outcome(Status.INFEASIBLE, basis, x, Evaluation.value(goal.f(), x), message)
        .among(ids);
  }

  private Outcome refused(double[] x) {
    return Outcome.unfinished(goal.f(), x, Message.of(Cause.NO_CONFLICT));
  }
}
