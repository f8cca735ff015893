package org.penaltylab.solvers.methods;

import java.util.OptionalDouble;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.methods.oracle.Projector;
import org.penaltylab.work.Numbers;

/** How a method's run ended, in a sentence with the remedy. */
final class Termination {
  private final RunState run;
  private final MethodSpec method;
  private final Model model;
  private final OptionalDouble lambda;
  private final StopTest test;
  private final String name;

  Termination(RunState run, MethodSpec method, OptionalDouble lambda, StopTest test) {
    this.run = run;
    this.method = method;
    this.model = run.model;
    this.lambda = lambda;
    this.test = test;
    this.name = method.name();
  }

  Outcome converged(Checkpoint at, double error) {
    String remark =
        isConvex()
            ? ""
            : " The problem is not known to be convex, so x may be only a stationary point.";
    String message =
        "The optimality conditions hold after %s of %s.%s".formatted(epochs(at), name, remark);
    return outcome(at, Status.CONVERGED, message, error);
  }

  Outcome diverged(Checkpoint lastSound, long steps) {
    String remedy =
        run.constants.isEstimated()
            ? " L was estimated as %s: give a larger one with assumingL(…)."
                .formatted(Numbers.text(run.constants.smoothness()))
            : "";
    String message =
        "The iterates of %s blew up between steps %s and %s; x is the last finite one before that. Take a smaller step with .step(…) or .stepFactor(0.1).%s If that does not help, solve() tells whether the problem is unbounded."
            .formatted(name, Numbers.count(lastSound.steps()), Numbers.count(steps), remedy);
    return outcome(lastSound, Status.DIVERGED, message, Double.POSITIVE_INFINITY);
  }

  Outcome withoutProjection(Checkpoint at, Projector.Failure failure) {
    Status status = failure.status == Status.INFEASIBLE ? Status.INFEASIBLE : Status.LIMIT_REACHED;
    String message = "The projection onto X failed. " + failure.getMessage();
    return outcome(at, status, message, Double.POSITIVE_INFINITY);
  }

  Outcome limitReached(Checkpoint at, double error) {
    String message =
        "The optimality conditions do not yet hold after %s of %s. %s"
            .formatted(epochs(at), name, remedy(at, error));
    return outcome(at, Status.LIMIT_REACHED, message, error);
  }

  private String remedy(Checkpoint at, double error) {
    if (lambda.isPresent() || run.setCount() == 0) {
      String bound =
          isBound(error) ? "x is within " + Numbers.text(error, 2) + " of the minimiser. " : "";
      return bound
          + (method.base().has(Trait.NOISY)
              ? "SGD's noise fades slowly: allow more with .epochs(…), or use svrg()."
              : "Allow more with .epochs(…), or call solve() for the exact answer.");
    }
    if (method.descriptor().has(Trait.FIXED_PENALTY)) {
      return "It minimises f + λh with λ = %s, whose minimiser is near x* but in general outside X. Raise .penalty(…) and .epochs(…), or use shiftedSets(svrg()), which aims at x* itself."
          .formatted(Numbers.text(at.lambda()));
    }
    double outside = test.rootSumOfSquaredDistances(at.x());
    String sets =
        test.accepts(outside / StopTest.SLACK_WEIGHT, at.x())
            ? ""
            : " The distances from x to the sets have the norm %s; if that does not fall, solve() tells whether they have a common point."
                .formatted(Numbers.text(outside, 2));
    return "Allow more with .epochs(…), or call solve() for the exact answer." + sets;
  }

  private static String epochs(Checkpoint at) {
    return at.epochs() == 1 ? "1 epoch" : Numbers.text(at.epochs(), 6) + " epochs";
  }

  private boolean isConvex() {
    return model.hasConvexObjective() && model.sets().isConvex();
  }

  private boolean isBound(double error) {
    return isConvex() && run.constants.strongConvexity() > 0 && Double.isFinite(error);
  }

  private Outcome outcome(Checkpoint at, Status status, String message, double error) {
    return Outcome.of(
        at.x(),
        model.objective().value(at.x()),
        status,
        message,
        isConvex() && !model.start().local() ? Scope.GLOBAL : Scope.LOCAL,
        isBound(error) ? error : Double.POSITIVE_INFINITY,
        Multipliers.NONE);
  }
}
