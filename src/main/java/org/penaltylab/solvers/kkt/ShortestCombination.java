package org.penaltylab.solvers.kkt;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.NewtonSystem;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Interrupts;

/**
 * The weights y of least norm, each of an allowed sign, with Σyₖnₖ = t. They are yₖ = clamp(nₖᵀv)
 * at the minimiser v of the dual ½Σclamp(nₖᵀv)² − tᵀv, which a damped semismooth Newton method
 * finds.
 *
 * @param dual v; its length over that of y tells how much an error in t is magnified
 * @param residual ‖t − Σyₖnₖ‖, which stays large if no combination gives t
 */
@SuppressWarnings("ArrayRecordComponent")
record ShortestCombination(double[] weights, double[] dual, double residual) {

  static ShortestCombination of(ActiveNormals normals, double[] target) {
    Rows rows = normals.rows();
    double[] v = new double[target.length];
    double[] weights = new double[rows.count()];
    double[] residual = target;
    var system = new NewtonSystem(v.length);
    double damping = Limits.COMBINATION_FIRST_DAMPING;
    for (int step = 0; step < Limits.COMBINATION_MOST_STEPS && rows.count() > 0; step++) {
      Interrupts.check();
      double[] along = rows.times(v);
      double[] pulling = new double[along.length];
      Arrays.setAll(pulling, k -> normals.clamp(k, along[k]) == along[k] ? 1 : 0);
      var hessian = new Curvature(v.length);
      hessian.addGram(rows, pulling);
      hessian.addIdentity(damping);
      system.set(new Curvature(v.length), hessian, 1);
      double[] direction = system.solve(residual, 1e-6);
      double length =
          length(normals, along, rows.times(direction), Vectors.dot(residual, direction));
      Vectors.addScaled(length, direction, v);
      double[] next = rows.times(v);
      Arrays.setAll(next, k -> normals.clamp(k, next[k]));
      residual = target.clone();
      for (int k = 0; k < next.length; k++) {
        rows.addTo(k, -next[k], residual);
      }
      double size = Vectors.norm(next);
      boolean settled =
          length > 0.5 && Vectors.distance(next, weights) <= Limits.COMBINATION_SETTLED * size;
      weights = next;
      if (settled || Vectors.norm(residual) <= 4 * Vectors.EPSILON * size) {
        break;
      }
      damping = length > 0.5 ? Math.max(Limits.COMBINATION_LEAST_DAMPING, damping / 10) : damping;
    }
    return new ShortestCombination(weights, v, Vectors.norm(residual));
  }

  /** The step up to 1 that minimises the dual, whose slope starts at −descent. */
  private static double length(
      ActiveNormals normals, double[] along, double[] change, double descent) {
    DoubleUnaryOperator slope =
        t -> {
          double sum = -descent;
          for (int k = 0; k < along.length; k++) {
            sum +=
                (normals.clamp(k, along[k] + t * change[k]) - normals.clamp(k, along[k]))
                    * change[k];
          }
          return sum;
        };
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 100 && high - low > 1e-3 * high; halving++) {
      double middle = (low + high) / 2;
      if (slope.applyAsDouble(middle) > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
