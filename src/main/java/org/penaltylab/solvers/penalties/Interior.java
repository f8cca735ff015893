package org.penaltylab.solvers.penalties;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.work.Numbers;

/**
 * Finds a point strictly inside a barrier from a point of X. It takes the shortest direction that
 * keeps the equations and leaves every side that the point touches. For convex sides, there is an
 * interior only if there is such a direction, so the judge's conflict proves that there is none.
 */
final class Interior {

  private final LogBarrier barrier;
  private final WrittenSets written;
  private final double[] x;
  private final double size;

  /** Each side that the direction has to leave, with its outward normal. */
  private final List<Condition> left = new ArrayList<>();

  private final List<double[]> normals = new ArrayList<>();

  private Interior(LogBarrier barrier, double[] x) {
    this.barrier = barrier;
    this.x = x;
    written = barrier.written;
    size = Vectors.norm(x) > 0 ? Vectors.norm(x) : 1;
  }

  /** At most {@code reach} times the size of x away. */
  static double[] near(LogBarrier barrier, double[] x, double reach) {
    return new Interior(barrier, x).find(reach);
  }

  private double[] find(double reach) {
    for (Condition c : barrier.sides) {
      if (!(c.slack(c.value(x)) > Limits.INTERIOR_TOUCHING * size * c.slope(x))) {
        leave(c, x);
      }
    }
    for (int cut = 0; cut < Limits.INTERIOR_MOST_CUTS; cut++) {
      double[] direction = direction();

      for (double step = reach * size; step > Limits.INTERIOR_ROUNDING * size; step /= 2) {
        double[] trial = Vectors.along(x, step, direction);
        double[] halfway = Vectors.along(x, step / 2, direction);
        if (isInside(trial) && isInside(halfway)) {
          return halfway;
        }
      }
      // At a corner of g, the gradient that was taken is not the only one.
      int known = left.size();
      double[] beyond = Vectors.along(x, 1000 * Limits.INTERIOR_TOUCHING * size, direction);
      for (Condition c : barrier.sides) {
        if (!isInside(c, beyond)) {
          leave(c, beyond);
        }
      }
      if (left.size() == known) {
        break;
      }
    }
    throw new Inapplicable(
        PenaltyKind.BARRIER,
        "it needs an interior, and no point was found near %s where f is defined and every inequality holds strictly."
            .formatted(Numbers.text(x)));
  }

  private boolean isInside(double[] point) {
    return barrier.sides.stream().allMatch(c -> isInside(c, point))
        && Evaluation.isDefined(barrier.model.objective(), point);
  }

  private boolean isInside(Condition c, double[] point) {
    return c.slack(c.value(point)) > Limits.INTERIOR_ROUNDING * size * c.slope(point);
  }

  private void leave(Condition c, double[] at) {
    double[] normal = new double[x.length];
    c.addGradient(at, Double.isFinite(c.hi()) ? 1 : -1, normal);
    double length = Vectors.norm(normal);
    if (length > 0 && Double.isFinite(length)) {
      Vectors.scale(1 / length, normal);
      left.add(c);
      normals.add(normal);
    }
  }

  /** Of length 1, or 0 if no side is touched. */
  private double[] direction() {
    double[] origin = new double[x.length];
    if (left.isEmpty()) {
      return origin;
    }
    var builder = new RowsBuilder();
    normals.forEach(builder::addRow);
    Rows outward = builder.build(x.length);
    var rows = new LiftedRows();
    IntStream.range(0, left.size())
        .forEach(k -> rows.add(outward, k, -1, 0, Double.NEGATIVE_INFINITY, -1));
    barrier.kept.forEach(c -> rows.add(written.rows, c.index(), -1, 0, 0, 0));
    Outcome shortest = new Engine(Model.of(new Distance(origin), rows.build(x.length))).minimize();
    if (shortest.status() == Status.INFEASIBLE) {
      String names =
          shortest.conflict().stream()
              .map(
                  k ->
                      k < left.size()
                          ? left.get(k.intValue())
                          : barrier.kept.get(k.intValue() - left.size()))
              .map(c -> "set %s (%s)".formatted(c.set(), barrier.model.sets().name(c.set())))
              .distinct()
              .limit(8)
              .collect(Collectors.joining(", "));
      throw new Inapplicable(
          PenaltyKind.BARRIER,
          "it needs an interior, and these leave none%s: %s. Widen one, or write a linear equation as one."
              .formatted(barrier.isConvex() ? "" : " near " + Numbers.text(x), names));
    }
    double length = Vectors.norm(shortest.x());
    return length > 0 ? Vectors.along(origin, 1 / length, shortest.x()) : origin;
  }
}
