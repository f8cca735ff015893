package org.penaltylab.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Dense kernels in pure Java; EJML does the factorisations. */
final class JavaKernels implements DenseKernels {
  @Override
  public void addGram(double[] a, int rows, int size, double[] upper) {
    // Four rows at a time, so that the triangle is read and written a quarter as often.
    for (int row = 0; row < rows; row += 4) {
      int first = row * size;
      int second = Math.min(row + 1, rows - 1) * size;
      int third = Math.min(row + 2, rows - 1) * size;
      int fourth = Math.min(row + 3, rows - 1) * size;
      for (int i = 0; i < size; i++) {
        double p = a[first + i];
        double q = row + 1 < rows ? a[second + i] : 0;
        double r = row + 2 < rows ? a[third + i] : 0;
        double s = row + 3 < rows ? a[fourth + i] : 0;
        for (int j = i, line = i * size; j < size; j++) {
          upper[line + j] +=
              (p * a[first + j] + q * a[second + j]) + (r * a[third + j] + s * a[fourth + j]);
        }
      }
    }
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
