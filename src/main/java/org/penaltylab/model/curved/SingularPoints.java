package org.penaltylab.model.curved;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.penaltylab.linalg.Vectors;

/**
 * The points of a curve or a surface where ∇g = 0: cusps, crossings and isolated points. A whole
 * region may project on one, and a descent along the surface only creeps towards it.
 */
final class SingularPoints {
  private static final int MOST_VARIABLES = 3;
  private static final int STARTS = 30;
  private static final int MOST_STEPS = 120;

  private SingularPoints() {}

  /** Those that Newton's method on ∇g reaches from some of the given points. */
  static List<double[]> near(LevelFunction g, List<double[]> starts) {
    List<double[]> found = new ArrayList<>();
    for (int k = 0;
        k < Math.min(STARTS, starts.size()) && g.lower().length <= MOST_VARIABLES;
        k++) {
      double[] z = critical(g, starts.get(k));
      double apart = 1e-6 * (1 + Vectors.norm(z));
      if (isOnTheSurface(g, z)
          && found.stream().allMatch(old -> Vectors.distance(old, z) > apart)) {
        found.add(z);
      }
    }
    return found;
  }

  private static double[] critical(LevelFunction g, double[] start) {
    int d = start.length;
    double[] z = start;
    for (int step = 0; step < MOST_STEPS; step++) {
      UnaryOperator<double[]> hessian = g.hessian(z);
      var matrix = new DMatrixRMaj(d, d);
      for (int i = 0; i < d; i++) {
        double[] axis = new double[d];
        axis[i] = 1;
        System.arraycopy(hessian.apply(axis), 0, matrix.data, i * d, d);
      }
      var move = new DMatrixRMaj(d, 1);
      if (!CommonOps_DDRM.solve(matrix, DMatrixRMaj.wrap(d, 1, g.gradient(z)), move)
          || !Vectors.isFinite(move.data)) {
        break;
      }
      z = Vectors.difference(z, move.data);
      if (Vectors.norm(move.data) <= Vectors.EPSILON * Vectors.norm(z)) {
        break;
      }
    }
    return z;
  }

  /** Whether g is at an end and flat, both to the rounding of its values a unit away. */
  private static boolean isOnTheSurface(LevelFunction g, double[] z) {
    double value = g.value(z);
    double end = g.endNear(value);
    double size = 0;
    for (int i = 0; i < z.length; i++) {
      double[] beside = z.clone();
      beside[i] += 1;
      size = Math.max(size, Math.abs(g.value(beside) - end));
    }
    return Math.abs(value - end) <= 4 * Vectors.EPSILON * (size + Math.abs(end))
        && Vectors.norm(g.gradient(z)) < Math.sqrt(Vectors.EPSILON) * size
        && Double.isFinite(size);
  }
}
