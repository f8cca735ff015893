package org.penaltylab.solvers.penalties;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.model.Quadratic;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.sets.EuclideanNorm;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.SetRow;
import org.penaltylab.solvers.kkt.Kkt;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.work.Memory;

/**
 * Minimises f + (λ/m) Σ tⱼ under dist(x, Xⱼ) ≤ tⱼ. Only sets near their boundaries get a tⱼ. Any
 * other counts as the linear piece of its distance on the side where it began, which is never above
 * that distance: so a minimiser that has changed no side minimises F_λ.
 */
final class ExactPenaltySolver extends DescentSolver {

  private final ExactPenalty penalty;
  private final Intersection sets;

  private @Nullable Outcome optimum;
  private @Nullable Kkt kkt;

  ExactPenaltySolver(ExactPenalty penalty, Engine engine) {
    super(penalty, engine);
    this.penalty = penalty;
    sets = model.sets();
    Memory.require(80.0 * (double) sets.count(), "Listing the sets for the exact penalty");
  }

  /** The λ above which the multipliers of x* are subgradients of the penalty too; else ∞. */
  private double threshold() {
    return kkt != null && kkt.exists()
        ? penalty.m * (kkt.longest() + kkt.error())
        : Double.POSITIVE_INFINITY;
  }

  @Override
  Outcome fromOptimum(double lambda, Outcome best) {
    if (kkt == null || !best.equals(optimum)) {
      optimum = best;
      kkt = Kkt.ofOptimum(model, best);
    }
    if (!isConvex() && !model.start().local() && best.converged()) {
      // No set is further than x*, so this is never below F_λ. Trying rays on it needs no
      // projection.
      Optional<Outcome> endless =
          engine.ray(
              LiftedObjective.plain(model.objective(), lambda, new EuclideanNorm(best.x())),
              best.x());
      if (endless.isPresent()) {
        return endless.get().restricted(model.objective(), Multipliers.NONE);
      }
    }
    return lambda > threshold()
        ? best.restricted(model.objective(), kkt.y())
        : descend(lambda, start(lambda, best));
  }

  @Override
  Model sampled(double lambda) {
    return Model.of(
        LiftedObjective.plain(model.objective(), penalty.weight(lambda), penalty.asObjective()),
        List.of());
  }

  @Override
  Outcome descend(double lambda, double[] start) {
    int count = (int) sets.count();
    var lifted = new BitSet();
    int room = LiftedProblem.room(model);
    double[] x = start;
    double[] gaps = gaps(x);
    Arrays.stream(least(gaps, j -> true, room)).forEach(lifted::set);
    int[] sides = sides(x);
    IntStream.range(0, count).filter(j -> gaps[j] == 0).forEach(lifted::set);
    while (true) {
      Outcome outcome = solve(penalty.weight(lambda), lifted.stream().toArray(), sides, x);
      double[] end =
          outcome
              .direction()
              .map(ray -> Vectors.along(outcome.x(), 1e12 * (1 + Vectors.norm(outcome.x())), ray))
              .orElse(outcome.x());
      int[] now = sides(end);
      int[] crossed = least(gaps, j -> !lifted.get(j) && now[j] != sides[j], room);
      if (crossed.length == 0) {
        return outcome;
      }
      Arrays.stream(crossed).forEach(lifted::set);
      room += room / 2;
    }
  }

  /** How far each row's boundary is; 0 for any other set, which always gets its variable. */
  private double[] gaps(double[] x) {
    return LongStream.range(0, sets.count())
        .mapToDouble(
            j ->
                SetRow.of(sets, j)
                    .map(
                        row -> {
                          double t = row.family().dot(row.index(), x);
                          return Math.min(Math.abs(t - row.lower()), Math.abs(t - row.upper()));
                        })
                    .orElse(0.0))
        .toArray();
  }

  /** 1 above a row's interval, −1 below it, and else 0. */
  private int[] sides(double[] x) {
    return LongStream.range(0, sets.count())
        .mapToObj(j -> SetRow.of(sets, j))
        .mapToInt(
            row ->
                row.map(
                        r ->
                            (int)
                                Math.signum(
                                    r.family().excess(r.index(), r.family().dot(r.index(), x))))
                    .orElse(0))
        .toArray();
  }

  private Outcome solve(double weight, int[] lifted, int[] sides, double[] start) {
    int d = start.length;
    var problem = new LiftedProblem(model, start, lifted.length);
    double[] t = new double[lifted.length];
    double infinity = Double.POSITIVE_INFINITY;
    List<Long> owners = new ArrayList<>();
    List<Long> cones = new ArrayList<>();
    for (int k = 0; k < t.length; k++) {
      long j = lifted[k];
      int column = problem.column(k);
      Constraints set = sets.member(j);
      t[k] = set.distance(0, start);
      SetRow row = SetRow.of(sets, j).orElse(null);
      if (row == null) {
        problem.add(new DistanceCone((SimpleSet) set, problem.dimension(), column));
        cones.add(j);
        continue;
      }
      Rows a = row.entries();
      problem.rows().add(a, 0, column, -1, -infinity, row.upper());
      problem.rows().add(a, 0, column, 1, row.lower(), infinity);
      // The two rows of an equation imply t ≥ 0, and a third would make every vertex degenerate.
      problem.rows().add(column, 1, row.lower() < row.upper() ? 0 : -infinity, infinity);
      owners.addAll(List.of(j, j, -1L));
    }
    owners.addAll(cones);
    var ofRows = new TreeMap<Long, Double>();
    double[] slope = new double[d];
    double level = 0;
    for (int j = 0; j < sides.length; j++) {
      if (sides[j] != 0 && Arrays.binarySearch(lifted, j) < 0) {
        SetRow row = SetRow.of(sets, j).orElseThrow();
        row.family().addRow(row.index(), sides[j], slope);
        level -= sides[j] * (sides[j] > 0 ? row.upper() : row.lower());
        ofRows.put((long) j, sides[j] * weight);
      }
    }
    var rest = new Quadratic(RowsBuilder.sparse(d, new int[d][0], new double[d][0]), slope, level);
    Outcome outcome = problem.solve(weight, rest, LiftedObjective.Extra.LINEAR, t);
    return problem.restricted(outcome, multipliers(outcome.multipliers(), owners, ofRows));
  }

  /** {@code owners} has the problem's set for each lifted one, or −1. */
  private Multipliers multipliers(
      Multipliers lifted, List<Long> owners, NavigableMap<Long, Double> ofRows) {
    for (int k = 0; k < lifted.rows().count() && lifted.rowId(k) < owners.size(); k++) {
      long j = owners.get((int) lifted.rowId(k));
      if (j >= 0) {
        ofRows.merge(j, lifted.ofRow(k) / Math.sqrt(2), Double::sum);
      }
    }
    var ofOthers = new TreeMap<Long, double[]>();
    lifted.others().stream()
        .filter(other -> other.id() < owners.size())
        .forEach(
            other ->
                ofOthers.put(
                    owners.get((int) other.id()),
                    Arrays.copyOf(other.multiplier(), sets.dimension())));
    return Multipliers.of(sets, ofRows, ofOthers);
  }
}
