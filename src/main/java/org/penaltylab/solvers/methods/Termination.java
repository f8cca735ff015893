package org.penaltylab.solvers.methods;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.PenaltyEstimate;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Uncertainty;
import org.penaltylab.work.Numbers;

/** How a method's run ended: the judge's word, with the method's name and the remedy. */
final class Termination {
  private static final String SMALLER_STEP =
      "Take a smaller step with .step(…) or .stepFactor(0.1).";

  private final RunState run;
  private final MethodSpec method;
  private final Model model;
  private final OptionalDouble lambda;
  private final StopTest test;
  private final Certifier certifier;
  private final String name;

  Termination(
      RunState run, MethodSpec method, OptionalDouble lambda, StopTest test, Certifier certifier) {
    this.run = run;
    this.method = method;
    this.model = run.model;
    this.lambda = lambda;
    this.test = test;
    this.certifier = certifier;
    this.name = method.name();
  }

  Outcome converged(Checkpoint at, Outcome accepted, double error) {
    String remark =
        isConvex()
            ? ""
            : " The problem is not known to be convex, so x may be only a stationary point.";
    String took = "That took %s of %s.%s".formatted(epochs(at), name, remark);
    return finished(
        accepted.as(accepted.scope(), took), error + Vectors.distance(accepted.x(), at.x()));
  }

  /** The run has all but stopped at a point that the judge refuses. */
  Outcome stalled(Checkpoint at, Outcome refused) {
    String message =
        "After %s the steps of %s hardly move x. Call solve(), or start elsewhere with .from(…)."
            .formatted(epochs(at), name);
    return finished(refused.as(refused.scope(), message), Double.POSITIVE_INFINITY);
  }

  Outcome blewUp(Checkpoint lastSound, long steps) {
    return diverged(
        lastSound,
        "The iterates of %s%s blew up between steps %s and %s; x is the last finite one before that."
            .formatted(
                name, onPenalized(), Numbers.count(lastSound.steps()), Numbers.count(steps)));
  }

  Outcome grew(Checkpoint at) {
    return diverged(
        at,
        "The iterates of %s%s grow: after %s they are worse than the start, and getting worse."
            .formatted(name, onPenalized(), epochs(at)));
  }

  private Outcome diverged(Checkpoint at, String cause) {
    String message =
        "%s%s %s%s%s"
            .formatted(
                cause,
                infeasibility(at.x()),
                SMALLER_STEP,
                estimatedSmoothness(),
                run.makesNoPass
                    ? ""
                    : " If that does not help, solve() tells whether the problem is unbounded.");
    return finished(
        certifier.diverged(at.x(), Message.of(Cause.REPORTED, message)), Double.POSITIVE_INFINITY);
  }

  Outcome withoutProjection(Checkpoint at, Outcome projection) {
    String message = "The projection onto X failed. " + projection.message();
    return finished(
        certifier.withoutProjection(at.x(), projection, Message.of(Cause.REPORTED, message)),
        Double.POSITIVE_INFINITY);
  }

  Outcome limitReached(Checkpoint at, double error, boolean aboveStart) {
    String message =
        "The optimality conditions%s do not yet hold after %s of %s.%s %s"
            .formatted(
                lambda.isPresent() ? " of " + penalized() : "",
                epochs(at),
                name,
                infeasibility(at.x()),
                aboveStart
                    ? "x is worse than the start. " + SMALLER_STEP
                    : remedy(at, error) + ownStep());
    return finished(
        Outcome.unfinished(model.objective(), at.x(), Message.of(Cause.REPORTED, message)), error);
  }

