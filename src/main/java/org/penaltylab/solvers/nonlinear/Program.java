package org.penaltylab.solvers.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.curved.AffineSpace;
import org.penaltylab.model.sets.Box;
import org.penaltylab.model.sets.Cylinder;
import org.penaltylab.model.sets.Simplex;
import org.penaltylab.solvers.Multipliers;

/** A problem's sets as a list of constraints lo ≤ g(x) ≤ hi. */
final class Program {
  /**
   * One constraint, with a row if it is linear and a function if not.
   *
   * @param set the number of the set that it is, or is a face of
   * @param variable the only variable that it bounds, or −1
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Line(long set, double[] row, @Nullable Objective g, int variable, double lo, double hi) {
    boolean isLinear() {
      return g == null;
    }
  }

  final Intersection sets;
  final List<Line> lines = new ArrayList<>();

  /** The tightest bounds on each variable. */
  final double[] lower;

  final double[] upper;

  private Program(Intersection sets) {
    this.sets = sets;
    lower = new double[sets.dimension()];
    upper = new double[sets.dimension()];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
  }

  /** Empty if a set is known by its projection alone. */
  static Optional<Program> of(Intersection sets) {
    var program = new Program(sets);
    int[] all = IntStream.range(0, sets.dimension()).toArray();
    for (long j = 0; j < sets.count(); j++) {
      Constraints set = sets.member(j);
      if (set instanceof RowFamily rows) {
        double[] row = new double[all.length];
        rows.addRow(0, 1, row);
        program.addLinear(j, all, row, rows.lower(0), rows.upper(0));
      } else if (!(set instanceof SimpleSet simple && program.add(j, simple, all))) {
        return Optional.empty();
      }
    }
    return Optional.of(program);
  }

  private boolean add(long j, SimpleSet set, int[] all) {
    ConstraintFunction function = set.ownFunction().orElse(null);
    if (function != null) {
      lines.add(new Line(j, new double[0], function.g(), -1, function.lo(), function.hi()));
      return true;
    }
    return set instanceof Cylinder cylinder
        ? addFaces(j, cylinder.base(), cylinder.coordinates())
        : addFaces(j, set, all);
  }

  private boolean addFaces(long j, SimpleSet set, int[] coordinates) {
    double[] one = {1};
    if (set instanceof Box box) {
      double[] lo = box.lower();
      double[] hi = box.upper();
      for (int k = 0; k < coordinates.length; k++) {
        addLinear(j, new int[] {coordinates[k]}, one, lo[k], hi[k]);
      }
    } else if (set instanceof Simplex) {
      for (int i : coordinates) {
        addLinear(j, new int[] {i}, one, 0, Double.POSITIVE_INFINITY);
      }
      addLinear(j, coordinates, Arrays.stream(coordinates).mapToDouble(i -> 1).toArray(), 1, 1);
    } else if (set instanceof AffineSpace space) {
      RowFamily rows = space.equations();
      for (long k = 0; k < rows.count(); k++) {
        double[] row = new double[coordinates.length];
        rows.addRow(k, 1, row);
        addLinear(j, coordinates, row, rows.lower(k), rows.upper(k));
      }
    } else {
      return false;
    }
    return true;
  }

  private void addLinear(long j, int[] coordinates, double[] entries, double lo, double hi) {
    if (Double.isInfinite(lo) && Double.isInfinite(hi)) {
      return;
    }
    double[] row = new double[lower.length];
    for (int k = 0; k < coordinates.length; k++) {
      row[coordinates[k]] = entries[k];
    }
    int[] used = Arrays.stream(coordinates).filter(i -> row[i] != 0).toArray();
    int variable = used.length == 1 ? used[0] : -1;
    if (variable >= 0) {
      double a = row[variable];
      lower[variable] = Math.max(lower[variable], (a > 0 ? lo : hi) / a);
      upper[variable] = Math.min(upper[variable], (a > 0 ? hi : lo) / a);
    }
    lines.add(new Line(j, row, null, variable, lo, hi));
  }

  /** Moves x within the bounds on its variables, and returns it. */
  double[] clamp(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.max(lower[i], Math.min(upper[i], x[i])) + 0.0;
    }
    return x;
  }

  /** The unit in which each variable is measured near x: its size, or its range if that is less. */
  double[] units(double[] x) {
    double[] units = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double range = upper[i] > lower[i] ? upper[i] - lower[i] : 1;
      units[i] = Math.min(range, Math.max(1, Math.abs(x[i])));
    }
    return units;
  }

  /** The multipliers of the sets, from μ∇g for each constraint, which is empty where μ = 0. */
  Multipliers multipliers(double[][] vectors) {
    var rows = new RowsBuilder();
    List<Long> rowIds = new ArrayList<>();
    List<Double> sizes = new ArrayList<>();
    List<Multipliers.OfSet> others = new ArrayList<>();
    for (int k = 0; k < vectors.length; k++) {
      double[] vector = vectors[k];
      Line line = lines.get(k);
      if (vector.length == 0) {
        continue;
      }
      if (!(sets.member(line.set) instanceof SimpleSet set)) {
        rows.addRow(line.row);
        rowIds.add(line.set);
        sizes.add(Vectors.dot(vector, line.row));
      } else if (!others.isEmpty() && others.get(others.size() - 1).id() == line.set) {
        Vectors.addScaled(1, vector, others.get(others.size() - 1).multiplier());
      } else {
        others.add(new Multipliers.OfSet(line.set, set, vector));
      }
    }
    return new Multipliers(
        rows.build(lower.length),
        rowIds.stream().mapToLong(id -> id).toArray(),
        sizes.stream().mapToDouble(size -> size).toArray(),
        others);
  }
}
