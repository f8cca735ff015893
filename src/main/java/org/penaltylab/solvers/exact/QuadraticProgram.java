package org.penaltylab.solvers.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.sets.Box;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Numbers;

/**
 * Minimise ½xᵀHx + qᵀx under lo ≤ Ax − c∘y ≤ hi, where y are the multipliers: a goal on some of its
 * sets, each a row or a box. It is scaled by powers of two so that A's entries, H and q are near 1.
 */
final class QuadraticProgram {

  final Curvature hessian;
  final Rows rows;
  final Rows absoluteRows;
  final double[] lower;
  final double[] upper;
  final double[] linear;

  /** c of each row; 0 for one that has to hold. */
  final double[] inverseWeights;

  /** Each row's set. They ascend, and a box has a row for each variable. */
  final long[] ids;

  private final Intersection sets;
  private final Rows given;
  private final double[] ofColumns;
  private final double[] ofRows;
  private final double ofObjective;

  /** Whether every set is a row or a box. */
  static boolean holds(Intersection sets) {
    return sets.families().stream()
        .allMatch(family -> family instanceof RowFamily || family instanceof Box);
  }

  /** On the given sets, which ascend. */
  QuadraticProgram(Intersection sets, long[] chosen, Curvature unscaled, double[] gradientAtZero) {
    this.sets = sets;
    int d = sets.dimension();
    long boxes = sets.families().stream().filter(Box.class::isInstance).count();
    int most = (int) Math.min(chosen.length + boxes * d, Memory.LONGEST_ARRAY);
    Memory.require(
        400.0 * most,
        "Holding the " + Numbers.count(most) + " sets that are violated or nearly so");
    double[] lo = new double[most];
    double[] hi = new double[most];
    long[] owners = new long[most];
    given = gather(chosen, lo, hi, owners);
    ids = Arrays.copyOf(owners, given.count());
    ofRows = new double[given.count()];
    double[] diagonal = unscaled.diagonal();
    ofColumns = GeometricScaling.units(given, diagonal);
    // Then the largest entry of each column and row becomes 1.
    scaleRows();
    scaleColumns(diagonal);
    scaleRows();
    double size = 0;
    for (int i = 0; i < d; i++) {
      size +=
          Math.max(
                  Math.abs(gradientAtZero[i]) * ofColumns[i],
                  diagonal[i] * ofColumns[i] * ofColumns[i])
              / d;
    }
    ofObjective = size > 0 ? 1 / powerOfTwo(size) : 1;
    hessian = unscaled.scaled(ofObjective, ofColumns);
    rows = given.scaled(ofRows, ofColumns);
    absoluteRows = rows.absolute();
    lower = product(Arrays.copyOf(lo, ofRows.length), ofRows, 1);
    upper = product(Arrays.copyOf(hi, ofRows.length), ofRows, 1);
    linear = new double[d];
    inverseWeights = new double[ofRows.length];
  }

  private Rows gather(long[] chosen, double[] lo, double[] hi, long[] owners) {
    var builder = new RowsBuilder();
    int next = 0;
    for (int position = 0; position < sets.families().size(); position++) {
      Constraints family = sets.families().get(position);
      long offset = sets.offset(position);
      for (; next < chosen.length && chosen[next] < offset + family.count(); next++) {
        int at = builder.count();
        if (family instanceof RowFamily row) {
          lo[at] = row.lower(chosen[next] - offset);
          hi[at] = row.upper(chosen[next] - offset);
          owners[at] = chosen[next];
          row.writeRow(chosen[next] - offset, builder);
        } else if (family instanceof Box box) {
          System.arraycopy(box.lower(), 0, lo, at, box.dimension());
          System.arraycopy(box.upper(), 0, hi, at, box.dimension());
          Arrays.fill(owners, at, at + box.dimension(), chosen[next]);
          for (int i = 0; i < box.dimension(); i++) {
            builder.add(i, 1);
            builder.endRow();
          }
        }
      }
    }
    return builder.build(sets.dimension());
  }

