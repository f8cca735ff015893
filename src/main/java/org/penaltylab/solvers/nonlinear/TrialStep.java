package org.penaltylab.solvers.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.DualActiveSet;
import org.penaltylab.linalg.DualActiveSet.Held;
import org.penaltylab.linalg.DualActiveSet.Minimum;
import org.penaltylab.linalg.DualActiveSet.Row;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.nonlinear.TaylorModel.Lagrangian;

/**
 * One step within a trust region. A quadratic program with a convex stand-in for ∇²L picks the
 * active constraints; Newton's method with the true ∇²L then goes on within them. Constraints that
 * cannot be met within the region are first widened to what can.
 */
final class TrialStep {

  /** The constraints that the quadratic program holds, and the Lagrangian of their multipliers. */
  final Face active;

  final Lagrangian lagrangian;

  /** The same with those that Newton's step ran into. */
  Face reached;

  double[] step;

  /** Whether the trust region, or a constraint out of reach, cut the step short. */
  boolean limited;

  private final TaylorModel at;
  private final double radius;
  private List<Row> rows;

  /** The multipliers of the last step serve until this one has its own. */
  TrialStep(TaylorModel at, double[] multipliers, double radius) {
    this.at = at;
    this.radius = radius;
    rows = at.rows;
    Lagrangian before = at.lagrangian(multipliers);
    Minimum minimum = convexStep(before).orElse(null);
    if (minimum == null) {
      limited = true;
      double[] towards = towardsFeasibility();
      rows = rows.stream().map(row -> widened(row, Vectors.dot(row.a(), towards))).toList();
      minimum = convexStep(before).orElse(new Minimum(towards, List.of(), new double[0]));
    }
    List<Held> held = minimum.active().stream().filter(end -> end.row() < rows.size()).toList();
    limited |= held.size() < minimum.active().size();
    active = new Face(at, held);
    lagrangian = at.lagrangian(active.multipliers());
    reached = active;
    step = active.onto(rows, minimum.x());
    for (int k = 0; k < Limits.MOST_BLOCKS; k++) {
      Held blocking = advance();
      if (blocking == null) {
        break;
      }
      List<Held> more = new ArrayList<>(reached.held);
      more.add(blocking);
      reached = new Face(at, more);
    }
  }

  private static Row widened(Row row, double value) {
    return row.lo() == row.hi()
        ? new Row(row.a(), value, value, row.noise())
        : new Row(row.a(), Math.min(row.lo(), value), Math.max(row.hi(), value), row.noise());
  }

  private List<Row> withinRadius(List<Row> given, int width) {
    List<Row> all = new ArrayList<>(given);
    for (int i = 0; i < at.units.length; i++) {
      double[] axis = new double[width];
      axis[i] = 1;
      all.add(new Row(axis, -radius, radius, 0));
    }
    return all;
  }

  /** With |∇²L| + δI, where δ keeps the free minimiser within a few radii. */
  private Optional<Minimum> convexStep(Lagrangian before) {
    int size = at.units.length;
    double damping = Vectors.largest(at.gradient) / (10 * radius);
    double[] roots = new double[size];
    Arrays.setAll(roots, i -> Math.sqrt(Math.abs(before.hessian()[i][i]) + damping));
    double least = Vectors.largest(roots) == 0 ? 1 : 1e-4 * Vectors.largest(roots);
    Arrays.setAll(roots, i -> roots[i] == 0 ? least : roots[i]);
    double[][] balanced = new double[size][size];
    for (int i = 0; i < size * size; i++) {
      balanced[i / size][i % size] =
          before.hessian()[i / size][i % size] / roots[i / size] / roots[i % size];
    }
    Eigenbasis eigen = Eigenbasis.of(balanced);
    double floor = 1e-8 * Math.max(1, Vectors.largest(eigen.values()));
    for (int k = 0; k < size; k++) {
      double[] vector = eigen.vectors()[k];
      Arrays.setAll(vector, i -> vector[i] / roots[i]);
      double value = Math.abs(eigen.values()[k]) + damping * Vectors.dot(vector, vector) + floor;
      Vectors.scale(1 / Math.sqrt(value), vector);
    }
    return DualActiveSet.solve(eigen.vectors(), at.gradient, withinRadius(rows, size));
  }

