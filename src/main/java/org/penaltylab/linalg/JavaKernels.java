package org.penaltylab.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Dense kernels in pure Java, by EJML. */
final class JavaKernels implements DenseKernels {
  @Override
  public void addGram(double[] a, int rows, int size, double[] upper) {
    var gram = new DMatrixRMaj(size, size);
    CommonOps_DDRM.multInner(DMatrixRMaj.wrap(rows, size, a), gram);
    Vectors.addScaled(1, gram.data, upper);
  }

  @Override
  public boolean cholesky(double[] upper, int size) {
    var decomposition = DecompositionFactory_DDRM.chol(size, false);
    if (!decomposition.decompose(mirrored(upper, size))) {
      return false;
    }
    System.arraycopy(decomposition.getT(null).data, 0, upper, 0, upper.length);
    return true;
  }

  @Override
  public double[] eigenvalues(double[] upper, int size) {
    var decomposition = DecompositionFactory_DDRM.eig(size, false, true);
    if (!decomposition.decompose(mirrored(upper, size))) {
      throw new IllegalArgumentException("The eigenvalues of the matrix could not be found.");
    }
    double[] values = new double[size];
    Arrays.setAll(values, i -> decomposition.getEigenvalue(i).real);
    Arrays.sort(values);
    return values;
  }

  /** The same array as a full symmetric matrix. */
  static DMatrixRMaj mirrored(double[] upper, int size) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        upper[i * size + j] = upper[j * size + i];
      }
    }
    return DMatrixRMaj.wrap(size, size, upper);
  }
}
