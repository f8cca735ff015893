package org.penaltylab.solvers.nonlinear;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.penaltylab.linalg.Vectors;

/** The eigenvalues and unit eigenvectors of a small symmetric matrix. */
@SuppressWarnings("ArrayRecordComponent")
record Eigenbasis(double[] values, double[][] vectors) {
  /** If the decomposition fails, that of the diagonal, which still gives a step to try. */
  static Eigenbasis of(double[][] matrix) {
    int size = matrix.length;
    double[] values = new double[size];
    double[][] vectors = new double[size][size];
    double largest = Arrays.stream(matrix).mapToDouble(Vectors::largest).max().orElse(0);
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    var scaled = new DMatrixRMaj(size, size);
    Arrays.setAll(scaled.data, k -> matrix[k / size][k % size] / unit);
    var decomposition = DecompositionFactory_DDRM.eig(Math.max(1, size), true, true);
    boolean found =
        size > 1 && largest > 0 && Double.isFinite(largest) && decomposition.decompose(scaled);
    for (int k = 0; k < size; k++) {
      vectors[k][k] = 1;
      values[k] = found ? decomposition.getEigenvalue(k).real * unit : matrix[k][k];
      vectors[k] = found ? decomposition.getEigenVector(k).data : vectors[k];
    }
    return new Eigenbasis(values, vectors);
  }
}
