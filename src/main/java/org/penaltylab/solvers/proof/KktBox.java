package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.penaltylab.intervals.Graph;
import org.penaltylab.intervals.Interval;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.intervals.Jet;
import org.penaltylab.intervals.Krawczyk;
import org.penaltylab.intervals.ReducedHessian;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Program;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.proof.ActiveConditions.Active;

/**
 * Encloses a local minimiser of a smooth program: {@link Krawczyk}'s test finds a solution of the
 * KKT equations of independent active conditions, their multipliers have the right signs, and the
 * Lagrangian curves upward along them (Nocedal and Wright, theorem 12.6). Leaving out the other
 * conditions can only lower the minimum, so what remains to be shown is that the point is feasible.
 *
 * @param strict false if a variable is in neither f nor a held condition, and so may be anything
 * @param multipliers one for each condition
 * @param multiplierError that of the vectors μ∇g, if no other multipliers fit; else ∞
 */
@SuppressWarnings("ArrayRecordComponent")
record KktBox(List<Interval> box, boolean strict, double[] multipliers, double multiplierError) {
  static Optional<KktBox> near(Program program, double[] x) {
    List<Active> active = ActiveConditions.at(program, x);
    List<Active> held = held(program, active, x);
    boolean unique =
        held.size() == active.size() && active.stream().noneMatch(a -> a.condition().implied());
    for (int singular = 0; x.length + held.size() <= Limits.MOST_UNKNOWNS; ) {
      var system = new Equations(program, held, x);
      List<Interval> root = Krawczyk.enclose(system, system.guess()).orElse(null);
      if (root == null) {
        // A condition without a multiplier may be all that brings in some variables.
        if (system.others.isEmpty() || singular++ == Limits.MOST_LEFT_OUT) {
          break;
        }
        held.remove(system.weakest());
        continue;
      }
      Map<Active, Interval> mu = system.multipliers(root);
      Optional<Active> idle =
          held.stream()
              .filter(a -> a.side() != 0 && a.side() != Objects.requireNonNull(mu.get(a)).sign())
              .min(
                  Comparator.comparingDouble(
                      a -> Objects.requireNonNull(mu.get(a)).times(a.side()).lo()));
      if (idle.isEmpty()) {
        List<Active> leftOut = active.stream().filter(a -> !held.contains(a)).toList();
        return system.curvesUp(root) && system.leavesRoom(leftOut, root)
            ? Optional.of(
                of(
                    program,
                    system.box(root),
                    system.free.length + system.bounds.size() == x.length,
                    mu,
                    unique))
            : Optional.empty();
      }
      held.remove(idle.get());
    }
    return Optional.empty();
  }

  /** Independent ones, and among them all that bind. */
  private static List<Active> held(Program program, List<Active> active, double[] x) {
    List<Active> binding = ActiveConditions.binding(active, program.f, x);
    List<Active> order = new ArrayList<>(active);
    order.sort(
        Comparator.comparing((Active a) -> a.side() != 0).thenComparing(a -> !binding.contains(a)));
    return ActiveConditions.independent(order, i -> true).held();
  }

  /** Whether intervals cannot refute the first-order conditions within the rounding of x. */
  static boolean isStationary(Program program, double[] x) {
    var system = new Equations(program, held(program, ActiveConditions.at(program, x), x), x);
    double[] guess = system.guess();
    double[] units = ActiveConditions.units(x);
    List<Interval> near = new ArrayList<>();
    for (int k = 0; k < guess.length; k++) {
      double radius =
          k < system.free.length
              ? Limits.AT_REST * units[system.free[k]]
              : Limits.ACTIVE * Math.abs(guess[k]);
      near.add(Interval.of(guess[k]).widened(radius));
    }
    return system
            .over(near)
            .filter(
                ranges ->
                    Arrays.stream(ranges.values())
                        .allMatch(value -> value.isBounded() && value.contains(0)))
            .isPresent()
        && system.multipliers(near).entrySet().stream()
            .allMatch(mu -> mu.getKey().side() * mu.getValue().sign() >= 0);
  }

  private static KktBox of(
      Program program,
      List<Interval> box,
      boolean strict,
      Map<Active, Interval> mu,
      boolean unique) {
    double[] middles = new double[program.conditions.size()];
    double error = unique ? 0 : Double.POSITIVE_INFINITY;
    for (Map.Entry<Active, Interval> entry : mu.entrySet()) {
      Interval value = entry.getValue();
      middles[entry.getKey().index()] = value.contains(0) ? 0 : value.middle();
      double slope = Vectors.norm(entry.getKey().condition().gradient(Interval.centre(box)));
      error += slope * (value.width() + Tolerances.NOISE * value.magnitude());
    }
    return new KktBox(box, strict, middles, error);
  }

  /**
   * ∇L = 0 in the variables that no bound holds, and g = its end for the other held conditions. A
   * variable at a bound stays out of them, so its slope may be infinite, as that of √x is.
   */
  private static final class Equations implements Krawczyk.Equations {
    private final IntervalFunction f;
    private final double[] slope;
    private final List<Active> bounds;
    private final List<Active> others;
    private final double[] x;
    private final int[] free;

    Equations(Program program, List<Active> held, double[] start) {
      f = program.f.overIntervals().orElseThrow();
      bounds = held.stream().filter(Active::isBound).toList();
      others = held.stream().filter(a -> !a.isBound()).toList();
      x = start.clone();
      bounds.forEach(bound -> x[bound.condition().variable()] = bound.end());
      var graph = new Graph(x.length, UnaryOperator.identity());
      int[] formulas =
          Stream.concat(Stream.of(f), others.stream().map(Active::condition))
              .mapToInt(graph::add)
              .toArray();
      free =
          IntStream.range(0, x.length)
              .filter(i -> Arrays.stream(formulas).anyMatch(node -> graph.uses(node, i)))
              .filter(i -> bounds.stream().noneMatch(bound -> bound.condition().variable() == i))
              .toArray();
      slope = Evaluation.gradient(program.f, start);
    }

