package org.penaltylab.data;

import java.util.Arrays;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Require;

/** Copies of ND4J arrays as Java arrays, whatever their type, order and strides. */
public final class NdArrays {
  private NdArrays() {}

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
}
