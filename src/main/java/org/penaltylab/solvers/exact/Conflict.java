package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Quadratic;
import org.penaltylab.solvers.Checker;
import org.penaltylab.solvers.Outcome;

/**
 * Looks for a few sets without a common point. At a minimiser x of Σ dist²(x, Xⱼ) the residuals x −
 * Πⱼx add up to 0, which is the combination that the checker asks for.
 */
final class Conflict {
  /** Operations that may go into making a conflict smaller. */
  private static final double BUDGET = 1e10;

  private final Checker checker;
  private final Outcome proof;

  /** The sets with a residual, the largest first. */
  private final long[] ids;

  private final double work;

  private Conflict(Checker checker, Outcome proof, long[] ids, double work) {
    this.checker = checker;
    this.proof = proof;
    this.ids = ids;
    this.work = work;
  }

  /** A small conflict among the given sets, if they have one. */
  static Optional<Outcome> among(Checker checker, long[] ids, double[] start) {
    return prove(checker, new WorkingSet(checker.goal().sets(), ids), start, false)
        .map(Conflict::reduced);
  }

  /** A small conflict among all the sets, if they have one. */
  static Optional<Outcome> amongAll(Checker checker, double[] start) {
    return prove(checker, new WorkingSet(checker.goal().sets(), checker.screen()), start, true)
        .map(Conflict::reduced);
  }

  private static Optional<Conflict> prove(
      Checker checker, WorkingSet workingSet, double[] start, boolean grow) {
    int d = start.length;
    var newton = new Newton(zero(d), start);
    newton.system.preferFactoring();
    double[] units = filled(d, 1);
    for (int iteration = 0; iteration < (grow ? 60 : 12); iteration++) {
      double[] proximal = filled(d, Math.max(1e-14, Math.pow(1e-3, iteration + 2)));
      var terms =
          new PenaltyTerms(
              workingSet,
              newton.x(),
              filled(workingSet.size(), 1),
              new double[workingSet.size()],
              proximal);
      newton.minimize(terms, units, Newton.ROUNDING);
      double[] x = newton.x();
      double[] distances =
          IntStream.range(0, workingSet.size()).mapToDouble(terms::shiftedDistance).toArray();
      if (Vectors.largest(terms.inRoundings(distances, newton.peak())) <= OuterResiduals.FEASIBLE) {
        if (!grow || workingSet.refresh(x, 1e-12 * newton.length()) <= 1e-12 * newton.length()) {
          return Optional.empty();
        }
        continue;
      }
      terms.updateMultipliers();
      double negligible = 1e-13 * Vectors.largest(distances) / distances.length;
      long[] ids =
          IntStream.range(0, distances.length)
              .filter(slot -> distances[slot] > negligible)
              .boxed()
              .sorted(Comparator.comparingDouble(slot -> -distances[slot]))
              .mapToLong(workingSet::id)
              .toArray();
      Arrays.setAll(
          workingSet.multiplier,
          row -> distances[row] > negligible ? workingSet.multiplier[row] : 0);
      Optional<Outcome> proof = checker.conflict(x, workingSet.multipliers());
      if (proof.isPresent()) {
        return Optional.of(new Conflict(checker, proof.get(), ids, newton.system.work() + 1e5));
      }
    }
    return Optional.empty();
  }

  /** Leaves out blocks of sets, then single ones, wherever the rest still conflict. */
  private Outcome reduced() {
    Conflict smallest = this;
    double spent = 0;
    for (int block = ids.length / 2; block >= 1; block /= 2) {
      long[] order = smallest.ids;
      for (int end = order.length; end > 0 && spent < BUDGET; end -= block) {
        long[] leftOut = Arrays.stream(order, Math.max(0, end - block), end).sorted().toArray();
        long[] rest =
            Arrays.stream(smallest.ids)
                .filter(id -> Arrays.binarySearch(leftOut, id) < 0)
                .sorted()
                .toArray();
        if (rest.length > 1 && rest.length < smallest.ids.length) {
          spent += smallest.work;
          smallest =
              prove(checker, new WorkingSet(checker.goal().sets(), rest), smallest.proof.x(), false)
                  .orElse(smallest);
        }
      }
    }
    return smallest.proof;
  }

  private static Objective zero(int d) {
    var builder = new RowsBuilder();
    for (int i = 0; i < d; i++) {
      builder.endRow();
    }
    return new Quadratic(builder.build(d), new double[d], 0);
  }

  private static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }
}
