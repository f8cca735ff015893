package org.penaltylab.studies.playground;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.Start;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.kkt.Kkt;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.solvers.penalties.Inapplicable;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.studies.SweepStudy;
import org.penaltylab.studies.plane.PlanePath;
import org.penaltylab.studies.plane.PlaneStudy;
import org.penaltylab.theory.Observation;
import org.penaltylab.work.Interrupts;

/**
 * x*, its multipliers and the path of x_λ, for one arrangement and one penalty.
 *
 * @param sweep measures x_λ; it has the slider's decades once the solves are settled
 * @param settled whether x* was searched for and put to the proof, as {@code solve()} does
 * @param refusal why the penalty that was chosen cannot be used, so that the paper's stands in
 */
public record Solved(
    SweepStudy sweep,
    Kkt kkt,
    NavigableMap<Double, double[]> path,
    BiPredicate<double[], double[]> breaks,
    boolean settled,
    Optional<String> refusal) {
  /**
   * While the hand moves, the path has these multiples of λ, in the order that starts each solve
   * from the last.
   */
  private static final double[] SKETCH = {0.4, 0.15, 0.04, 0.003, 4};

  /** A longer step of such a path may be a jump, in widths of the window. */
  private static final double JUMP = 0.25;

  /** A solve in full. It costs a sweep and the path of a landscape. */
  public static Solved inFull(Board board, Model model, PenaltyKind kind, double lambda) {
    return orWithDistance(
        kind,
        penalty -> {
          double[] lambdas =
              DoubleStream.concat(DoubleStream.of(board.decades()), DoubleStream.of(lambda))
                  .distinct()
                  .toArray();
          SweepStudy sweep = SweepStudy.run(penalty.on(model), lambdas);
          Interrupts.check();
          Outcome optimum = sweep.path().optimum();
          PlanePath path = new PlaneStudy(sweep.path()).path();
          return new Solved(
              sweep,
              Kkt.ofOptimum(model, optimum),
              path.through(0, optimum),
              path::breaksBetween,
              true,
              Optional.empty());
        });
  }

  /** Descents from the last x*, with no search and no proof. They cost a few milliseconds. */
  public static Solved near(
      Outcome last, Board board, Model model, PenaltyKind kind, double lambda) {
    boolean convex = model.hasConvexObjective() && model.sets().isConvex();
    var f = new Unproved(model.objective());
    // A local solve creeps from its start so as to stay in its well, which is dear unless it is
    // there.
    Outcome moved =
        convex || !last.converged() || !Evaluation.isDefined(f, last.x())
            ? last
            : Engine.descend(f, model.sets(), false, last.x().clone());
    Start from = moved.converged() ? model.start().at(moved.x()) : model.start();
    Model warm =
        new Model(
            f,
            model.sets(),
            model.variables(),
            model.searchBox(),
            model.assumptions(),
            convex ? from : from.locally(),
            List.of());
    return orWithDistance(
        kind,
        chosen -> {
          SweepStudy sweep = SweepStudy.run(chosen.on(warm), lambda);
          Interrupts.check();
          Outcome optimum = sweep.path().optimum();
          NavigableMap<Double, double[]> path = new TreeMap<>();

          for (int k = 0; k < SKETCH.length && model.sets().count() > 0; k++) {
            Outcome point = sweep.unmeasured(SKETCH[k] * lambda);
            if (!point.converged()) {
              break;
            }
            path.put(SKETCH[k] * lambda, point.x());
          }
          if (optimum.converged()) {
            path.put(Double.POSITIVE_INFINITY, optimum.x());
          }
          return new Solved(
              sweep,
              Kkt.ofOptimum(warm, optimum),
              path,
              (a, b) -> !convex && Vectors.distance(a, b) > JUMP * board.units().width(),
              false,
              Optional.empty());
        });
  }

  private static Solved orWithDistance(PenaltyKind kind, Function<PenaltyKind, Solved> solve) {
    try {
      return solve.apply(kind);
    } catch (Inapplicable refused) {
      Solved other = solve.apply(PenaltyKind.DISTANCE);
      return new Solved(
          other.sweep,
          other.kkt,
          other.path,
          other.breaks,
          other.settled,
          Optional.ofNullable(refused.getMessage()));
    }
  }

  /** The same with x_λ at one more λ, at the cost of that point. */
  public Solved including(double lambda) {
    SweepStudy longer = sweep.including(lambda);
    Outcome optimum = longer.path().optimum();
    Kkt now = optimum.equals(optimum()) ? kkt : Kkt.ofOptimum(longer.path().model(), optimum);
    return new Solved(longer, now, path, breaks, settled, refusal);
  }

  public Outcome optimum() {
    return sweep.path().optimum();
  }

  /** The penalty that was solved with. */
  public PenaltyTerm penalty() {
    return sweep.path().penalty();
  }

  /** What was measured at a λ that it includes. */
  public Observation at(double lambda) {
    return sweep.evidence().observations().stream()
        .filter(observation -> observation.point().lambda() == lambda)
        .findFirst()
        .orElseThrow();
  }

  /** The path through x_λ, by rising λ, in stretches that have no jump. */
  public List<List<Map.Entry<Double, double[]>>> stretches(double lambda) {
    NavigableMap<Double, double[]> points = new TreeMap<>(path);
    Outcome here = at(lambda).point().penalized();
    if (here.converged()) {
      points.put(lambda, here.x());
    }
    List<List<Map.Entry<Double, double[]>>> stretches = new ArrayList<>();
    for (Map.Entry<Double, double[]> point : points.entrySet()) {
      Map.Entry<Double, double[]> before = points.lowerEntry(point.getKey());
      if (before == null || breaks.test(before.getValue(), point.getValue())) {
        stretches.add(new ArrayList<>());
      }
      stretches.get(stretches.size() - 1).add(point);
    }
    return stretches;
  }
}
