package org.penaltylab.studies;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
    Optional<Statement> weaker = Optional.empty();
    try (Progress progress = Progress.start("Looking for a counterexample", problems.size())) {
      for (int k = 0; k < problems.size(); k++) {
        progress.reached(k);
        Statement statement = problems.get(k).statement();
        SweepStudy study = SweepStudy.run(statement.model(), LAMBDAS);
        Interrupts.check();
        for (Verdict verdict : study.evidence().verdicts(bounds)) {
          if (verdict.finding() == Finding.VIOLATED && verdict.caveats().isEmpty()) {
            return Optional.of(statement);
          }
          if (verdict.finding() == Finding.VIOLATED && verdict.isRigorous() && weaker.isEmpty()) {
            weaker = Optional.of(statement);
          }
        }
      }
    }
    return weaker;
  }
}
