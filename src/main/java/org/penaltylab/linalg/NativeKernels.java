package org.penaltylab.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.bytedeco.openblas.global.openblas;
import org.penaltylab.work.Interrupts;

/**
 * Dense kernels by OpenBLAS, which ND4J uses too. Its column-major lower triangle is our row-major
 * upper one. The system property {@code penaltylab.native=false} turns it off.
 */
public final class NativeKernels implements DenseKernels {
  private static final byte LOWER = 'L';
  private static final byte NO_VECTORS = 'N';

  NativeKernels() {}

  static boolean isAvailable() {
    return fault().isEmpty();
  }

  /** Why pure Java is used instead, if it is. The first call loads the library and tests it. */
  public static Optional<String> fault() {
    return "false".equals(System.getProperty("penaltylab.native"))
        ? Optional.of("-Dpenaltylab.native=false turns it off")
        : OpenBlas.FAULT;
  }

  /** The first cause of a failure to load native code, which names what is missing. */
  public static String reason(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure.toString() : reason(cause);
  }

  @Override
  public void addGram(double[] a, int rows, int size, double[] upper) {
    useOneThread();
    openblas.cblas_dsyrk(
        openblas.CblasColMajor,
        openblas.CblasLower,
        openblas.CblasNoTrans,
        size,
        rows,
        1,
        a,
        size,
        1,
        upper,
        size);
  }

  @Override
  public boolean cholesky(double[] upper, int size) {
    useOneThread();
    return openblas.LAPACKE_dpotrf_work(openblas.LAPACK_COL_MAJOR, LOWER, size, upper, size) == 0;
  }

  @Override
  public double[] eigenvalues(double[] upper, int size) {
    useOneThread();
    double[] values = new double[size];
    int failure =
        openblas.LAPACKE_dsyev(
            openblas.LAPACK_COL_MAJOR, NO_VECTORS, LOWER, size, upper, size, values);
    if (failure != 0) {
      throw new IllegalArgumentException("The eigenvalues of the matrix could not be found.");
    }
    return values;
  }

  /** Its rounding depends on its thread count, which ND4J may raise at any time. */
  private static void useOneThread() {
    // Setting it searches the disk for libraries, which costs more than a small factorisation.
    if (openblas.blas_get_num_threads() != 1) {
      openblas.blas_set_num_threads(1);
    }
  }

  /** A holder, so that the library loads only when large work first asks for it. */
  private static final class OpenBlas {
    // An interrupt would break the lock on the unpacked library, and with it OpenBLAS for good.
    static final Optional<String> FAULT = Interrupts.shielded(NativeKernels::load);
  }

  private static Optional<String> load() {
    try {
      return computesCorrectly()
          ? Optional.empty()
          : Optional.of("it gets a Cholesky factor wrong on this processor");
    } catch (LinkageError | RuntimeException unavailable) {
      return Optional.of(reason(unavailable));
    }
  }

  /** OpenBLAS picks its kernels by the processor, and has been wrong on some that were new. */
  private static boolean computesCorrectly() {
    // A triangle of ones is the Cholesky factor of its own Gram matrix.
    int size = 400;
    double[] ones = new double[size * size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(ones, i * size + i, (i + 1) * size, 1);
    }
    double[] upper = new double[ones.length];
    var kernels = new NativeKernels();
    kernels.addGram(ones, size, size, upper);
    return kernels.cholesky(upper, size) && Vectors.distance(upper, ones) < 1e-9;
  }
}
