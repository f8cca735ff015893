package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.penaltylab.intervals.Contractor;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.Fractions;
import org.penaltylab.intervals.Graph;
import org.penaltylab.intervals.Growth;
import org.penaltylab.intervals.Interval;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.intervals.Jet;
import org.penaltylab.model.sets.NormBall;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Tolerances;

/** Lower bounds over boxes, of F_λ or of f on X. It counts its work, in bounded boxes. */
final class LowerBounds {

  /**
   * A box with its bound.
   *
   * @param cutters the sets that still have a say in it
   * @param promising where it may be least
   * @param variation how much the slope by each variable changes across it, times that side
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Cell(
      List<Interval> box,
      double bound,
      List<Cutter> cutters,
      List<double[]> promising,
      double[] variation) {
    static Cell of(List<Interval> box, double bound, List<Cutter> cutters) {
      return new Cell(box, bound, cutters, List.of(), new double[box.size()]);
    }
  }

  private static final IntervalFunction ZERO =
      new IntervalFunction() {
        @Override
        public <T extends Enclosure<T>> T over(List<T> x) {
          return x.get(0).constant(0);
        }
      };

  private final IntervalFunction f;
  private final double inverseWeight;

  /** λ/m, rounded down. */
  private final double weight;

  private final Contractor contractor;
  private final int objective;
  private final int dimension;
  private final List<Cutter> all = new ArrayList<>();
  private double work;

  /** With {@code onlyFeasibility} f counts as 0, and each constant is widened by its rounding. */
  LowerBounds(Goal goal, boolean onlyFeasibility) {
    inverseWeight = goal.inverseWeight();
    weight = Math.nextDown(1 / inverseWeight);
    UnaryOperator<Interval> constants =
        onlyFeasibility ? Fractions::withRounding : UnaryOperator.identity();
    dimension = goal.f().dimension();
    var graph = new Graph(dimension, constants);
    contractor = new Contractor(graph);
    f = onlyFeasibility ? ZERO : goal.f().overIntervals().orElseThrow();
    objective = graph.add(f);
    for (long j = 0; j < goal.sets().count(); j++) {
      Optional<List<Condition>> formulas = Cutter.formulas(goal, j);
      if (formulas.isPresent() && goal.sets().member(j) instanceof NormBall ball) {
        // Multiplied out, its formula is ∞ − ∞ on an unbounded box.
        double radius = ball.radius() + Tolerances.NOISE * (ball.radius() + ball.magnitude());
        IntStream.range(0, dimension)
            .forEach(i -> contractor.limit(i, Interval.of(ball.centre()[i]).widened(radius)));
      }
      if (formulas.isEmpty()) {
        Cutter.addByDistance(goal.sets().member(j), all);
      }
      for (Condition c : formulas.orElse(List.of())) {
        Interval ends = constants.apply(c.ends());
        boolean row = c.isLinear() && !onlyFeasibility;

        int node = graph.add(c);
        contractor.limit(node, ends);
        if (c.variable() < 0) {
          all.add(
              row
                  ? new RowCutter(all.size(), c.row(), ends)
                  : new FunctionCutter(all.size(), graph.formula(node), ends));
        }
      }
    }
  }

  double work() {
    return work;
  }

  List<Cutter> cutters() {
    return all;
  }

  /** The part of a box where f is defined and the sets may hold. */
  Optional<List<Interval>> contracted(List<Interval> box) {
    work += contractor.size() / Limits.NODES_PER_BOX;
    return contractor
        .contract(box)
        .map(sides -> sides.stream().map(LowerBounds::withinHorizon).toList());
  }

  /** Constraints that push each other outward would leave a side where every formula overflows. */
  private static Interval withinHorizon(Interval side) {
    return side.isBounded()
        ? side
        : new Interval(Math.min(side.lo(), Limits.HORIZON), Math.max(side.hi(), -Limits.HORIZON));
  }

  /** Whether the feasible points of a box keep away from the poles of f and of the constraints. */
  boolean avoidsPoles(List<Interval> box) {
    return contracted(box).isEmpty() || contractor.avoidsPoles();
  }

  boolean hasBoundedSublevelSet(double level) {
    contractor.limit(objective, new Interval(-Interval.INFINITY, level));
    return contracted(Collections.nCopies(dimension, Interval.ALL))
        .map(Boxes::isBounded)
        .orElse(true);
  }

  /** It stops as soon as the bound has reached {@code level}, which may never rise. */
  Cell of(List<Interval> whole, List<Cutter> cutters, double level) {
    contractor.limit(objective, new Interval(-Interval.INFINITY, level));
    List<Interval> box = contracted(whole).map(sides -> Boxes.meet(sides, whole)).orElse(null);
    if (box == null) {
      return Cell.of(whole, level, cutters);
    }
    double plain = contractor.range(objective).lo();
    if (plain >= level) {
      return Cell.of(box, plain, cutters);
    }
    return Boxes.isBounded(box)
        ? near(box, cutters, plain, level)
        : Cell.of(box, staysAbove(box, cutters, level) ? level : plain, cutters);
  }

