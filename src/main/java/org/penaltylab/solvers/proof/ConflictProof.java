package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.penaltylab.intervals.Fractions;
import org.penaltylab.intervals.Graph;
import org.penaltylab.intervals.Interval;
import org.penaltylab.intervals.Jet;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Basis;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Program;

/**
 * Proves that some typed sets have no common point. Each constant is widened by its rounding first,
 * so x = 0.1, y = 0.2 and x + y = 0.3 do not conflict.
 */
public final class ConflictProof implements BranchAndBound.Incumbent {
  /** The boxes that a proof may take. */
  public static final double BUDGET = 20_000;

  private final Goal goal;
  private final Program program;
  private boolean met;

  public ConflictProof(Goal whole, List<Long> ids) {
    List<Constraints> sets = ids.stream().map(whole.sets()::member).toList();
    goal = Goal.of(whole.f(), new Intersection(whole.f().dimension(), sets));
    program = whole.program().orElseThrow().keeping(condition -> ids.contains(condition.set()));
  }

  /** By a branch and bound over all of space that leaves no box, within a budget of boxes. */
  public boolean leavesNoBox(double budget) {
    List<Interval> cube =
        Collections.nCopies(program.dimension(), Interval.ZERO.widened(program.reach()));
    var search = BranchAndBound.ofFeasibility(goal, this);
    return search.provesAnywhere(cube, budget) && !met;
  }

  /**
   * By Farkas's lemma. Each convex set lies behind its tangent plane at x − yⱼ, and the planes,
   * with the weights ‖yⱼ‖, add up to 0 ≤ a negative number: exactly for rows, and else over a box
   * that holds the sets.
   */
  public Optional<Basis> byCombination(double[] x, Multipliers y) {
    List<Tangent> planes = new ArrayList<>();
    y.vectors(x.length)
        .forEach(
            (id, vector) -> planes.addAll(tangents(id, Vectors.difference(x, vector), vector)));
    if (planes.isEmpty() || planes.stream().anyMatch(plane -> !plane.isSupporting())) {
      return Optional.empty();
    }
    if (planes.stream().allMatch(plane -> plane.condition.isLinear())) {
      return cancelExactly(planes) ? Optional.of(Basis.FRACTIONS) : Optional.empty();
    }
    List<Interval> space = Collections.nCopies(x.length, Interval.ALL);
    boolean positive =
        new LowerBounds(goal, true)
            .contracted(space)
            .map(box -> sum(planes, box).lo() > 0)
            .orElse(true);
    return positive ? Optional.of(Basis.INTERVALS) : Optional.empty();
  }

  /** Whether that branch and bound came upon a common point. */
  public boolean hasMetAPoint() {
    return met;
  }

  /** weight·(g − end) is at most 0 on the set. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Tangent(Condition condition, double[] foot, double weight) {
    double end() {
      return weight > 0 ? condition.hi() : condition.lo();
    }

    boolean isSupporting() {
      Objective g = condition.g();
      return Double.isFinite(weight * end())
          && (g == null || (weight > 0 ? g.convexity() == Convexity.CONVEX : g.isConcave()));
    }
  }

  /** The conditions of one set are at right angles, or there is only one. */
  private List<Tangent> tangents(long id, double[] foot, double[] vector) {
    return program.conditions.stream()
        .filter(c -> c.set() == id && !c.implied())
        .map(
            c ->
                new Tangent(
                    c,
                    foot,
                    Vectors.dot(c.gradient(foot), vector)
                        / Math.pow(Vectors.norm(c.gradient(foot)), 2)))
        .filter(plane -> plane.weight != 0)
        .toList();
  }

  private static Interval sum(List<Tangent> planes, List<Interval> box) {
    int d = box.size();
    Interval constant = Interval.ZERO;
    Interval[] slope = Interval.point(new double[d]).toArray(Interval[]::new);
    for (Tangent plane : planes) {
      var graph = new Graph(d, Fractions::withRounding);
      Jet g =
          graph.formula(graph.add(plane.condition)).over(Jet.variables(Interval.point(plane.foot)));
      Interval offset =
          g.isContinuous()
              ? g.range().minus(Fractions.withRounding(Interval.of(plane.end())))
              : Interval.ALL;
      for (int i = 0; i < d; i++) {
        offset = offset.minus(g.slope(i).times(plane.foot[i]));
        slope[i] = slope[i].plus(g.slope(i).times(plane.weight));
      }
      constant = constant.plus(offset.times(plane.weight));
    }
    return IntStream.range(0, d)
        .mapToObj(i -> slope[i].times(box.get(i)))
        .reduce(constant, Interval::plus);
  }

  private static boolean cancelExactly(List<Tangent> planes) {
    List<BigFraction[]> columns = new ArrayList<>();
    for (int i = 0; i < planes.get(0).foot.length; i++) {
      double[] column = new double[planes.size() + 1];
      for (int k = 0; k < planes.size(); k++) {
        column[k] = planes.get(k).condition.row()[i];
      }
      columns.add(Fractions.typed(column));
    }
    BigFraction[] weights =
        Fractions.solve(
                columns, Fractions.typed(planes.stream().mapToDouble(Tangent::weight).toArray()))
            .orElseThrow()
            .x();
    Interval ends = Interval.ZERO;
    for (int k = 0; k < weights.length; k++) {
      Interval weight = Fractions.around(weights[k]);
      ends = ends.plus(weight.times(Fractions.withRounding(planes.get(k).condition.ends())));
    }
    return ends.hi() < 0;
  }

  @Override
  public double level() {
    return met ? Double.NEGATIVE_INFINITY : Double.MIN_NORMAL;
  }

  @Override
  public void consider(double[] point) {
    met = met || Feasibility.beside(program, point).isPresent();
  }
}
