package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.LongStream;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.SetRow;
import org.penaltylab.solvers.proof.LowerBounds.Cell;
import org.penaltylab.work.Interrupts;

/**
 * Splits boxes, the lowest first, until each has a bound above the level that is to be proved
 * (Hansen and Walster, Global Optimization Using Interval Analysis, chapter 12). Its budget counts
 * boxes and not time, so its result is the same on every machine.
 */
public final class BranchAndBound {
  public static final int MOST_VARIABLES = 3;

  /** The best point so far, which the proof may improve. */
  public interface Incumbent {
    /** What is to be proved: a little less than the least value seen. It may only fall. */
    double level();

    /** Takes a point, feasible or not, of a box that may reach below the level. */
    void consider(double[] x);
  }

  private record Node(Cell cell, boolean bounded, int depth, long number) {}

  /** Bounded boxes first, since they may lower the level; among equals, depth first. */
  private static final Comparator<Node> ORDER =
      Comparator.comparing((Node node) -> !node.bounded)
          .thenComparingDouble(node -> node.cell.bound())
          .thenComparingLong(node -> -node.number);

  private final LowerBounds bounds;
  private final Incumbent incumbent;
  private final PriorityQueue<Node> open = new PriorityQueue<>(ORDER);
  private double size = 1;
  private long made;

  private BranchAndBound(LowerBounds bounds, Incumbent incumbent) {
    this.bounds = bounds;
    this.incumbent = incumbent;
  }

  /** For F_λ, or for f on X. */
  public BranchAndBound(Goal goal, Incumbent incumbent) {
    this(new LowerBounds(goal, false), incumbent);
  }

  /** For f = 0 and a positive level, which only a box without a feasible point reaches. */
  static BranchAndBound ofFeasibility(Goal goal, Incumbent incumbent) {
    return new BranchAndBound(new LowerBounds(goal, true), incumbent);
  }

  /** Whether f is a formula in few enough variables for all of space to be searched. */
  public static boolean applies(Goal goal) {
    return goal.f().dimension() <= MOST_VARIABLES && canBound(goal);
  }

  /**
   * Whether f is a formula, and each set has one, or a projection that can be asked at all corners.
   */
  static boolean canBound(Goal goal) {
    Intersection sets = goal.sets();
    return sets.count() <= Limits.BRANCHING_MOST_SETS
        && goal.f().overIntervals().isPresent()
        && LongStream.range(0, sets.count())
            .allMatch(
                j ->
                    SetRow.of(sets, j).isPresent()
                        || (sets.dimension() <= MOST_VARIABLES && Cutter.isTrusted(sets.member(j)))
                        || Cutter.formulas(goal, j).isPresent());
  }

  /** Whether the level could be proved on a box, and beyond it unless the sets end within it. */
  boolean provesAnywhere(List<Interval> cube, double budget) {
    List<Interval> hull =
        bounds.contracted(Collections.nCopies(cube.size(), Interval.ALL)).orElse(null);
    if (hull == null || Boxes.isBounded(hull)) {
      return hull == null || provesInside(hull, budget);
    }
    return cube.size() <= Limits.BRANCHING_MOST_SPLIT_OUTWARD
        && provesInside(cube, budget)
        && provesBeyond(cube, budget);
  }

  /** Whether the level could be proved on the search box, with at most this much work. */
  public boolean provesInside(List<Interval> searchBox, double budget) {
    return proves(List.of(searchBox), budget);
  }

  /** The same for all the rest of space. */
  public boolean provesBeyond(List<Interval> searchBox, double budget) {
    size = searchBox.stream().mapToDouble(Interval::magnitude).reduce(1, Math::max);
    List<List<Interval>> around = new ArrayList<>();
    List<Interval> rest = new ArrayList<>(searchBox.stream().map(side -> Interval.ALL).toList());
    List<List<Interval>> parts = List.of(rest);
    for (int i = 0; i < searchBox.size(); i++) {
      List<List<Interval>> finer = new ArrayList<>();
      for (List<Interval> part : parts) {
        List<List<Interval>> halves = Boxes.split(part, i, searchBox.get(i).lo());
        finer.add(halves.get(0));
        finer.addAll(Boxes.split(halves.get(1), i, searchBox.get(i).hi()));
      }
      parts = finer;
    }
    parts.stream().filter(part -> !Boxes.isBounded(part)).forEach(around::add);
    return proves(around, budget);
  }

