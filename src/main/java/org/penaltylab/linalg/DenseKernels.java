package org.penaltylab.linalg;

/** The cubic-cost operations on square matrices stored row by row, in their upper triangle. */
interface DenseKernels {
  /** Below this many operations a native call gains too little to be worth loading its library. */
  double NATIVE_WORK = 2e5;

  /** OpenBLAS for large work, where it loads; else pure Java. */
  static DenseKernels forWork(double operations) {
    return operations >= NATIVE_WORK && NativeKernels.isAvailable()
        ? new NativeKernels()
        : new JavaKernels();
  }

  /** upper += AᵀA for the first {@code rows} rows of A. */
  void addGram(double[] a, int rows, int size, double[] upper);

  /** Overwrites the triangle with U, where UᵀU is the matrix; false if that is not definite. */
  boolean cholesky(double[] upper, int size);

  /** The eigenvalues in ascending order; the matrix is overwritten. */
  double[] eigenvalues(double[] upper, int size);
}
