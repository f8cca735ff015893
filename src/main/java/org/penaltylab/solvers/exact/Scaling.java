package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Objective;

/**
 * The natural units of a problem. Newton's method needs none, so nothing is transformed: they only
 * size the sets' weights and the proximal term.
 *
 * @param units the size of each variable, relative to the others
 * @param curvature a typical second derivative of f, per squared unit
 * @param curved whether f curves along every variable
 */
@SuppressWarnings("ArrayRecordComponent")
record Scaling(double[] units, double curvature, boolean curved) {
  static Scaling of(Objective f, Newton newton, WorkingSet workingSet) {
    double[] diagonal = newton.hessianDiagonal();
    boolean steady = f.isQuadratic() || f instanceof LinearModel;
    boolean curved = steady && Arrays.stream(diagonal).allMatch(entry -> entry > 0);
    double[] units =
        curved
            ? centred(Arrays.stream(diagonal).map(entry -> 1 / Math.sqrt(entry)).toArray())
            : balancing(workingSet.rows);
    double bending = 0;
    double slope = 0;
    for (int i = 0; i < units.length; i++) {
      bending += diagonal[i] * units[i] * units[i] / units.length;
      slope = Math.max(slope, Math.abs(newton.gradient()[i]) * units[i]);
    }
    double extent = Math.max(Vectors.largest(newton.x()), extent(workingSet));
    double flat = curved ? 0 : slope / (extent > 0 ? extent : 1);
    // A few curved variables of a linear program must not set the scale for all the others.
    double curvature =
        flat == 0 || !steady
            ? Math.max(bending, flat)
            : Math.exp(
                IntStream.range(0, units.length)
                    .mapToDouble(i -> Math.log(flat + diagonal[i] * units[i] * units[i]))
                    .average()
                    .orElseThrow());
    return new Scaling(units, curvature > 0 ? curvature : 1, curved);
  }

  /** A guess at the size of the solution: the root mean square distance of the faces from 0. */
  private static double extent(WorkingSet workingSet) {
    double[] origin = new double[workingSet.sets.dimension()];
    return Math.sqrt(
        DoubleStream.concat(
                DoubleStream.concat(
                    Arrays.stream(workingSet.lower), Arrays.stream(workingSet.upper)),
                workingSet.others.stream().mapToDouble(other -> other.set().distance(0, origin)))
            .filter(end -> end != 0 && Math.abs(end) < 1e15)
            .map(end -> end * end)
            .average()
            .orElse(0));
  }

  /** Within a range that leaves Newton's system half of its digits. */
  private static double[] balancing(Rows rows) {
    return centred(
        Arrays.stream(GeometricScaling.units(rows, new double[rows.columns()]))
            .map(unit -> Math.max(1 / Limits.WIDEST_UNIT, Math.min(Limits.WIDEST_UNIT, unit)))
            .toArray());
  }

  /** Scaled to a geometric mean of 1. */
  private static double[] centred(double[] units) {
    Vectors.scale(Math.exp(-Arrays.stream(units).map(Math::log).average().orElse(0)), units);
    return units;
  }

  /** For each slot, the weight at which its penalty term curves as much as f. */
  double[] matchingWeights(WorkingSet workingSet) {
    Rows rows = workingSet.rows;
    double[] weights = new double[workingSet.size()];
    Arrays.fill(weights, curvature);
    for (int j = 0; j < rows.count(); j++) {
      double squared = 0;
      for (int k = rows.start(j), end = rows.start(j + 1); k < end; k++) {
        double entry = rows.valueAt(k) * units[rows.columnAt(j, k)];
        squared += entry * entry;
      }
      weights[j] = squared > 0 ? curvature / squared : curvature;
    }
    return weights;
  }
}