  /** It claims only what fresh draws have shown. */
  Outcome withoutPass(Checkpoint at) {
    PenaltyEstimate seen = at.estimate(model, run.settings.seed());
    double percent =
        new BigDecimal(100 * seen.mostShare(0.05))
            .round(new MathContext(2, RoundingMode.UP))
            .doubleValue();
    String h =
        seen.violated() == 0
            ? ""
            : " They put h at %s%s."
                .formatted(
                    Numbers.text(seen.h(), 3),
                    Double.isNaN(seen.margin())
                        ? ", roughly"
                        : " ± " + Numbers.text(seen.margin(), 2));
    String message =
        "%s took %s steps%s and made no pass over the sets, so nothing is certified. Of %s sets drawn afresh, %s violated: at most %s%% of the sets are violated, at 95%%.%s%s"
            .formatted(
                name,
                Numbers.count(at.steps()),
                at.lambda() > 0 ? ", the last at λ = " + Numbers.text(at.lambda(), 4) + "," : "",
                Numbers.count(PenaltyEstimate.DRAWS),
                seen.violated() == 0
                    ? "none is"
                    : Numbers.count(seen.violated()) + (seen.violated() == 1 ? " is" : " are"),
                Numbers.text(percent),
                h,
                ownStep());
    return finished(
        Outcome.unfinished(model.objective(), at.x(), Message.of(Cause.REPORTED, message)),
        Double.POSITIVE_INFINITY);
  }

  private String remedy(Checkpoint at, double error) {
    String limit =
        run.settings.has(Setting.STEPS)
            ? ".steps(…)"
            : run.settings.has(Setting.SECONDS) ? ".seconds(…)" : ".epochs(…)";
    String more = "Allow more with " + limit + ", or call solve() for the exact answer.";
    if (lambda.isPresent() || run.setCount() == 0) {
      String bound =
          isBound(error) ? "x is within " + Numbers.text(error, 2) + " of the minimiser. " : "";
      return bound
          + (method.base().has(Trait.NOISY)
              ? "SGD's noise fades slowly: allow more with " + limit + ", or use svrg()."
              : more);
    }
    if (method.descriptor().has(Trait.FIXED_PENALTY)) {
      return "It minimises f + λh with λ = %s, whose minimiser is near x* but in general outside X. Raise .penalty(…) and .epochs(…), or use shiftedSets(svrg()), which aims at x* itself."
          .formatted(Numbers.text(at.lambda()));
    }
    return certifier.isFeasible(at.x())
        ? more
        : more + " It also tells whether the sets have a common point.";
  }

  private String ownStep() {
    return run.settings.has(Setting.STEP) || run.settings.get(Setting.STEP_FACTOR, 1) > 1
        ? " If x does not settle, the step that was set is too long."
        : "";
  }

  private String infeasibility(double[] x) {
    return run.makesNoPass || certifier.isFeasible(x)
        ? ""
        : " x is infeasible: its distances to the sets have the norm %s."
            .formatted(Numbers.text(test.rootSumOfSquaredDistances(x), 2));
  }

  private String estimatedSmoothness() {
    return run.constants.isEstimated()
        ? " L was estimated as %s: give a larger one with assumingL(…)."
            .formatted(Numbers.text(run.constants.smoothness()))
        : "";
  }

  private String onPenalized() {
    return lambda.isPresent() ? " on " + penalized() : "";
  }

  private String penalized() {
    return "F_λ = f + λh at λ = " + Numbers.text(lambda.orElseThrow(), 6);
  }

  private String epochs(Checkpoint at) {
    if (run.settings.limitsStepsOrTime()) {
      return at.steps() == 1 ? "1 step" : Numbers.count(at.steps()) + " steps";
    }
    return at.epochs() == 1 ? "1 epoch" : Numbers.text(at.epochs(), 6) + " epochs";
  }

  private boolean isConvex() {
    return model.hasConvexObjective() && model.sets().isConvex();
  }

  private boolean isBound(double error) {
    return isConvex() && run.constants.strongConvexity() > 0 && Double.isFinite(error);
  }

  private Outcome finished(Outcome end, double error) {
    return end.restricted(model.objective(), end.multipliers())
        .within(new Uncertainty(isBound(error) ? error : Double.POSITIVE_INFINITY, 0), 0)
        .as(
            isConvex() && !model.start().local() ? Scope.GLOBAL : Scope.LOCAL,
            model.sets().projectionCaveat().stream().toArray(String[]::new));
  }
}