  /** Most of the step that leaves the least sum of squared violations, and adds no new one. */
  private double[] towardsFeasibility() {
    int size = at.units.length;
    int[] violated =
        IntStream.range(0, rows.size())
            .filter(j -> rows.get(j).lo() > 0 || rows.get(j).hi() < 0)
            .toArray();
    int width = size + violated.length;
    List<Row> elastic = new ArrayList<>();
    for (Row row : rows) {
      elastic.add(new Row(Arrays.copyOf(row.a(), width), row.lo(), row.hi(), row.noise()));
    }
    for (int k = 0; k < violated.length; k++) {
      // A violation costs thirty times as much as a step of its length.
      elastic.get(violated[k]).a()[size + k] = 1.0 / 30;
    }
    double[] towards =
        Arrays.copyOf(
            DualActiveSet.shortest(width, withinRadius(elastic, width))
                .map(Minimum::x)
                .orElse(new double[size]),
            size);
    Vectors.scale(0.8, towards);
    return towards;
  }

  /**
   * Adds Newton's step within the face, up to the first constraint in its way, which it returns.
   */
  private @Nullable Held advance() {
    Eigenbasis eigen = reached.curvatures(lagrangian);
    double[] slope = Vectors.along(lagrangian.gradient(), 1, lagrangian.times(step));
    double[] noise = at.gradientNoise(lagrangian);
    double[] curvatures = eigen.values();
    double[] slopes = new double[curvatures.length];
    int lowest = -1;
    for (int k = 0; k < slopes.length; k++) {
      double[] vector = eigen.vectors()[k];
      double flat = Limits.FLAT_CURVATURE * lagrangian.sizeAlong(vector);
      slopes[k] = Vectors.dot(vector, slope);
      if (curvatures[k] < -flat) {
        lowest = lowest < 0 || curvatures[k] < curvatures[lowest] ? k : lowest;
      } else if (curvatures[k] <= flat) {
        boolean level = Math.abs(slopes[k]) <= 4 * Vectors.dot(Vectors.absolute(vector), noise);
        slopes[k] = level ? 0 : slopes[k];
        curvatures[k] = Math.abs(curvatures[k]);
      }
    }
    double[] parts = withinBall(curvatures, slopes, lowest < 0 ? 0 : -curvatures[lowest]);
    double[] move = new double[step.length];
    for (int k = 0; k < parts.length; k++) {
      Vectors.addScaled(parts[k], eigen.vectors()[k], move);
    }
    double spare = radius * radius - Vectors.dot(parts, parts);
    if (lowest >= 0 && spare > radius * radius / 4) {
      // At a saddle either way is down, but a constraint without a multiplier may bar one.
      double[] one = Vectors.along(move, Math.sqrt(spare), eigen.vectors()[lowest]);
      double[] other = Vectors.along(move, -Math.sqrt(spare), eigen.vectors()[lowest]);
      move = firstInTheWay(one).share >= firstInTheWay(other).share ? one : other;
    }
    Block block = firstInTheWay(move);
    Vectors.addScaled(block.share, move, step);
    limited |= block.share * Vectors.norm(move) > radius / 2;
    return block.end;
  }

  /** −slopes/(curvatures + σ) for about the least σ ≥ shift that keeps it within the radius. */
  private double[] withinBall(double[] curvatures, double[] slopes, double shift) {
    double[] parts = new double[slopes.length];
    double extra = Vectors.largest(slopes) == 0 ? 1 : 0;
    for (int k = 0; k < slopes.length; k++) {
      extra = Math.max(extra, Math.abs(slopes[k]) / radius - (curvatures[k] + shift));
    }
    for (int round = 0; round < 30; round++) {
      double rate = 0;
      for (int k = 0; k < slopes.length; k++) {
        double shifted = curvatures[k] + shift + extra;
        parts[k] = slopes[k] == 0 ? 0 : -slopes[k] / shifted;
        rate += slopes[k] == 0 ? 0 : parts[k] * parts[k] / shifted;
      }
      double length = Vectors.norm(parts);
      if (!(length > 1.05 * radius)) {
        break;
      }
      extra += (length / radius - 1) * length * length / rate;
    }
    return parts;
  }

  private record Block(double share, @Nullable Held end) {}

  private Block firstInTheWay(double[] move) {
    var first = new Block(1, null);
    double least = 64 * Vectors.EPSILON * Vectors.norm(move);
    for (int j = 0; j < rows.size(); j++) {
      Row row = rows.get(j);
      double rate = Vectors.dot(row.a(), move);
      if (Math.abs(rate) > least) {
        double room = ((rate > 0 ? row.hi() : row.lo()) - Vectors.dot(row.a(), step)) / rate;
        if (room < first.share) {
          first = new Block(Math.max(0, room), new Held(j, rate > 0 ? 1 : -1));
        }
      }
    }
    return first;
  }
}
