package org.penaltylab.linalg;

import java.util.Arrays;

/** Puts a symmetric matrix into the leading block of a larger one. */
public final class Embedding {
  private Embedding() {}

  /** sum += weight·block. Stored terms keep their sparsity. */
  public static void add(double weight, Curvature block, Curvature sum) {
    int size = sum.size();
    if (weight == 1 && block.size() == size) {
      sum.add(block);
    } else if (block.isStructured() && (weight > 0 || block.grams.isEmpty())) {
      Vectors.addScaled(
          1, Arrays.copyOf(scaled(weight, block.diagonalTerm), size), sum.diagonalTerm);
      for (Curvature.Gram gram : block.grams) {
        Rows rows = gram.rows();
        sum.addGram(padded(1, rows, rows.count(), size), scaled(weight, gram.weights()));
      }
      block.matrices.forEach(matrix -> sum.addMatrix(padded(weight, matrix, size, size)));
    } else {
      // Solvers take their scales from the diagonal, which an operator would hide.
      double[] diagonal = block.diagonal();
      Vectors.addScaled(weight, Arrays.copyOf(diagonal, size), sum.diagonalTerm);
      sum.addOperator(
          v -> {
            double[] product = block.times(Arrays.copyOf(v, diagonal.length));
            Arrays.setAll(product, i -> weight * (product[i] - diagonal[i] * v[i]));
            return Arrays.copyOf(product, size);
          });
    }
  }

  private static double[] scaled(double weight, double[] values) {
    return Vectors.along(new double[values.length], weight, values);
  }

  private static Rows padded(double weight, Rows rows, int count, int columns) {
    var builder = new RowsBuilder();
    for (int i = 0; i < count; i++) {
      if (i < rows.count()) {
        for (int k = rows.start(i); k < rows.start(i + 1); k++) {
          builder.add(rows.columnAt(i, k), weight * rows.valueAt(k));
        }
      }
      builder.endRow();
    }
    return builder.build(columns);
  }
}