  private void scaleColumns(double[] diagonal) {
    double[] largest = new double[ofColumns.length];
    Arrays.setAll(largest, i -> Math.sqrt(diagonal[i]) * ofColumns[i]);
    Vectors.scale(1 / (Vectors.largest(largest) + Double.MIN_NORMAL), largest);
    for (int j = 0; j < given.count(); j++) {
      for (int k = given.start(j), end = given.start(j + 1);
          k < end && end - given.start(j) > 1;
          k++) {
        int i = given.columnAt(j, k);
        largest[i] = Math.max(largest[i], ofRows[j] * Math.abs(given.valueAt(k)) * ofColumns[i]);
      }
    }
    Arrays.setAll(
        ofColumns, i -> largest[i] > 0 ? ofColumns[i] / powerOfTwo(largest[i]) : ofColumns[i]);
  }

  private void scaleRows() {
    for (int j = 0; j < given.count(); j++) {
      double size = 0;
      for (int k = given.start(j), end = given.start(j + 1); k < end; k++) {
        double entry = Math.abs(given.valueAt(k)) * ofColumns[given.columnAt(j, k)];
        size = entry > size ? entry : size;
      }
      ofRows[j] = size > 0 ? 1 / powerOfTwo(size) : 1;
    }
  }

  private static double powerOfTwo(double near) {
    return Math.scalb(1.0, Math.getExponent(near * Math.sqrt(2)));
  }

  private static double[] product(double[] values, double[] factors, double common) {
    double[] product = new double[values.length];
    for (int k = 0; k < product.length; k++) {
      product[k] = values[k] * factors[k] * common;
    }
    return product;
  }

  /** Takes a goal's q and c; its Hessian and sets have to be this programme's. */
  void aimAt(Goal goal, double[] gradientAtZero) {
    System.arraycopy(product(gradientAtZero, ofColumns, ofObjective), 0, linear, 0, linear.length);
    for (int j = 0; j < ofRows.length; j++) {
      inverseWeights[j] = goal.inverseWeightOf(ids[j]) * ofRows[j] * ofRows[j] / ofObjective;
    }
  }

  /** Hx + q. */
  double[] gradient(double[] x) {
    double[] gradient = hessian.times(x);
    Vectors.addScaled(1, linear, gradient);
    return gradient;
  }

  /** A point or a move in the goal's units. */
  double[] unscaled(double[] x) {
    return product(x, ofColumns, 1);
  }

  /** The same point and multipliers as another programme's, with 0 for the rows that it lacks. */
  PrimalDual carriedOver(QuadraticProgram other, PrimalDual point) {
    double[] x = other.unscaled(point.x());
    Arrays.setAll(x, i -> x[i] / ofColumns[i]);
    double[] y = new double[ids.length];
    for (int j = 0, k = 0; j < ids.length; j++) {
      while (k < other.ids.length && other.ids[k] < ids[j]) {
        k++;
      }
      if (k < other.ids.length && other.ids[k] == ids[j]) {
        y[j] = point.y()[k] * other.ofRows[k] / other.ofObjective * ofObjective / ofRows[j];
        k++;
      }
    }
    return new PrimalDual(x, y);
  }

  Multipliers multipliers(double[] scaled) {
    double[] y = product(scaled, ofRows, 1 / ofObjective);
    List<Multipliers.OfSet> boxes = new ArrayList<>();
    for (int position = 0; position < sets.families().size(); position++) {
      if (sets.families().get(position) instanceof Box box) {
        long id = sets.offset(position);
        int from = IntStream.range(0, ids.length).filter(j -> ids[j] == id).findFirst().orElse(-1);
        if (from >= 0) {
          boxes.add(
              new Multipliers.OfSet(id, box, Arrays.copyOfRange(y, from, from + box.dimension())));
          Arrays.fill(y, from, from + box.dimension(), 0);
        }
      }
    }
    boxes.removeIf(box -> Vectors.largest(box.multiplier()) == 0);
    long[] active = new long[y.length];
    double[] values = new double[y.length];
    int count = 0;
    for (int j = 0; j < y.length; j++) {
      active[count] = ids[j];
      values[count] = y[j];
      count += y[j] == 0 ? 0 : 1;
    }
    return new Multipliers(
        given.select(y), Arrays.copyOf(active, count), Arrays.copyOf(values, count), boxes);
  }
}