    /** The free variables, and then the multipliers of least squares. */
    double[] guess() {
      var normals = new DMatrixRMaj(free.length, others.size());
      for (int k = 0; k < others.size(); k++) {
        double[] gradient = others.get(k).condition().gradient(x);
        for (int i = 0; i < free.length; i++) {
          normals.set(i, k, gradient[free[i]]);
        }
      }
      var mu = new DMatrixRMaj(others.size(), 1);
      double[] downhill = Arrays.stream(free).mapToDouble(i -> -slope[i]).toArray();
      if (!others.isEmpty() && free.length >= others.size()) {
        CommonOps_DDRM.solve(normals, DMatrixRMaj.wrap(free.length, 1, downhill), mu);
      }
      return DoubleStream.concat(Arrays.stream(free).mapToDouble(i -> x[i]), Arrays.stream(mu.data))
          .toArray();
    }

    /** The condition, other than a bound, whose multiplier balances the least of ∇f. */
    Active weakest() {
      double[] guess = guess();
      return Collections.min(
          others,
          Comparator.comparingDouble(
              a ->
                  Math.abs(guess[free.length + others.indexOf(a)])
                      * Vectors.norm(a.condition().gradient(x))));
    }

    List<Interval> box(List<Interval> unknowns) {
      return Boxes.placed(x, free, unknowns);
    }

    private Jet lagrangian(List<Jet> variables, List<Interval> unknowns, List<Jet> residuals) {
      Jet sum = f.over(variables);
      for (int k = 0; k < others.size(); k++) {
        Jet g = others.get(k).condition().over(variables);
        residuals.add(g.plus(g.constant(-others.get(k).end())));
        sum = sum.plus(g.times(g.constant(unknowns.get(free.length + k))));
      }
      return sum;
    }

    @Override
    public Optional<Krawczyk.Ranges> over(List<Interval> unknowns) {
      List<Jet> residuals = new ArrayList<>();
      Jet sum = lagrangian(Jet.variables(box(unknowns), free, true), unknowns, residuals);
      int n = free.length;
      Interval[] values = new Interval[unknowns.size()];
      Interval[][] matrix = new Interval[values.length][values.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = i < n ? sum.slope(i) : residuals.get(i - n).range();
        for (int j = 0; j <= i; j++) {
          matrix[i][j] =
              i < n ? sum.bend(i, j) : j < n ? residuals.get(i - n).slope(j) : Interval.ZERO;
          matrix[j][i] = matrix[i][j];
        }
      }
      return sum.isContinuous()
          ? Optional.of(new Krawczyk.Ranges(values, matrix))
          : Optional.empty();
    }

    /** A bound's multiplier is minus the slope of L over the first step off it. */
    Map<Active, Interval> multipliers(List<Interval> root) {
      Map<Active, Interval> mu = new LinkedHashMap<>();
      for (int k = 0; k < others.size(); k++) {
        mu.put(others.get(k), root.get(free.length + k));
      }
      List<Interval> box = box(root);
      for (Active bound : bounds) {
        double step = -bound.side() * Math.max(4 * Math.ulp(bound.end()), Limits.OFF_A_BOUND);
        box.set(
            bound.condition().variable(),
            Interval.of(bound.end()).hull(Interval.of(bound.end() + step)));
      }
      int[] fixed = bounds.stream().mapToInt(bound -> bound.condition().variable()).toArray();
      Jet sum = lagrangian(Jet.variables(box, fixed, false), root, new ArrayList<>());
      for (int k = 0; k < fixed.length; k++) {
        mu.put(bounds.get(k), sum.isContinuous() ? sum.slope(k).negated() : Interval.ALL);
      }
      return mu;
    }

    /**
     * Whether the variables outside the system can be moved so that the curved conditions on them
     * hold on the whole box. Else they may have to run to infinity, as y does for x² under x ≥ eʸ.
     */
    boolean leavesRoom(List<Active> leftOut, List<Interval> root) {
      double[] idle = new double[x.length];
      Arrays.fill(idle, 1);
      Arrays.stream(free).forEach(i -> idle[i] = 0);
      bounds.forEach(bound -> idle[bound.condition().variable()] = 0);
      var graph = new Graph(x.length, UnaryOperator.identity());
      List<Active> onIdle = new ArrayList<>();
      for (Active a : leftOut) {
        int node = graph.add(a.condition());
        if (IntStream.range(0, x.length).anyMatch(i -> idle[i] > 0 && graph.uses(node, i))) {
          onIdle.add(a);
        }
      }
      List<Interval> box = box(root);
      double[] units = ActiveConditions.units(x);
      ActiveConditions.inward(onIdle, idle)
          .ifPresent(
              step ->
                  IntStream.range(0, x.length)
                      .forEach(i -> box.set(i, box.get(i).plus(step[i] * units[i]))));
      return onIdle.stream()
          .allMatch(a -> a.condition().isLinear() || Feasibility.holdsOn(a.condition(), box));
    }

    boolean curvesUp(List<Interval> root) {
      Interval[][] matrix = over(root).orElseThrow().jacobian();
      Interval[][] left =
          Arrays.stream(matrix)
              .map(row -> Arrays.copyOf(row, free.length))
              .toArray(Interval[][]::new);
      return ReducedHessian.isPositive(
          Arrays.copyOf(left, free.length), Arrays.copyOfRange(left, free.length, left.length));
    }
  }
}
