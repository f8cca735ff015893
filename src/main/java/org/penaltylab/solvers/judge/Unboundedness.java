package org.penaltylab.solvers.judge;

import java.util.Arrays;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.RowFamily;
import org.penaltylab.solvers.Basis;
import org.penaltylab.solvers.Candidates;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Curve;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Screen;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.Written;
import org.penaltylab.solvers.proof.CurveProof;
import org.penaltylab.work.Numbers;

/** Whether a goal falls without end along a ray or a curve. */
final class Unboundedness {
  private final Goal goal;

  Unboundedness(Goal goal) {
    this.goal = goal;
  }

  /** A curve counts only with a proof. */
  Outcome of(Curve curve) {
    return proved(curve).orElseGet(() -> refused(curve.origin(), Cause.NO_RAY));
  }

  private Optional<Outcome> proved(Curve curve) {
    if (!goal.isTyped() || !isModest(curve.origin())) {
      return Optional.empty();
    }
    return new CurveProof(goal)
        .of(curve)
        .map(
            proof ->
                proof
                    .direction()
                    .map(
                        direction ->
                            along(Basis.INTERVALS, proof.start(), direction, proof.leavesSets()))
                    .orElseGet(
                        () -> unbounded(Basis.INTERVALS, proof.start(), curveMessage(proof))));
  }

  private Message curveMessage(CurveProof.Proved proof) {
    return Message.of(
        Cause.CURVE,
        goal.isPenalized() ? goal.subject() : "The objective",
        "which goes on through " + Numbers.text(proof.further()));
  }

  Outcome of(Certificate.Ray ray) {
    int d = goal.f().dimension();
    Goal own = ray.x().length > d ? goal.smooth() : goal;
    double[] x = Arrays.copyOf(ray.x(), d);
    double[] direction = Arrays.copyOf(ray.direction(), d);
    if (Vectors.largest(direction) == 0
        || !new RayCheck(own, ray.x(), ray.direction()).isEndless()) {
      return refused(x, Cause.NO_RAY);
    }
    if (!isModest(x) || !Judge.isFeasible(own, ray.x(), Tolerances.FULL, Screen.NONE)) {
      return refused(x, Cause.RAY_FROM_OUTSIDE);
    }
    return proved(Curve.ray(x, direction))
        .or(
            () ->
                Optional.of(x)
                    .filter(start -> needsNoProof() && !Double.isNaN(Evaluation.value(goal.f(), x)))
                    .filter(start -> staysInside(own, ray))
                    .map(start -> along(Basis.RESIDUALS, x, direction, penaltyRises(x, direction))))
        .orElseGet(() -> refused(x, Cause.NO_RAY));
  }

  private boolean hasOnlyRows() {
    return goal.sets().families().stream().allMatch(RowFamily.class::isInstance);
  }

  /** A curved set may run beside a ray without holding it, as xy = 1 does beside an axis. */
  private static boolean staysInside(Goal own, Certificate.Ray ray) {
    double[] further =
        Vectors.along(
            ray.x(),
            Limits.FURTHEST_MINIMISER * Math.max(1, Vectors.norm(ray.x())),
            ray.direction());
    return own.sets().isConvex()
        || Written.holdAt(own, further, Limits.AS_WRITTEN * Tolerances.FULL.feasibility());
  }

  /**
   * Elsewhere the fall of a typed f may be due to the rounding of the start, or of the direction.
   */
  private boolean needsNoProof() {
    return !goal.isTyped()
        || goal.isPenalized()
        || (hasOnlyRows() && (goal.f().isQuadratic() || goal.f().convexity() == Convexity.CONVEX));
  }

  private boolean isModest(double[] x) {
    if (goal.isTyped()) {
      return Vectors.largest(x) <= Limits.FURTHEST_START * goal.program().orElseThrow().reach();
    }
    return hasOnlyRows()
        || Vectors.largest(x)
            <= Limits.FURTHEST_START
                * Math.max(
                    Tolerances.LEAST_REACH,
                    Candidates.worstViolation(goal.sets(), new double[x.length]));
  }

  private boolean penaltyRises(double[] x, double[] direction) {
    double[] far = Vectors.along(x, Limits.FAR_ALONG * Math.max(1, Vectors.norm(x)), direction);
    return goal.isPenalized()
        && goal.distances(far).penalty() > Limits.PENALTY_RISEN * (1 + goal.distances(x).penalty());
  }

  private Outcome along(Basis basis, double[] x, double[] direction, boolean leavesSets) {
    Message message =
        Message.of(leavesSets ? Cause.OUTRUNS_PENALTY : Cause.RAY).about(goal.subject(), "");
    return unbounded(basis, x, message).along(direction);
  }

  private Outcome unbounded(Basis basis, double[] x, Message message) {
    return new Outcome(Status.UNBOUNDED, basis, x, Evaluation.value(goal.f(), x), message);
  }

  private Outcome refused(double[] x, Cause cause) {
    return Outcome.unfinished(goal.f(), x, Message.of(cause));
  }
}
