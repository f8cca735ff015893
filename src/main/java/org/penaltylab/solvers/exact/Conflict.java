package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Quadratic;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.local.Compromise;

/**
 * Looks for a few sets without a common point. At a minimiser x of Σ dist²(x, Xⱼ) the residuals x −
 * Πⱼx add up to 0, which is the combination that the judge asks for.
 */
public final class Conflict {

  private final Goal goal;
  private final Certificate.Conflict proof;

  /** The sets with a residual, the largest first. */
  private final long[] ids;

  private final double work;

  private Conflict(Goal goal, Certificate.Conflict proof, long[] ids, double work) {
    this.goal = goal;
    this.proof = proof;
    this.ids = ids;
    this.work = work;
  }

  /** A small conflict among the given sets, and then the one that it was cut from; or none. */
  public static List<Certificate> among(Goal goal, long[] ids, double[] start) {
    return prove(goal, new WorkingSet(goal.sets(), ids), start)
        .map(found -> Stream.<Certificate>of(found.reduced(), found.proof).distinct().toList())
        .orElse(List.of());
  }

  private static Optional<Conflict> prove(Goal goal, WorkingSet workingSet, double[] start) {
    int d = start.length;
    var newton = new Newton(zero(d), start);
    newton.system.preferFactoring();
    double[] units = filled(d, 1);
    for (int iteration = 0; iteration < 12; iteration++) {
      double[] proximal = filled(d, Math.max(1e-14, Math.pow(1e-3, iteration + 2)));
      var terms =
          new PenaltyTerms(
              workingSet,
              newton.x(),
              filled(workingSet.size(), 1),
              new double[workingSet.size()],
              proximal);
      newton.minimize(terms, units, Limits.NEWTON_ROUNDING);
      double[] x = newton.x();
      double[] distances =
          IntStream.range(0, workingSet.size()).mapToDouble(terms::shiftedDistance).toArray();
      if (Vectors.largest(terms.inRoundings(distances, newton.peak())) <= Limits.OUTER_FEASIBLE) {
        return Optional.empty();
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
      Multipliers y = workingSet.multipliers();
      if (new Compromise(goal, x, y).isBalanced()) {
        return Optional.of(
            new Conflict(goal, new Certificate.Conflict(x, y), ids, newton.system.work() + 1e5));
      }
    }
    return Optional.empty();
  }

  /** Leaves out blocks of sets, then single ones, wherever the rest still conflict. */
  private Certificate.Conflict reduced() {
    Conflict smallest = this;
    double spent = 0;
    for (int block = ids.length / 2; block >= 1; block /= 2) {
      long[] order = smallest.ids;
      for (int end = order.length; end > 0 && spent < Limits.CONFLICT_BUDGET; end -= block) {
        long[] leftOut = Arrays.stream(order, Math.max(0, end - block), end).sorted().toArray();
        long[] rest =
            Arrays.stream(smallest.ids)
                .filter(id -> Arrays.binarySearch(leftOut, id) < 0)
                .sorted()
                .toArray();
        if (rest.length > 1 && rest.length < smallest.ids.length) {
          spent += smallest.work;
          smallest =
              prove(goal, new WorkingSet(goal.sets(), rest), smallest.proof.x()).orElse(smallest);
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
