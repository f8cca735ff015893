package org.penaltylab.solvers.judge;

import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.model.RowFamily;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.local.Derivatives;
import org.penaltylab.solvers.local.DomainEdge;
import org.penaltylab.solvers.local.KktResiduals;
import org.penaltylab.solvers.local.LocalModel;
import org.penaltylab.work.Numbers;

/** Names the cause of a refusal, and the parts of its message. It decides no status. */
final class Diagnosis {
  private final Goal goal;
  private final Objective f;
  private final Tolerances tolerances;
  private final KktResiduals sets;

  Diagnosis(Goal goal, Tolerances tolerances, KktResiduals sets) {
    this.goal = goal;
    this.f = goal.f();
    this.tolerances = tolerances;
    this.sets = sets;
  }

  /** The cause that the point itself shows, in place of a general one. */
  Cause sharpened(Cause cause, Derivatives at, List<DomainEdge> edges, Optional<LocalModel> model) {
    // A quadratic that is bounded below on a polyhedron attains its minimum (Frank and Wolfe).
    if (cause == Cause.NOT_ATTAINED
        && f.isQuadratic()
        && goal.sets().families().stream().allMatch(RowFamily.class::isInstance)) {
      return Cause.CONDITIONING;
    }
    if (cause != Cause.UNFINISHED && cause != Cause.CONDITIONING) {
      return cause;
    }
    if (edges.stream().anyMatch(DomainEdge::isReached)) {
      return Cause.DOMAIN_EDGE;
    }
    if (!goal.sets().isConvex() && sets.violation > Math.sqrt(tolerances.feasibility())) {
      return Cause.NO_COMMON_POINT;
    }
    double[] sizes = model.map(local -> local.terms).orElse(sets.sizes);
    if (!at.smooth || !f.isDifferentiable()) {
      return f.isDifferentiable() && !f.domain().isEmpty() ? Cause.DOMAIN_EDGE : Cause.KINK;
    }
    // Multipliers far larger than the gradient cancel each other.
    return !goal.isPenalized()
            && Tolerances.FIRST_ORDER.stationarity()
                    * Math.max(Vectors.largest(sizes), Vectors.largest(sets.sizes))
                > Vectors.largest(at.gradient)
        ? Cause.NEARLY_PARALLEL
        : cause;
  }

  /** {@code outside} is the largest distance to a penalised set. */
  static Message acceptance(Goal goal, double outside) {
    if (goal.isPenalized()) {
      return Message.of(Cause.OPTIMAL).about(goal.subject(), Message.outsideBy(outside));
    }
    return goal.penalizedSets() > 0
        ? Message.of(Cause.OPTIMAL, goal.penalizedSets())
        : Message.of(Cause.OPTIMAL);
  }

  Message refusal(Cause cause) {
    String infeasible =
        sets.violation <= tolerances.feasibility() || sets.violated >= goal.penalizedSets()
            ? ""
            : "x is infeasible: it is %s away from set %s (%s)."
                .formatted(
                    Numbers.text(sets.distance, 2), sets.violated, goal.sets().name(sets.violated));
    return Message.of(cause).about(goal.subject(), infeasible);
  }
}
