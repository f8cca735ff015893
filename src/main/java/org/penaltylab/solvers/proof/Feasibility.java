package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.penaltylab.intervals.Fractions;
import org.penaltylab.intervals.Graph;
import org.penaltylab.intervals.Interval;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.intervals.Jet;
import org.penaltylab.intervals.Krawczyk;
import org.penaltylab.linalg.DualActiveSet;
import org.penaltylab.linalg.DualActiveSet.Row;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Program;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.proof.ActiveConditions.Active;

/**
 * Proves that a small box holds a point at which every condition holds as it was written.
 * Inequalities have to hold on all of the box, and {@link Krawczyk}'s test finds the equations a
 * solution in it (Hansen and Walster, chapter 15).
 */
public final class Feasibility {
  private final Program program;

  private Feasibility(Program program) {
    this.program = program;
  }

  /** Such a box within rounding of x. */
  public static Optional<List<Interval>> beside(Program program, double[] x) {
    return isNear(program, x)
        ? reachedFrom(program, x).filter(box -> ActiveConditions.isBeside(x, box))
        : Optional.empty();
  }

  /** Such a box wherever a few Newton steps lead from x. */
  public static Optional<List<Interval>> reachedFrom(Program program, double[] x) {
    var proof = new Feasibility(program);
    if (program.conditions.stream().allMatch(c -> holdsOn(c, Interval.point(x)))) {
      return Optional.of(Interval.point(x));
    }
    // Constraints that leave no inside, as x + y ≤ 1 and x + y ≥ 1 do, can only hold as equations.
    return proof
        .movedInside(x)
        .flatMap(inside -> proof.enclose(inside, true))
        .or(() -> proof.enclose(x, false));
  }

  /** Whether each condition has a value at x, and cannot be refuted within the rounding of x. */
  public static boolean holdsToRounding(Goal goal, double[] x) {
    return mayHold(goal.program().orElseThrow(), x, Tolerances.NOISE)
        && new LowerBounds(goal, true).contracted(around(x, Tolerances.NOISE)).isPresent();
  }

  private static List<Interval> around(double[] x, double share) {
    double[] units = ActiveConditions.units(x);
    return IntStream.range(0, x.length)
        .mapToObj(i -> Interval.of(x[i]).widened(share * units[i]))
        .toList();
  }

  static boolean isNear(Program program, double[] x) {
    return mayHold(program, x, Limits.ACTIVE);
  }

  private static boolean mayHold(Program program, double[] x, double share) {
    List<Interval> box = around(x, share);
    return Vectors.isFinite(x)
        && program.conditions.stream()
            .allMatch(c -> missesLittle(c, x) && !c.over(box).meet(c.ends()).isEmpty());
  }

  /** Far out on xy ≥ 4 the axis is as near to the set as one likes, and still misses it by 4. */
  private static boolean missesLittle(Condition c, double[] x) {
    double excess = c.excess(x);
    return c.isLinear()
        || excess <= 0
        || excess <= Limits.MISSED * (1 + Vectors.norm(ActiveConditions.scaled(c.gradient(x), x)));
  }

  /** The range of a formula over a box; empty unless it is sure to be defined on all of it. */
  public static Optional<Interval> range(IntervalFunction g, List<Interval> box) {
    return Optional.of(g.over(Jet.variables(box, new int[0], false)))
        .filter(Jet::isContinuous)
        .map(Jet::range);
  }

  static boolean holdsOn(Condition c, List<Interval> box) {
    return c.isLinear()
        ? c.ends().contains(c.over(box))
        : range(c, box).filter(c.ends()::contains).isPresent();
  }

