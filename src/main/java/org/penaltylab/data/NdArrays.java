package org.penaltylab.data;

import java.util.Arrays;
import java.util.Optional;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.penaltylab.linalg.NativeKernels;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Require;

/** Copies between Java arrays and ND4J's, whatever their type, order and strides. */
public final class NdArrays {
  private NdArrays() {}

  /**
   * A vector of doubles.
   *
   * @throws UnsupportedOperationException where ND4J has no native code
   */
  public static INDArray of(double[] vector) {
    if (fault().isPresent()) {
      throw unavailable();
    }
    return Nd4j.createFromArray(vector);
  }

  /** Why no array can be made here, if that is so. The first call loads ND4J. */
  public static Optional<String> fault() {
    return Backend.FAULT;
  }

  /** What to throw where there is a {@link #fault}. */
  public static UnsupportedOperationException unavailable() {
    return new UnsupportedOperationException(
        "An INDArray needs ND4J's native code, which is missing or does not load here: use"
            + " double[], as x() gives it, or run `penaltylab --check` for the remedy.");
  }

  /** From a vector, a row or a column; errors call it {@code name}. */
  public static double[] vector(INDArray array, String name) {
    if (Arrays.stream(Require.present(array, name).shape()).filter(n -> n > 1).count() > 1) {
      throw misshapen(array, name, "a vector");
    }
    return entries(array, name);
  }

  /** From an array of rank 2. */
  public static double[][] matrix(INDArray array, String name) {
    if (Require.present(array, name).rank() != 2) {
      throw misshapen(array, name, "a matrix");
    }
    double[] entries = entries(array, name);
    int columns = (int) array.size(1);
    double[][] rows = new double[(int) array.size(0)][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(entries, i * columns, (i + 1) * columns));
    return rows;
  }

  private static double[] entries(INDArray array, String name) {
    if (array.isEmpty() || array.isS()) {
      throw new IllegalArgumentException(name + " holds no numbers.");
    }
    Memory.requireDoubles((double) array.length(), name);
    return array.castTo(DataType.DOUBLE).dup('c').data().asDouble();
  }

  private static IllegalArgumentException misshapen(INDArray array, String name, String kind) {
    return new IllegalArgumentException(
        name + " must be " + kind + ", but has the shape " + Arrays.toString(array.shape()) + ".");
  }

  /** A holder, so that ND4J loads only when an array is first asked for. */
  private static final class Backend {
    // An interrupt would break the lock on the unpacked library, and with it ND4J for good.
    static final Optional<String> FAULT = Interrupts.shielded(NdArrays::load);
  }

  private static Optional<String> load() {
    try {
      Nd4j.createFromArray(1.0);
      return Optional.empty();
    } catch (LinkageError | RuntimeException unavailable) {
      return Optional.of(NativeKernels.reason(unavailable));
    }
  }
}
