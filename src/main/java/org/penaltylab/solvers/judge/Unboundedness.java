package org.penaltylab.solvers.judge;

import java.util.Arrays;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.RowFamily;
import org.penaltylab.solvers.Basis;
import org.penaltylab.solvers.Candidates;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Curve;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Integers;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Remark;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Screen;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.Tolerances;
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
        Cause.CURVE, subject(), "which goes on through " + Numbers.text(proof.further()));
  }

  Outcome of(Certificate.Ray ray) {
    return !goal.isPenalized() && Integers.areAmong(goal.sets())
        ? inWholeSteps(ray)
        : ofEveryPoint(ray);
  }

  /** The other sets have to hold all of the ray, and the integers its start and steps along it. */
  private Outcome inWholeSteps(Certificate.Ray ray) {
    double[] x = ray.x();
    if (x.length > goal.f().dimension()
        || !Judge.isFeasible(goal, x, Tolerances.FULL, Screen.NONE)) {
      return refused(Arrays.copyOf(x, goal.f().dimension()), Cause.NO_RAY);
    }
    var others = new Intersection(x.length, Integers.without(goal.sets()));
    Outcome relaxed = new Unboundedness(Goal.of(goal.f(), others)).ofEveryPoint(ray);
    // A proof may begin further along the ray, so it has not looked at the way from x to there.
    return relaxed
        .direction()
        .filter(direction -> others.isConvex() && Integers.allowSteps(goal.sets(), direction))
        .map(
            direction ->
                along(relaxed.basis(), x, direction, false)
                    .as(Scope.GLOBAL, Remark.IN_WHOLE_STEPS.with()))
        .orElseGet(() -> refused(x, Cause.NO_RAY));
  }

  private Outcome ofEveryPoint(Certificate.Ray ray) {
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
                    .map(start -> along(Basis.RESIDUALS, x, direction, penaltyRises(x, direction))))
        .orElseGet(() -> refused(x, Cause.NO_RAY));
  }

  private boolean hasOnlyRows() {
    return goal.sets().families().stream().allMatch(RowFamily.class::isInstance);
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
        Message.of(leavesSets ? Cause.OUTRUNS_PENALTY : Cause.RAY).about(subject(), "");
    return unbounded(basis, x, message).along(direction);
  }

  private String subject() {
    return goal.isPenalized()
        ? goal.subject()
        : goal.f().maximized().isPresent() ? "−f" : "The objective";
  }

  private Outcome unbounded(Basis basis, double[] x, Message message) {
    return new Outcome(Status.UNBOUNDED, basis, x, Evaluation.value(goal.f(), x), message);
  }

  private Outcome refused(double[] x, Cause cause) {
    return Outcome.unfinished(goal.f(), x, Message.of(cause));
  }
}
