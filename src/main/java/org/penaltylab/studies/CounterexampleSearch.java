package org.penaltylab.studies;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Finding;
import org.penaltylab.theory.Hypothesis;
import org.penaltylab.theory.Verdict;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Progress;

/** Sweeps {@link SmallProblems}, the simplest first, until one breaks a bound beyond all errors. */
public final class CounterexampleSearch {
  /** Two values to a decade, from 0.01 to 10⁶. */
  private static final double[] LAMBDAS =
      IntStream.rangeClosed(-4, 12).mapToDouble(k -> Math.pow(10, k / 2.0)).toArray();

  private static final Set<Hypothesis> CONVEXITY =
      EnumSet.of(Hypothesis.CONVEX, Hypothesis.STRONGLY_CONVEX, Hypothesis.CONVEX_WITH_CORNERS);

  private CounterexampleSearch() {}

  /**
   * A violation that rests on nothing comes first. One that rests on a constant that is valid but
   * not the best, such as γ along the path, counts only if there is no other.
   */
  public static Optional<Statement> against(List<Bound> bounds) {
    boolean onlyConvex =
        bounds.stream().noneMatch(bound -> Collections.disjoint(bound.hypotheses(), CONVEXITY));
    List<SmallProblems.Typed> problems =
        SmallProblems.simplestFirst().stream()
            .filter(typed -> typed.convex() || !onlyConvex)
            .toList();
    Optional<SmallProblems.Typed> weaker = Optional.empty();
    try (Progress progress = Progress.start("Looking for a counterexample", problems.size())) {
      for (int k = 0; k < problems.size(); k++) {
        progress.reached(k);
        List<Verdict> broken = violations(problems.get(k), bounds);
        if (broken.stream().anyMatch(CounterexampleSearch::isSure)) {
          return Optional.of(shrunk(problems.get(k), bounds, CounterexampleSearch::isSure));
        }
        if (weaker.isEmpty() && broken.stream().anyMatch(Verdict::isRigorous)) {
          weaker = Optional.of(problems.get(k));
        }
      }
    }
    return weaker.map(found -> shrunk(found, bounds, Verdict::isRigorous));
  }

  private static boolean isSure(Verdict verdict) {
    return verdict.caveats().isEmpty();
  }

  private static List<Verdict> violations(SmallProblems.Typed problem, List<Bound> bounds) {
    SweepStudy study = SweepStudy.run(problem.statement().model(), LAMBDAS);
    Interrupts.check();
    return study.evidence().verdicts(bounds).stream()
        .filter(verdict -> verdict.finding() == Finding.VIOLATED)
        .toList();
  }

  /** Without the constraints that the violation does not need. */
  private static Statement shrunk(
      SmallProblems.Typed found, List<Bound> bounds, Predicate<Verdict> counts) {
    return found
        .smaller()
        .filter(problem -> violations(problem, bounds).stream().anyMatch(counts))
        .findFirst()
        .map(problem -> shrunk(problem, bounds, counts))
        .orElseGet(found::statement);
  }
}