  /** Newton's shortest steps to the equations, and a few roundings inside the inequalities. */
  private Optional<double[]> movedInside(double[] start) {
    double[] x = program.clamp(start.clone());
    for (int round = 0; round < Limits.RESTORING_STEPS; round++) {
      double[] units = ActiveConditions.units(x);
      List<Row> rows = new ArrayList<>();
      for (Condition c : program.conditions) {
        double[] gradient = c.gradient(x);
        double[] slope = ActiveConditions.scaled(gradient, units);
        double length = Vectors.norm(slope);
        Interval value = c.over(Interval.point(x));
        if (!value.isBounded()) {
          return Optional.empty();
        }
        double rounding = c.variable() >= 0 ? 0 : value.width() + Vectors.EPSILON * length;
        double margin = c.isEquation() ? 0 : Limits.INSIDE * rounding;
        if (length > 0) {
          rows.add(
              new Row(
                  ActiveConditions.normalised(slope),
                  (c.lo() - value.middle() + margin) / length,
                  (c.hi() - value.middle() - margin) / length,
                  rounding / length));
        }
      }
      double[] step = DualActiveSet.shortest(x.length, rows).map(found -> found.x()).orElse(null);
      if (step == null) {
        return Optional.empty();
      }
      Arrays.setAll(x, i -> x[i] + units[i] * step[i]);
      program.clamp(x);
      if (Vectors.largest(step) < Limits.ACTIVE) {
        return Optional.of(x);
      }
    }
    return Optional.empty();
  }

  /** Holds the equations, or all that is active, by as many variables. */
  private Optional<List<Interval>> enclose(double[] start, boolean onlyEquations) {
    List<Active> equations =
        ActiveConditions.at(program, start).stream()
            .filter(a -> !onlyEquations || a.side() == 0)
            .toList();
    double[] units = ActiveConditions.units(start);
    IntPredicate isFree =
        i ->
            Math.min(start[i] - program.lower[i], program.upper[i] - start[i])
                > Limits.ACTIVE * units[i];
    ActiveConditions.Basis basis = ActiveConditions.independent(equations, isFree);
    double[] x = start.clone();
    List<Active> solved = new ArrayList<>();
    List<Integer> unknowns = new ArrayList<>();
    for (int k = 0; k < basis.held().size(); k++) {
      Active held = basis.held().get(k);
      if (held.isBound()) {
        x[held.condition().variable()] = held.end();
      } else {
        solved.add(held);
        unknowns.add(basis.pivots().get(k));
      }
    }
    int[] varying = unknowns.stream().mapToInt(i -> i).toArray();
    return Krawczyk.enclose(
            sides -> ranges(solved, Boxes.placed(x, varying, sides), varying),
            Arrays.stream(varying).mapToDouble(i -> x[i]).toArray())
        .map(sides -> Boxes.placed(x, varying, sides))
        .filter(box -> restHold(equations, basis.held(), box));
  }

  private static Optional<Krawczyk.Ranges> ranges(
      List<Active> solved, List<Interval> box, int[] varying) {
    List<Jet> variables = Jet.variables(box, varying, false);
    List<Jet> jets =
        solved.stream()
            .map(a -> a.condition().over(variables).plus(variables.get(0).constant(-a.end())))
            .toList();
    return jets.stream().allMatch(Jet::isContinuous)
        ? Optional.of(
            new Krawczyk.Ranges(
                jets.stream().map(Jet::range).toArray(Interval[]::new),
                jets.stream().map(Jet::slopes).toArray(Interval[][]::new)))
        : Optional.empty();
  }

  /** A condition that was not solved has to hold on the box, or to follow from those that were. */
  private boolean restHold(List<Active> equations, List<Active> held, List<Interval> box) {
    var settled = new BitSet();
    held.forEach(a -> settled.set(a.index()));
    for (Active other : equations) {
      if (!settled.get(other.index())
          && (holdsOn(other.condition(), box) || follows(other, held))) {
        settled.set(other.index());
      }
    }
    return IntStream.range(0, program.conditions.size())
        .allMatch(k -> settled.get(k) || holdsOn(program.conditions.get(k), box));
  }

  private static boolean follows(Active other, List<Active> held) {
    int d = other.normal().length;
    if (!other.condition().isLinear()) {
      var graph = new Graph(d, UnaryOperator.identity());
      int node = graph.add(other.condition());
      return held.stream()
          .anyMatch(a -> a.end() == other.end() && graph.add(a.condition()) == node);
    }
    List<BigFraction[]> rows =
        Stream.concat(held.stream().filter(a -> a.condition().isLinear()), Stream.of(other))
            .map(Active::exactly)
            .toList();
    return Fractions.solve(rows, Fractions.typed(new double[d]))
        .filter(solution -> solution.rank() < rows.size())
        .isPresent();
  }
}
