package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.Fractions;
import org.penaltylab.intervals.Graph;
import org.penaltylab.intervals.Growth;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.AffineImage;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Curve;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Program;
import org.penaltylab.solvers.SetRow;
import org.penaltylab.solvers.Tolerances;

/**
 * Proves that a typed goal has no floor along a {@link Curve}. Each formula is a sum of powers of t
 * there, a {@link Growth}. A condition holds because it was solved, because it does not change
 * along the curve and holds at its origin, or because its range lies within its ends.
 */
public final class CurveProof {
  /**
   * A curve that is proved from this start on.
   *
   * @param further its point at twice the t
   * @param direction if it is a ray
   * @param leavesSets whether f outruns the penalty of a set that the curve leaves
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Proved(
      double[] start, double[] further, Optional<double[]> direction, boolean leavesSets) {}

  private final Goal goal;
  private final Program program;
  private final Graph graph;
  private final int[] nodes;
  private final int objective;

  public CurveProof(Goal goal) {
    this.goal = goal;
    program = goal.program().orElseThrow();
    graph = new Graph(program.dimension(), UnaryOperator.identity());
    nodes = program.conditions.stream().mapToInt(graph::add).toArray();
    objective = graph.add(goal.f().overIntervals().orElseThrow());
  }

  public boolean uses(int condition, int variable) {
    return graph.uses(nodes[condition], variable);
  }

  /** The curve at one t, if it can be solved there. */
  public Optional<List<Interval>> pointAt(Curve curve, double t) {
    return points(
        curve, Interval.point(curve.origin()), Interval.point(curve.rates()), Interval.of(t));
  }

  /** The range of a condition at such a point; empty outside its domain. */
  public Interval condition(int k, List<Interval> x) {
    return graph.definedValue(nodes[k], x).orElse(Interval.EMPTY);
  }

  /** The most that f is at such a point; ∞ outside its domain. */
  public double objective(List<Interval> x) {
    return graph.definedValue(objective, x).map(Interval::hi).orElse(Double.POSITIVE_INFINITY);
  }

  private <T extends Enclosure<T>> Optional<List<T>> points(
      Curve curve, List<Interval> origin, List<Interval> rates, T t) {
    List<T> x = new ArrayList<>();
    for (int i = 0; i < origin.size(); i++) {
      T fixed = t.constant(origin.get(i));
      x.add(
          rates.get(i).isZero()
              ? fixed
              : t.power(curve.powers()[i]).times(t.constant(rates.get(i))).plus(fixed));
    }
    List<Curve.Solved> solved = curve.solved();
    for (int k = 0; k < solved.size(); k++) {
      Curve.Solved step = solved.get(k);
      Optional<T> value =
          graph.solve(nodes[step.condition()], step.end(), step.variable(), step.sign(), x);
      if (value.isEmpty()
          || solved.subList(0, k).stream()
              .anyMatch(before -> uses(before.condition(), step.variable()))) {
        return Optional.empty();
      }
      x.set(step.variable(), value.get());
    }
    return Optional.of(x);
  }

  /** Empty if the proof fails from every start of modest size. */
  public Optional<Proved> of(Curve curve) {
    BigFraction[] exact =
        curve.isStraight() ? exactDirection(curve.rates()) : Fractions.typed(curve.rates());
    List<Interval> rates = Arrays.stream(exact).map(Fractions::around).toList();
    var constant = new BitSet();
    for (int k = 0; k < nodes.length; k++) {
      Condition c = program.conditions.get(k);
      int condition = k;
      constant.set(
          k,
          (curve.isStraight() && c.isLinear())
              ? Fractions.sign(Fractions.dot(Fractions.typed(c.row()), exact)) == 0
              : IntStream.range(0, exact.length)
                  .noneMatch(
                      i -> (!rates.get(i).isZero() || curve.isSolvedFor(i)) && uses(condition, i)));
    }
    var fixed =
        new Program(
            goal.f(),
            constant.stream().mapToObj(program.conditions::get).filter(c -> !isSoft(c)).toList());
    List<Interval> origin = Feasibility.beside(fixed, curve.origin()).orElse(null);
    if (origin == null) {
      return Optional.empty();
    }
    curve.solved().stream()
        .filter(step -> program.conditions.get(step.condition()).ends().contains(step.end()))
        .forEach(step -> constant.set(step.condition()));
    for (double from : Limits.CURVE_STARTS) {
      Growth t = Growth.of(from, Interval.ONE, 1, Interval.ALL);
      Optional<List<Growth>> x = points(curve, origin, rates, t);
      double[] start =
          points(curve, origin, rates, Interval.of(from)).map(Interval::centre).orElse(null);
      if (x.isPresent()
          && start != null
          && isAccurate(start)
          && x.get().stream().anyMatch(entry -> !entry.range().isBounded())) {
        List<Condition> left =
            IntStream.range(0, nodes.length)
                .filter(k -> !constant.get(k) && !holds(k, x.get()))
                .mapToObj(program.conditions::get)
                .toList();
        if (left.stream().allMatch(this::isSoft) && falls(x.get(), left, start)) {
          double[] further =
              points(curve, origin, rates, Interval.of(2 * from))
                  .map(Interval::centre)
                  .orElse(start);
          return Optional.of(
              new Proved(
                  start,
                  further,
                  Optional.of(Interval.centre(rates)).filter(ray -> curve.followsARay()),
                  !left.isEmpty()));
        }
      }
    }
    return Optional.empty();
  }