  private Cell near(List<Interval> box, List<Cutter> cutters, double plain, double level) {
    List<Cut> found = new ArrayList<>();
    List<Cutter> remaining = new ArrayList<>();
    for (Cutter cutter : cutters) {
      work += cutter.cost();
      if (cutter.cutNear(box, found)) {
        remaining.add(cutter);
      }
    }
    List<ScaledCut> cuts = new ArrayList<>();
    found.forEach(cut -> ScaledCut.of(cut, box).ifPresent(cuts::add));
    Map<Integer, ScaledCut> broken = new LinkedHashMap<>();
    for (ScaledCut cut : cuts) {
      if (cut.least() > 0) {
        broken.merge(cut.term(), cut, (a, b) -> a.constant() >= b.constant() ? a : b);
      }
    }
    double bound = plusPenalty(plain, broken.values());
    if (bound >= level) {
      return Cell.of(box, bound, remaining);
    }
    work += Math.max(1, Math.pow(box.size() / (double) BranchAndBound.MOST_VARIABLES, 2));
    Jet jet = f.over(Jet.variables(box));

    Minorant minorant = Minorant.of(f, jet, box);
    // Where a cut is broken all over the box, its square is a quadratic like any other.
    broken.values().forEach(cut -> minorant.addSquare(weight, cut));
    cuts.removeIf(cut -> broken.containsKey(cut.term()));
    Relaxation relaxed = Relaxation.of(minorant, cuts, inverseWeight);
    double[] promising = new double[box.size()];
    double[] variation = new double[box.size()];
    for (int i = 0; i < promising.length; i++) {
      Interval side = box.get(i);
      double x = side.middle() + relaxed.point()[i] * Boxes.radius(side);
      promising[i] = Math.max(side.lo(), Math.min(side.hi(), x));
      variation[i] = side.width() > 0 ? side.width() * jet.slope(i).width() : 0;
    }
    bound = Math.max(bound, relaxed.bound());
    if (jet.isContinuous()) {
      return new Cell(box, bound, remaining, List.of(promising), variation);
    }
    // Slopes say nothing here, and the low side of a pole may be a mere corner of the box.
    Arrays.fill(variation, Interval.INFINITY);
    return new Cell(box, bound, remaining, Boxes.centreAndCorners(box), variation);
  }

  private double plusPenalty(double value, Collection<ScaledCut> broken) {
    if (inverseWeight == 0 && !broken.isEmpty()) {
      return Interval.INFINITY;
    }
    Interval sum = new Interval(value, Interval.INFINITY);
    for (ScaledCut cut : broken) {
      sum = sum.plus(Interval.of(cut.least()).squared().times(weight).times(0.5));
    }
    return sum.lo();
  }

  /**
   * For an unbounded box. With r the largest of the |xᵢ| that have no end, each of those is r·uᵢ,
   * where one |uᵢ| is 1 and the others lie in [0, 1].
   */
  private boolean staysAbove(List<Interval> box, List<Cutter> cutters, double level) {
    List<Interval> endless = box.stream().filter(side -> !side.isBounded()).toList();
    if (endless.stream().anyMatch(side -> side.abs().lo() < 1)) {
      return false;
    }
    double from = endless.stream().mapToDouble(side -> side.abs().lo()).max().orElseThrow();
    for (int largest = 0; largest < box.size(); largest++) {
      if (!box.get(largest).isBounded()) {
        List<Interval> cone = new ArrayList<>(box);
        for (int i = 0; i < box.size(); i++) {
          if (!box.get(i).isBounded()) {
            cone.set(i, new Interval(i == largest ? 1 : 0, 1).times(Math.signum(box.get(i).lo())));
          }
        }
        if (!staysAbove(
            box, cone, from, cutters, level, Limits.OUTWARD_HALVINGS * (endless.size() - 1))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean staysAbove(
      List<Interval> box,
      List<Interval> cone,
      double from,
      List<Cutter> cutters,
      double level,
      int halvings) {
    if (overCone(box, cone, from, cutters) >= level) {
      return true;
    }
    int widest = -1;
    for (int i = 0; i < box.size(); i++) {
      if (!box.get(i).isBounded()
          && (widest < 0 || cone.get(i).width() > cone.get(widest).width())) {
        widest = i;
      }
    }
    return halvings > 0
        && Boxes.split(cone, widest, cone.get(widest).middle()).stream()
            .allMatch(half -> staysAbove(box, half, from, cutters, level, halvings - 1));
  }

  private double overCone(
      List<Interval> box, List<Interval> cone, double from, List<Cutter> cutters) {
    work += 2;
    List<Growth> x = new ArrayList<>();
    for (int i = 0; i < box.size(); i++) {
      x.add(Growth.of(from, cone.get(i), box.get(i).isBounded() ? 0 : 1, box.get(i)));
    }
    Growth sum = f.over(x);
    for (Cutter cutter : cutters) {
      work += 10 * cutter.cost();
      if (inverseWeight == 0 && cutter.excludes(x)) {
        return Interval.INFINITY;
      }
      List<Cut> cuts = new ArrayList<>();
      cutter.cutFar(probe(box, cone, from), cuts);
      cutter.cutFar(probe(box, cone, Limits.OUTWARD_FURTHER * from), cuts);
      Optional<Growth> distance =
          cuts.stream()
              .distinct()
              .map(cut -> cut.over(x))
              .filter(cut -> cut.range().lo() > 0)
              .reduce((a, b) -> a.range().lo() >= b.range().lo() ? a : b);
      if (distance.isPresent()) {
        if (inverseWeight == 0) {
          return Interval.INFINITY;
        }
        sum = sum.plus(distance.get().power(2).times(weight).times(0.5));
      }
    }
    return sum.range().lo();
  }

  private static double[] probe(List<Interval> box, List<Interval> cone, double r) {
    double[] x = new double[box.size()];
    Arrays.setAll(x, i -> cone.get(i).middle() * (box.get(i).isBounded() ? 1 : r));
    return x;
  }
}
