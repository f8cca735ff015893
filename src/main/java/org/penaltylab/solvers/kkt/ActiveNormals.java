package org.penaltylab.solvers.kkt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.sets.Box;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.SetRow;

/**
 * The normal cones at x of the sets that x touches, as unit normals with the signs that their
 * multipliers may have. The normals of one set are orthogonal, so their squares add up to ‖yⱼ‖².
 */
final class ActiveNormals {
  private record Normal(long set, boolean isRow, boolean up, boolean down, @Nullable Objective g) {}

  private final Intersection sets;
  private final double[] x;
  private final double near;
  private final List<Normal> normals = new ArrayList<>();
  private final RowsBuilder builder = new RowsBuilder();
  private final Rows rows;

  /** Sets that are known by their projection alone, and may touch x. */
  private final List<SimpleSet> unknown = new ArrayList<>();

  /** How many of those have a multiplier, which is then the only normal known of them. */
  private int guessed;

  /** A set counts if it lies within {@code near} of x, or has one of the given multipliers. */
  ActiveNormals(Intersection sets, double[] x, double near, SetVectors given) {
    this.sets = sets;
    this.x = x;
    this.near = near;
    Set<Long> ids = new TreeSet<>(given.ofRows().keySet());
    ids.addAll(given.ofOthers().keySet());
    Arrays.stream(notDeeperThan(sets, x, near)).forEach(ids::add);
    for (long id : ids) {
      SetRow row = SetRow.of(sets, id).orElse(null);
      if (row == null) {
        addSet(id, (SimpleSet) sets.member(id), given.ofOthers().get(id));
      } else {
        double t = row.family().dot(row.index(), x);
        if (add(
            id,
            true,
            row.upper() - t,
            t - row.lower(),
            given.ofRows().getOrDefault(id, 0.0),
            null)) {
          row.family().writeRow(row.index(), builder);
        }
      }
    }
    rows = builder.build(x.length);
  }

  /** Only rows know their depth in a pass, so this holds every other set too. */
  private static long[] notDeeperThan(Intersection sets, double[] x, double depth) {
    var lanes = new LongStream.Builder[sets.lanes()];
    Arrays.setAll(lanes, lane -> LongStream.builder());
    sets.scan(
        x,
        lane ->
            new Constraints.Scan() {
              @Override
              public double threshold() {
                return Math.nextDown(-depth);
              }

              @Override
              public void accept(long set, double distance) {
                lanes[lane].add(set);
              }
            });
    return Arrays.stream(lanes).flatMapToLong(LongStream.Builder::build).toArray();
  }

  /** The sets that x violates, or is known to lie within {@code near} of the boundary of. */
  static long[] touched(Intersection sets, double[] x, double near) {
    return Arrays.stream(notDeeperThan(sets, x, near))
        .filter(
            id ->
                SetRow.of(sets, id).isPresent()
                    || sets.member(id).distance(0, x) > 0
                    || depth((SimpleSet) sets.member(id), x) <= near)
        .toArray();
  }

  /** How far x lies inside, to first order; NaN if only the projection is known. */
  static double depth(SimpleSet set, double[] x) {
    if (set instanceof Box box) {
      double[] both =
          DoubleStream.concat(
                  Arrays.stream(Vectors.difference(box.upper(), x)),
                  Arrays.stream(Vectors.difference(x, box.lower())))
              .toArray();
      return Arrays.stream(both).min().orElseThrow();
    }
    return set.ownFunction()
        .map(
            function -> {
              double value = function.value(x);
              return Math.min(function.hi() - value, value - function.lo())
                  / Vectors.norm(Evaluation.gradient(function.g(), x));
            })
        .orElse(Double.NaN);
  }

  private boolean add(
      long id, boolean isRow, double above, double below, double given, @Nullable Objective g) {
    boolean up = above <= near || given > 0 || (given < 0 && above + below <= 0);
    boolean down = below <= near || given < 0 || (given > 0 && above + below <= 0);
    return (up || down) && normals.add(new Normal(id, isRow, up, down, g));
  }

  private void addSet(long id, SimpleSet set, double @Nullable [] given) {
    double[] y = given == null ? new double[x.length] : given;
    if (set instanceof Box box) {
      double[] lower = box.lower();
      double[] upper = box.upper();
      for (int i = 0; i < x.length; i++) {
        // Off the faces, the solver's multiplier is rounding.
        if (add(id, false, upper[i] - x[i], x[i] - lower[i], 0, null)) {
          builder.add(i, 1);
          builder.endRow();
        }
      }
      return;
    }
    ConstraintFunction function = set.ownFunction().orElse(null);
    double[] normal =
        function == null ? new double[x.length] : Evaluation.gradient(function.g(), x);
    double slope = Vectors.norm(normal);
    if (function != null && slope > 0 && Double.isFinite(slope)) {
      Vectors.scale(1 / slope, normal);
      double value = function.value(x);
      double above = (function.hi() - value) / slope;
      double below = (value - function.lo()) / slope;
      if (add(id, false, above, below, Vectors.dot(normal, y), function.g())) {
        builder.addRow(normal);
      }
    } else if (given == null) {
      unknown.add(set);
    } else {
      guessed++;
      normals.add(new Normal(id, false, true, false, null));
      builder.addRow(Vectors.along(new double[x.length], 1 / Vectors.norm(y), y));
    }
  }

  Rows rows() {
    return rows;
  }

  /** The nearest number to t that normal k's multiplier may be. */
  double clamp(int k, double t) {
    Normal normal = normals.get(k);
    return (t > 0 ? normal.up : normal.down) ? t : 0;
  }

  /** Whether these are all the normals, of polyhedra. Multipliers then exist. */
  boolean arePolyhedral() {
    return guessed == 0 && unknown.isEmpty() && normals.stream().allMatch(n -> n.g == null);
  }

  /** Whether a normal that is missing here could shorten the multipliers Π_N(v). */
  boolean missOneAlong(double[] v) {
    double size = Vectors.norm(v);
    double step = 1000 * near;
    return (guessed > 0 && normals.size() > 1)
        || (size > 0
            && unknown.stream()
                .anyMatch(set -> set.distance(0, Vectors.along(x, step / size, v)) > near));
  }

  /** Σ|weightₖ|·‖nₖ(other) − nₖ(x)‖: how much the normals turn between x and another point. */
  double turn(double[] weights, double[] other) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      Objective g = normals.get(k).g;
      if (g != null) {
        double[] there = Evaluation.gradient(g, other);
        double change = Vectors.norm(Vectors.along(rows.row(k), -1 / Vectors.norm(there), there));
        sum += Math.abs(weights[k]) * (Double.isNaN(change) ? 1 : change);
      }
    }
    return sum;
  }

  /** The sets' multipliers, from those of the normals. */
  SetVectors combined(double[] weights) {
    SetVectors y = SetVectors.zero();
    for (int k = 0; k < weights.length; k++) {
      Normal normal = normals.get(k);
      if (normal.isRow) {
        y.ofRows().put(normal.set, weights[k]);
      } else {
        rows.addTo(
            k,
            weights[k],
            y.ofOthers().computeIfAbsent(normal.set, id -> new double[sets.dimension()]));
      }
    }
    return y;
  }

  /** Whether x touches no set. */
  boolean isEmpty() {
    return normals.isEmpty() && unknown.isEmpty();
  }
}
