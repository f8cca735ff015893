package org.penaltylab.solvers.penalties;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.Start;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.ladder.Engine;

/**
 * Follows the barrier's minimisers as its weight τ = 1/(mλ) falls. A side that x comes so near that
 * its slack would lose digits gets that slack as a variable.
 */
final class CentralPath extends DescentSolver {

  /** A minimiser at one τ, with slacks that keep the digits which x has lost. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Centre(double weight, Outcome outcome, double[] slacks) {}

  private final LogBarrier barrier;
  private final WrittenSets written;
  private final NavigableMap<Double, Centre> path = new TreeMap<>();
  private @Nullable Outcome optimum;
  private double[] inside = new double[0];

  CentralPath(LogBarrier barrier, Engine engine) {
    super(barrier, engine);
    this.barrier = barrier;
    written = barrier.written;
  }

  @Override
  Outcome fromOptimum(double lambda, Outcome best) {
    if (best.status() == Status.INFEASIBLE) {
      return best;
    }
    if (!best.equals(optimum)) {
      double[] feasible =
          best.converged() ? best.x() : new Engine(model).project(Engine.start(model)).x();
      inside = Interior.near(barrier, feasible, isConvex() ? 1 : 1e-2);
      path.clear();
      optimum = best;
    }
    double weight = barrier.weight(lambda);
    Map.Entry<Double, Centre> above = path.ceilingEntry(weight);
    double first =
        isConvex() && best.converged()
            ? (model.objective().value(inside) - best.objective()) / barrier.logarithms()
            : firstWeight(inside);
    Centre centre = above == null ? begin(first, weight, inside) : above.getValue();
    return follow(centre, weight, path);
  }

  @Override
  Outcome descend(double lambda, double[] start) {
    double weight = barrier.weight(lambda);
    return follow(begin(firstWeight(start), weight, start), weight, new TreeMap<>());
  }

  @Override
  Model sampled(double lambda) {
    return Model.of(
            LiftedObjective.plain(model.objective(), barrier.weight(lambda), barrier.sum),
            written.asSets(barrier.kept))
        .starting(Start.ANYWHERE.at(inside));
  }

  /** Small enough for the barrier not to push x out of its valley. */
  private double firstWeight(double[] x) {
    double[] depths = depths(x, barrier.slacks(x));
    double nearest = Math.min(1 + Vectors.norm(x), Arrays.stream(depths).min().orElse(0));
    return nearest * Vectors.norm(Evaluation.gradient(model.objective(), x)) / Limits.PATH_STRIDE;
  }

  private Centre begin(double first, double last, double[] x) {
    double weight = first > last && Double.isFinite(first) ? first : last;
    return centre(weight, 1, x, barrier.slacks(x));
  }

  private Outcome follow(Centre from, double weight, Map<Double, Centre> found) {
    Centre centre = from;
    while (true) {
      Outcome outcome = centre.outcome;
      if (outcome.converged()) {
        found.put(centre.weight, centre);
      }
      if (centre.weight == weight && outcome.status() == Status.LIMIT_REACHED) {
        // The point that it reached shows better which slacks and corners matter.
        Outcome again = centre(weight, 1, outcome.x(), centre.slacks).outcome;
        return again.converged() ? again : outcome;
      }
      if (centre.weight == weight || outcome.status() == Status.UNBOUNDED) {
        return outcome;
      }
      double next = Math.max(weight, centre.weight / Limits.PATH_STRIDE);
      centre = centre(next, next / centre.weight, outcome.x(), centre.slacks);
    }
  }

  private double[] depths(double[] x, double[] slacks) {
    return IntStream.range(0, slacks.length)
        .mapToDouble(k -> slacks[k] / barrier.sides.get(k).slope(x))
        .toArray();
  }

  /**
   * The solve at τ = {@code weight}, from a point whose small slacks should shrink by {@code
   * ratio}.
   */
  private Centre centre(double weight, double ratio, double[] start, double[] slacks) {
    List<Condition> sides = barrier.sides;
    double[] depths = depths(start, slacks);
    double near = Limits.PATH_NEAR * Vectors.norm(start) / ratio;
    double[] computed = barrier.slacks(start);
    IntPredicate needed =
        k -> !(computed[k] > 0) || WrittenSets.epigraph(sides.get(k), start).isPresent();
    IntStream.range(0, depths.length).filter(needed).forEach(k -> depths[k] = 0);
    int room =
        Math.max(
            LiftedProblem.room(model),
            (int) IntStream.range(0, depths.length).filter(needed).count());
    int[] lifted = least(depths, k -> depths[k] <= near, room);

    var problem =
        new LiftedProblem(model, start, Arrays.stream(lifted).mapToObj(sides::get).toList());
    barrier.kept.forEach(c -> problem.rows().add(written.rows, c.index(), -1, 0, c.lo(), c.hi()));
    // In these units each new variable starts with curvature 1.
    double[] units = new double[lifted.length];
    double[] u = new double[lifted.length];
    for (int k = 0; k < u.length; k++) {
      Condition c = sides.get(lifted[k]);
      u[k] = Math.sqrt(weight);
      units[k] = ratio * slacks[lifted[k]] / u[k];
      problem.add(written, c, k, Double.isFinite(c.hi()) ? units[k] : -units[k]);
    }
    var rest = new ConditionSum(written, without(sides, lifted), ConditionSum.Cost.LOGARITHM);
    Outcome outcome = problem.solve(weight, rest, LiftedObjective.Extra.LOGARITHM, u);

    double[] x = Arrays.copyOf(outcome.x(), start.length);
    double[] after = barrier.slacks(x);
    for (int k = 0; k < u.length; k++) {
      after[lifted[k]] = units[k] * outcome.x()[problem.column(k)];
    }
    return new Centre(
        weight,
        problem.restricted(outcome, multipliers(weight, after, outcome.multipliers(), x)),
        after);
  }

  /** τ/slack for each side; the equations are the lifted problem's first rows. */
  private Multipliers multipliers(double weight, double[] slacks, Multipliers lifted, double[] x) {
    List<Condition> all = new ArrayList<>(barrier.sides);
    all.addAll(barrier.kept);
    double[] mu = new double[all.size()];
    for (int k = 0; k < slacks.length; k++) {
      mu[k] = (Double.isFinite(all.get(k).hi()) ? weight : -weight) / slacks[k];
    }
    for (int k = 0; k < lifted.rows().count() && lifted.rowId(k) < barrier.kept.size(); k++) {
      mu[slacks.length + (int) lifted.rowId(k)] = lifted.ofRow(k);
    }
    return written.multipliers(all, mu, x);
  }
}
