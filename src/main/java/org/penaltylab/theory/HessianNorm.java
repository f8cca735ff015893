package org.penaltylab.theory;

import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.model.PortableRandom;
import org.penaltylab.solvers.Differences;

/** ‖∇²f(x)‖ from products with the Hessian, or with differences of gradients if there is none. */
public final class HessianNorm {
  private HessianNorm() {}

  /** With at most so many products, and exact if that is the dimension; NaN outside f's domain. */
  public static double at(Objective f, double[] x, int products) {
    try {
      if (!Double.isFinite(f.value(x))) {
        return Double.NaN;
      }
      UnaryOperator<double[]> times =
          f.hessian(x).orElseGet(() -> Differences.operator(f, x, Math.max(1, Vectors.largest(x))))
              ::times;
      return x.length <= products
          ? norm(times, x.length)
          : powerIteration(times, x.length, products);
    } catch (NotFinite undefined) {
      return Double.NaN;
    }
  }

  /** From the whole matrix, which in few dimensions takes fewer products than a power iteration. */
  private static double norm(UnaryOperator<double[]> times, int dimension) {
    double[][] columns = new double[dimension][];
    for (int i = 0; i < dimension; i++) {
      double[] axis = new double[dimension];
      axis[i] = 1;
      columns[i] = times.apply(axis);
      if (!Vectors.isFinite(columns[i])) {
        return Vectors.largest(columns[i]);
      }
    }
    return Vectors.largest(SingularOps_DDRM.singularValues(new DMatrixRMaj(columns)));
  }

  private static double powerIteration(UnaryOperator<double[]> times, int dimension, int products) {
    double[] v = new PortableRandom(12345).next(dimension);
    double norm = Vectors.norm(v);
    for (int step = 0; step < products && norm > 0 && Double.isFinite(norm); step++) {
      Vectors.scale(1 / norm, v);
      v = times.apply(v);
      norm = Vectors.norm(v);
    }
    return norm;
  }
}
