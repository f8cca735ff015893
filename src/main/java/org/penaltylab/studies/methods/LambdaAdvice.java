package org.penaltylab.studies.methods;

import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Candidates;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.methods.MethodRun;
import org.penaltylab.work.Numbers;

/**
 * Tells a run whose λ is too small for its m. h is a mean, so one set adds the curvature λ/m
 * against f's curvature c, and the share c/(c + λ/m) of its violation stays. It costs two passes
 * over the sets and two gradients, and no solve.
 */
public final class LambdaAdvice {
  /** The share of the violation that may stay without a word. */
  private static final double TOLERATED = 0.1;

  /** The λ that is named gives each set so many times f's curvature. */
  private static final double CURVATURE_RATIO = 100;

  /** With fewer sets, whoever asks for x_λ at a small λ is not surprised by m. */
  private static final long MANY_SETS = 50;

  private LambdaAdvice() {}

  /** The run's outcome, with the advice after its message if there is any. */
  public static Outcome added(MethodRun run) {
    return of(run)
        .map(advice -> run.outcome().as(run.outcome().scope(), advice))
        .orElse(run.outcome());
  }

  private static Optional<String> of(MethodRun run) {
    Model model = run.model();
    long m = model.sets().count();
    double lambda = run.fixedPenalty().orElse(0);
    Outcome outcome = run.outcome();
    if (!(lambda > 0)
        || run.madeNoPass()
        || m < (run.lambda().isPresent() ? MANY_SETS : 1)
        || !(outcome.converged() || outcome.status() == Status.LIMIT_REACHED)) {
      return Optional.empty();
    }
    double[] x = outcome.x();
    double[] outward = new double[x.length];
    double h = model.sets().penalty(x, outward);
    double pull = Vectors.norm(outward);
    if (!(pull > Tolerances.FULL.feasibility() * Vectors.norm(x) / (double) m)) {
      return Optional.empty();
    }
    // Both are lower bounds on the distance to a convex X.
    double distance = Math.max(2 * h / pull, Candidates.worstViolation(model.sets(), x));
    double[] change =
        Vectors.difference(
            Evaluation.roughGradient(model.objective(), x),
            Evaluation.roughGradient(
                model.objective(), Vectors.along(x, -distance / pull, outward)));
    double curvatureOfF = Vectors.dot(change, outward) / pull;
    double share = curvatureOfF / (curvatureOfF + lambda * pull);
    double better = CURVATURE_RATIO * (double) m * curvatureOfF / distance;
    if (!(curvatureOfF > 0 && share > TOLERATED && better > 10 * lambda)) {
      return Optional.empty();
    }
    String named = Numbers.text(better, 2);
    return Optional.of(
        "λ = %s is too small for m = %s: h is a mean, so a set pulls with only λ/m, and about %s%% of the violation stays. Try %s; lambdaFor(\"h\", accuracy) gives the λ for an accuracy."
            .formatted(
                Numbers.text(lambda),
                Numbers.count(m),
                Math.round(100 * share),
                run.lambda().isPresent() ? "λ = " + named : ".penalty(" + named + ")"));
  }
}
