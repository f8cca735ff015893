package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.penaltylab.intervals.Fractions;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.DualActiveSet;
import org.penaltylab.linalg.DualActiveSet.Row;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Program;
import org.penaltylab.solvers.Tolerances;

/** The conditions that a point touches or violates, and independent ones among them. */
final class ActiveConditions {
  /**
   * A condition at one of its ends.
   *
   * @param side 1 at the upper end, −1 at the lower one, and 0 for an equation
   * @param normal its gradient in the variables' units, of length 1 or 0
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Active(int index, Condition condition, int side, double[] normal) {
    double end() {
      return side < 0 ? condition.lo() : condition.hi();
    }

    boolean isBound() {
      return condition.variable() >= 0;
    }

    /** The row, and then its end, as they were typed. */
    BigFraction[] exactly() {
      double[] entries = Arrays.copyOf(condition.row(), normal.length + 1);
      entries[normal.length] = end();
      return Fractions.typed(entries);
    }
  }

  /** Independent conditions, each with a variable that it can be solved for. */
  record Basis(List<Active> held, List<Integer> pivots) {}

  private ActiveConditions() {}

  /** The length against which each entry of x is measured. */
  static double[] units(double[] x) {
    double least = Vectors.largest(x) > 0 ? Math.min(1, Limits.LEAST_UNIT * Vectors.largest(x)) : 1;
    return Arrays.stream(x).map(entry -> Math.abs(entry) + least).toArray();
  }

  /** A gradient in those units. An infinite slope lies across a bound, and counts as none. */
  static double[] scaled(double[] gradient, double[] units) {
    return IntStream.range(0, units.length)
        .mapToDouble(i -> Double.isFinite(gradient[i]) ? gradient[i] * units[i] : 0)
        .toArray();
  }

  static double[] normalised(double[] v) {
    double length = Vectors.norm(v);
    return Arrays.stream(v).map(entry -> length > 0 ? entry / length : 0).toArray();
  }

  /** Bounds come first, then the other linear ones. */
  static List<Active> at(Program program, double[] x) {
    double[] units = units(x);
    List<Active> active = new ArrayList<>();
    for (int k = 0; k < program.conditions.size(); k++) {
      Condition c = program.conditions.get(k);
      double value = c.value(x);
      double[] slope = scaled(c.gradient(x), units);
      if (!(Math.min(c.hi() - value, value - c.lo()) > Limits.ACTIVE * Vectors.norm(slope))) {
        int side =
            c.isEquation()
                ? 0
                : c.hi() - value < value - c.lo() || Double.isInfinite(c.lo()) ? 1 : -1;
        active.add(new Active(k, c, side, normalised(slope)));
      }
    }
    active.sort(
        Comparator.comparing((Active a) -> !a.isBound())
            .thenComparing(a -> !a.condition.isLinear()));
    return active;
  }

  /** Whether x lies in the box, or misses its first sides by no more than rounding would. */
  static boolean isBeside(double[] x, List<Interval> box) {
    double[] units = units(x);
    return IntStream.range(0, x.length)
        .allMatch(i -> box.get(i).widened(Limits.BESIDE * units[i]).contains(x[i]));
  }

  /** Those that stop the steepest descent, whose multipliers have the right signs. */
  static List<Active> binding(List<Active> active, Objective f, double[] x) {
    double[] slope = normalised(scaled(Evaluation.gradient(f, x), units(x)));
    List<Row> rows =
        active.stream()
            .map(
                a ->
                    new Row(
                        a.normal,
                        a.side > 0 ? -Interval.INFINITY : 0,
                        a.side < 0 ? Interval.INFINITY : 0,
                        Tolerances.NOISE))
            .toList();
    return DualActiveSet.nearest(slope, rows).stream()
        .flatMap(minimum -> minimum.active().stream())
        .map(held -> active.get(held.row()))
        .toList();
  }

  /**
   * A short step, in the variables' units, into the curved conditions and not out of the others.
   */
  static Optional<double[]> inward(List<Active> active, double[] mask) {
    List<Row> rows = new ArrayList<>();
    for (Active a : active) {
      double depth = a.condition.isLinear() ? 0 : Limits.INWARD;
      rows.add(
          new Row(
              normalised(scaled(a.normal, mask)),
              a.side > 0 ? -Interval.INFINITY : -a.side * depth,
              a.side < 0 ? Interval.INFINITY : -a.side * depth,
              0));
    }
    return DualActiveSet.shortest(mask.length, rows).map(found -> found.x());
  }

  /** Takes each in turn unless it depends on those before, by Gaussian elimination. */
  static Basis independent(List<Active> candidates, IntPredicate mayMove) {
    var basis = new Basis(new ArrayList<>(), new ArrayList<>());
    List<double[]> reduced = new ArrayList<>();
    for (Active candidate : candidates) {
      double[] rest = candidate.normal.clone();
      for (int k = 0; k < reduced.size(); k++) {
        int pivot = basis.pivots.get(k);
        Vectors.addScaled(-rest[pivot] / reduced.get(k)[pivot], reduced.get(k), rest);
      }
      IntStream.range(0, rest.length)
          .filter(
              i -> Math.abs(rest[i]) > Limits.DEPENDENT && (candidate.isBound() || mayMove.test(i)))
          .boxed()
          .max(Comparator.comparingDouble(i -> Math.abs(rest[i])))
          .ifPresent(
              pivot -> {
                basis.held.add(candidate);
                basis.pivots.add(pivot);
                reduced.add(rest);
              });
    }
    return basis;
  }
}