  boolean proves(List<List<Interval>> boxes, double budget) {
    double limit = bounds.work() + budget;
    open.clear();
    boxes.forEach(box -> add(box, bounds.cutters(), 0));
    boolean lost = false;
    while (!open.isEmpty()) {
      Interrupts.check();
      Node node = open.remove();
      // A pole along a line has boxes without end, none of which has a bound.
      boolean hopeless = lost && node.cell.bound() == Double.NEGATIVE_INFINITY;
      if (node.cell.bound() >= incumbent.level() || hopeless) {
        continue;
      }
      if (bounds.work() > limit) {
        return false;
      }
      List<List<Interval>> halves = node.bounded ? halves(node) : outward(node.cell.box());
      if (halves.isEmpty() && !lost) {
        lost = true;
        limit = Math.min(limit, bounds.work() + Limits.BRANCHING_AFTER_LOSS);
      }
      halves.forEach(half -> add(half, node.cell.cutters(), node.depth + 1));
    }
    return !lost;
  }

  private void add(List<Interval> box, List<Cutter> remaining, int depth) {
    Cell cell = bounds.of(box, remaining, incumbent.level());
    if (cell.bound() < incumbent.level()) {
      cell.promising().forEach(incumbent::consider);
      open.add(new Node(cell, Boxes.isBounded(cell.box()), depth, made++));
    }
  }

  /**
   * Across the side over which f is least linear, and now and then across the longest: every other
   * time where a set is curved or a slope is infinite, which that measure does not see.
   */
  private static List<List<Interval>> halves(Node node) {
    List<Interval> box = node.cell.box();
    boolean measured =
        Vectors.isFinite(node.cell.variation())
            && node.cell.cutters().stream().allMatch(RowCutter.class::isInstance);
    double[] scores =
        node.depth % (measured ? 8 : 2) == 1 ? new double[box.size()] : node.cell.variation();
    int chosen = -1;
    for (int i = 0; i < box.size(); i++) {
      Interval side = box.get(i);
      if (side.lo() < side.middle()
          && side.middle() < side.hi()
          && (chosen < 0
              || scores[i] > scores[chosen]
              || (scores[i] == scores[chosen] && side.width() > box.get(chosen).width()))) {
        chosen = i;
      }
    }
    if (chosen < 0) {
      return List.of();
    }
    // Poles, corners and the edges of domains lie at 0 more often than not.
    Interval side = box.get(chosen);
    return Boxes.split(box, chosen, side.lo() < 0 && side.hi() > 0 ? 0 : side.middle());
  }

  /** Across the side that subtends the widest angle, which is finite for an unbounded one too. */
  private List<List<Interval>> outward(List<Interval> box) {
    int chosen = 0;
    for (int i = 1; i < box.size(); i++) {
      chosen = angle(box.get(i)) > angle(box.get(chosen)) ? i : chosen;
    }
    Interval side = box.get(chosen);
    if (angle(side) < 1 / Limits.BRANCHING_HORIZON) {
      return List.of();
    }
    if (side.isBounded()) {
      return Boxes.split(box, chosen, side.middle());
    }
    return Boxes.split(
        box,
        chosen,
        Double.isFinite(side.lo())
            ? Math.max(size, Limits.BRANCHING_OUTWARD * side.lo())
            : Math.min(-size, Limits.BRANCHING_OUTWARD * side.hi()));
  }

  private double angle(Interval side) {
    return Math.atan(side.hi() / size) - Math.atan(side.lo() / size);
  }
}
