package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Quadratic;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.work.Numbers;

/**
 * A proof that convex sets have no common point. At a minimiser x of Σ dist²(x, Xⱼ), the residuals
 * rⱼ = x − Πⱼx add up to 0; yet any common point z would give Σ rⱼᵀ(x − z) ≥ Σ‖rⱼ‖² &gt; 0.
 */
public final class Conflict {
  private static final int NAMED = 8;

  /** Operations that may go into making a conflict smaller. */
  private static final double BUDGET = 1e10;

  private final Intersection sets;
  private final double[] x;

  /** The sets with a residual, the largest first. */
  private final long[] ids;

  private final double gap;
  private final double work;

  private Conflict(Intersection sets, double[] x, long[] ids, double gap, double work) {
    this.sets = sets;
    this.x = x;
    this.ids = ids;
    this.gap = gap;
    this.work = work;
  }

  /** A small conflict among the sets of a working set, if they have one. */
  static Optional<Conflict> find(WorkingSet workingSet, double[] start) {
    return prove(new WorkingSet(workingSet.sets, workingSet.ids()), start, false)
        .map(Conflict::reduced);
  }

  /** A small conflict among all the sets, if they have one. */
  static Optional<Conflict> amongAll(Intersection sets, double[] start) {
    return prove(new WorkingSet(sets), start, true).map(Conflict::reduced);
  }

  private static Optional<Conflict> prove(WorkingSet workingSet, double[] start, boolean grow) {
    int d = start.length;
    var newton = new Newton(zero(d), start);
    double[] units = filled(d, 1);
    for (int round = 0; round < (grow ? 60 : 12); round++) {
      double[] proximal = filled(d, Math.max(1e-14, Math.pow(1e-3, round + 2)));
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
      boolean apart =
          Vectors.largest(terms.inRoundings(distances, newton.peak())) > OuterResiduals.FEASIBLE;
      if (!apart
          && !(grow && workingSet.refresh(x, 1e-12 * newton.length()) > 1e-12 * newton.length())) {
        return Optional.empty();
      }
      double imbalance = apart ? Vectors.norm(terms.multiplierSum()) : Double.POSITIVE_INFINITY;
      if (imbalance <= 1e-13 * Arrays.stream(distances).sum() + terms.gradientNoise()
          && imbalance < 1e-3 * Vectors.norm(distances)
          && workingSet.others.stream().allMatch(other -> other.set().isConvex())) {
        double gap = Vectors.largest(distances);
        long[] ids =
            IntStream.range(0, distances.length)
                .filter(slot -> distances[slot] > 1e-13 * gap)
                .boxed()
                .sorted(Comparator.comparingDouble(slot -> -distances[slot]))
                .mapToLong(workingSet::id)
                .toArray();
        return Optional.of(new Conflict(workingSet.sets, x, ids, gap, newton.system.work() + 1e5));
      }
    }
    return Optional.empty();
  }

  /** Leaves out blocks of sets, then single ones, wherever the rest still conflict. */
  private Conflict reduced() {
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
          smallest = prove(new WorkingSet(sets, rest), smallest.x, false).orElse(smallest);
        }
      }
    }
    return smallest;
  }

  Outcome outcome(Objective f) {
    String evidence = "The best compromise misses one by " + Numbers.text(gap, 3) + ".";
    return outcome(f, sets, x, Arrays.stream(ids).sorted().boxed().toList(), evidence);
  }

  public static Outcome outcome(
      Objective f, Intersection sets, double[] x, List<Long> ids, String evidence) {
    String names =
        ids.stream()
            .limit(NAMED)
            .map(id -> "set " + id + " (" + sets.name(id) + ")")
            .collect(
                Collectors.joining(
                    "; ", "", ids.size() > NAMED ? "; and " + (ids.size() - NAMED) + " more" : ""));
    String message =
        "These %s sets have no common point: %s. %s Remove or widen one of them; the penalised problem can still be solved."
            .formatted(ids.size(), names, evidence);
    return Outcome.of(x, f.value(x), Status.INFEASIBLE, message, Scope.GLOBAL)
        .provedBy(ids, Optional.empty());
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
