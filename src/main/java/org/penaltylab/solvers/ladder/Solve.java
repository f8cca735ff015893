package org.penaltylab.solvers.ladder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Distance;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.StageRun;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.judge.Judge;

/** One solve on its way down a list of stages: the loop, and the best outcome so far. */
abstract class Solve {
  private final List<StageRun> steps = new ArrayList<>();
  private @Nullable Outcome best;

  /** The feasible point that rays start from, or why there is none, once a ray has needed it. */
  private @Nullable Outcome rayStart;

  abstract Judge judge();

  /** Whether an outcome replaces the best one so far, if there is one. */
  abstract boolean adopts(String stage, Certificate certificate, Outcome outcome);

  Goal goal() {
    return judge().goal();
  }

  static <S extends Solve> Optional<Outcome> run(List<Stage<S>> stages, S state) {
    Solve solve = state;
    solve.steps.clear();
    solve.best = null;
    solve.rayStart = null;
    for (Stage<S> stage : stages) {
      for (int round = 0;
          round < stage.rounds() && !solve.isDecided() && stage.takes().test(state);
          round++) {
        long start = System.nanoTime();
        Outcome last = solve.hear(stage.name(), stage.proposals().apply(state).iterator());
        if (last != null && stage.name().equals(Ladder.DESCENT_NAME)) {
          solve.steps.addAll(last.steps());
        } else {
          solve.steps.add(
              new StageRun(stage.name(), (System.nanoTime() - start) / 1e9, summary(last)));
        }
      }
    }
    return solve.found().map(best -> best.after(solve.steps));
  }

  /** Judges a stage's certificates until one is accepted, and returns the last outcome. */
  private @Nullable Outcome hear(String stage, Iterator<? extends Certificate> proposals) {
    Outcome outcome = null;
    while ((outcome == null || outcome.status() == Status.LIMIT_REACHED) && proposals.hasNext()) {
      Certificate certificate = proposals.next();
      outcome =
          certificate instanceof Certificate.Judged judged
              ? judged.outcome()
              : judge().of(certificate);
      if (certificate instanceof Certificate.Ray ray && outcome.cause() == Cause.RAY_FROM_OUTSIDE) {
        outcome = judge().of(fromFeasibleStart(ray));
      }
      boolean speaksOfX =
          outcome.status() != Status.LIMIT_REACHED || !outcome.cause().refusesEvidence();
      if (speaksOfX && adopts(stage, certificate, outcome)) {
        best = outcome;
      }
    }
    return outcome;
  }

  private static String summary(@Nullable Outcome outcome) {
    if (outcome == null) {
      return "found nothing";
    }
    return outcome.status() == Status.LIMIT_REACHED
        ? "handed over: " + outcome.cause().label()
        : outcome.status() + (outcome.basis().isProof() ? ", proved" : ", not proved");
  }

  final Optional<Outcome> found() {
    return Optional.ofNullable(best);
  }

  final Outcome best() {
    return Objects.requireNonNull(best);
  }

  private boolean isDecided() {
    return best != null && best.isFinal();
  }

  final boolean hasMinimiser() {
    return best != null && best.converged();
  }

  final boolean hasRun(String stage) {
    return steps.stream().anyMatch(step -> step.name().equals(stage));
  }

  /** The ray again from a feasible point near the origin, or the conflict that leaves none. */
  private Certificate fromFeasibleStart(Certificate.Ray ray) {
    if (rayStart == null || rayStart.x().length != ray.x().length) {
      Goal own = ray.x().length > goal().f().dimension() ? goal().smooth() : goal();
      double[] target =
          Arrays.stream(ray.x()).map(entry -> Math.max(-1, Math.min(1, entry))).toArray();
      // A penalty that outweighs nothing leaves only the sets that have to hold.
      rayStart =
          new Descent(own.minimizing(new Distance(target)), own.sets().isConvex(), target)
              .solve(own.isPenalized() ? 1 / Vectors.EPSILON : 0);
    }
    return rayStart.status() == Status.INFEASIBLE
        ? new Certificate.Conflict(rayStart.x(), rayStart.multipliers())
        : new Certificate.Ray(rayStart.x(), ray.direction());
  }
}
