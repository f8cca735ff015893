package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.penaltylab.intervals.Graph;
import org.penaltylab.intervals.Interval;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Program;
import org.penaltylab.solvers.Tolerances;

/**
 * Proves a minimiser by values alone, where no multipliers need exist: at a cusp, a kink or the
 * edge of a domain. Either nothing in a box around x is lower at all; or the box's sides are all
 * higher, so that it holds a local minimiser, and nothing in it is lower by more than a gap.
 */
public final class ValueProof implements BranchAndBound.Incumbent {
  private final Goal goal;
  private final double[] x;
  private final double value;
  private final double gap;
  private double level;
  private double radius = Double.POSITIVE_INFINITY;
  private boolean proved;
  private int tried;
  private Optional<double[]> lower = Optional.empty();

  /** {@code value} is sure not to be below the goal's at x, or at the feasible point beside it. */
  public ValueProof(Goal goal, double[] x, double value) {
    this.goal = goal;
    this.x = x;
    this.value = value;
    IntervalFunction f = goal.f().overIntervals().orElseThrow();
    double spread = f.over(Boxes.around(x, 1)).width();
    gap =
        Limits.VALUE_GAP * Math.max(Math.abs(value), spread > 0 ? Math.min(1, spread) : 0)
            + Limits.INSIDE * f.over(Interval.point(x)).width();
    if (BranchAndBound.canBound(goal)) {
      attempt();
    }
  }

  private void attempt() {
    // Each box has to hold the point whose value it is held against.
    List<Interval> held =
        feasibleBox(goal, x).orElseGet(() -> Boxes.around(x, Limits.RADII.get(0)));
    for (double share : Limits.RADII) {
      List<Interval> box = Boxes.around(x, share);
      if (IntStream.range(0, x.length)
              .allMatch(
                  i -> box.get(i).lo() < held.get(i).lo() && held.get(i).hi() < box.get(i).hi())
          && proves(Math.nextUp(value), sides(box), Limits.SIDES_BUDGET)) {
        radius = avoidsPoles(goal, box) ? share : radius;
        proved = Double.isFinite(radius) && proves(value - gap, List.of(box), Limits.INSIDE_BUDGET);
        break;
      }
    }
    proved =
        proved
            || (lower.isEmpty()
                && proves(
                    value, List.of(Boxes.around(x, Limits.RADII.get(3))), Limits.SIDES_BUDGET));
  }

  private static List<List<Interval>> sides(List<Interval> box) {
    List<List<Interval>> sides = new ArrayList<>();
    for (int k = 0; k < 2 * box.size(); k++) {
      List<Interval> side = new ArrayList<>(box);
      side.set(k / 2, Interval.of(k % 2 == 0 ? box.get(k / 2).lo() : box.get(k / 2).hi()));
      sides.add(side);
    }
    return sides;
  }

  private boolean proves(double wanted, List<List<Interval>> boxes, double budget) {
    level = wanted;
    tried = 0;
    return lower.isEmpty()
        && new BranchAndBound(goal, this).proves(boxes, budget)
        && lower.isEmpty();
  }

  /** Whether f and the constraints stay defined up to the edge of the feasible points near x. */
  public static boolean isClosedAt(Goal goal, double[] x) {
    return avoidsPoles(
        goal,
        Arrays.stream(x)
            .mapToObj(t -> Interval.of(t).widened(Tolerances.NOISE * Math.abs(t)))
            .toList());
  }

  /**
   * Whether the points at which the goal is at most this level are proved to lie in a bounded box.
   */
  public static boolean hasBoundedSublevelSet(Goal goal, double level) {
    return new LowerBounds(goal, false).hasBoundedSublevelSet(level);
  }

  /** Whether the sets may have common points, and f is proved to have a value at none of them. */
  public static boolean isUndefinedOnSets(Goal goal) {
    List<Interval> space = Collections.nCopies(goal.f().dimension(), Interval.ALL);
    return new LowerBounds(goal, false).contracted(space).isEmpty()
        && new LowerBounds(goal, true).contracted(space).isPresent();
  }

  private static boolean avoidsPoles(Goal goal, List<Interval> box) {
    return new LowerBounds(goal, false).avoidsPoles(box);
  }

  /**
   * Whether f or an active condition has a term such as e⁻ˣ or 1/x that has all but levelled off.
   * Its slope still has a sign, which no sum of doubles shows.
   */
  public static boolean hasFadedTerm(Program program, double[] x) {
    var graph = new Graph(x.length, UnaryOperator.identity());
    program.f.overIntervals().ifPresent(graph::add);
    ActiveConditions.at(program, x).forEach(active -> graph.add(active.condition()));
    return graph.hasCurveAt(
        Interval.point(x),
        (curve, t) -> curve.levelsOff() && curve.slope(t).magnitude() < Limits.FADED);
  }

  public boolean isProved() {
    return proved;
  }

  /**
   * The half-width, against max(1, |xᵢ|), of a box around x with higher sides; ∞ if none was found.
   */
  public double radius() {
    return radius;
  }

  /** A feasible point that is lower than x by more than the gap, if one was met. */
  public Optional<double[]> lower() {
    return lower;
  }

  @Override
  public double level() {
    return lower.isPresent() ? Double.NEGATIVE_INFINITY : level;
  }

  @Override
  public void consider(double[] point) {
    if (lower.isEmpty()
        && Evaluation.value(goal.f(), point) < value - gap
        && tried++ < Limits.MOST_WITNESSES) {
      Optional<double[]> feasible =
          goal.isPenalized()
              ? Optional.of(point)
              : Feasibility.reachedFrom(goal.program().orElseThrow(), point).map(Interval::centre);
      lower = feasible.filter(found -> upperBound(goal, found) < value - gap);
    }
  }

  /** A value that the goal is proved to reach at x, or at a feasible point beside it; else ∞. */
  public static double upperBound(Goal goal, double[] x) {
    return feasibleBox(goal, x)
        .flatMap(sides -> Feasibility.range(goal.f().overIntervals().orElseThrow(), sides))
        .map(
            range ->
                goal.isPenalized()
                    ? range.plus(goal.distances(x).penalty() * (1 + Tolerances.NOISE))
                    : range)
        .map(Interval::hi)
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static Optional<List<Interval>> feasibleBox(Goal goal, double[] x) {
    return goal.isPenalized()
        ? Optional.of(Interval.point(x))
        : Feasibility.beside(goal.program().orElseThrow(), x);
  }

  /** Whether the value is, up to its rounding, a floor that f's formula has everywhere. */
  public boolean isAtFloor() {
    return goal.f().lowerBound().filter(floor -> floor.value() >= value - gap).isPresent();
  }
}