  private boolean isSoft(Condition c) {
    return goal.isPenalized() && c.set() != Condition.OF_OBJECTIVE;
  }

  /** An edge of a domain needs no test of its own, since its formula has to have a value. */
  private boolean holds(int k, List<Growth> x) {
    Condition c = program.conditions.get(k);
    return c.implied()
        || graph.definedValue(nodes[k], x).filter(g -> c.ends().contains(g.range())).isPresent();
  }

  /** Whether the start is still feasible once it is rounded to doubles. */
  private boolean isAccurate(double[] start) {
    List<Interval> point = Interval.point(start);
    return objective(point) < Double.POSITIVE_INFINITY
        && IntStream.range(0, nodes.length)
            .allMatch(
                k -> {
                  Condition c = program.conditions.get(k);
                  Interval value = condition(k, point);
                  double allowed =
                      Limits.START_ROUNDING
                          * Math.max(
                              1,
                              c.isLinear()
                                  ? Vectors.largest(c.row())
                                      * program.reach()
                                      / Tolerances.LEAST_REACH
                                  : 0);
                  return isSoft(c)
                      || (!value.isEmpty() && c.ends().widened(allowed).contains(value));
                });
  }

  /**
   * A set that is left is no further away than a row's end, or than its point nearest to the start.
   */
  private boolean falls(List<Growth> x, List<Condition> left, double[] start) {
    Growth sum = graph.definedValue(objective, x).orElse(null);
    if (sum == null) {
      return false;
    }
    for (Condition c : left) {
      double[] foot = goal.sets().projection(c.set(), start);
      List<Growth> offsets = new ArrayList<>();
      for (int i = 0; i < foot.length; i++) {
        offsets.add(
            uses(program.conditions.indexOf(c), i)
                ? x.get(i).plus(sum.constant(-foot[i]))
                : sum.constant(0));
      }
      Interval weight =
          Interval.of(2 * goal.inverseWeight())
              .power(-1)
              .widened(Tolerances.NOISE / goal.inverseWeight());
      boolean row = SetRow.of(goal.sets(), c.set()).isPresent();
      for (Growth part :
          row
              ? List.of(AffineImage.combination(ActiveConditions.normalised(c.row()), offsets))
              : offsets) {
        sum = sum.plus(part.times(part).times(sum.constant(weight)));
      }
    }
    return sum.hasNoFloor();
  }

  /**
   * Simple fractions near the direction, with every row that it nearly follows followed exactly.
   */
  private BigFraction[] exactDirection(double[] direction) {
    double largest = Vectors.largest(direction);
    double[] unit = Arrays.stream(direction).map(entry -> entry / largest).toArray();
    BigFraction[] guess =
        Arrays.stream(unit)
            .mapToObj(entry -> Fractions.simplest(entry, Limits.DIRECTION_ROUNDING))
            .toArray(BigFraction[]::new);
    List<BigFraction[]> followed =
        program.conditions.stream()
            .filter(Condition::isLinear)
            .map(Condition::row)
            .filter(
                row ->
                    Math.abs(Vectors.dot(row, unit))
                        <= Limits.DIRECTION_ROUNDING * Vectors.norm(row))
            .map(row -> Fractions.typed(Arrays.copyOf(row, row.length + 1)))
            .toList();
    return Fractions.asDoubles(Fractions.solve(followed, guess).orElseThrow().x());
  }
}
