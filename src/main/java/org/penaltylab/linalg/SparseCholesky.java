package org.penaltylab.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Solves with sparse positive definite sums whose Gram terms change only in their weights. */
final class SparseCholesky {
  private final List<Rows> matrices;
  private final List<Rows> pattern;
  private final SparseKkt system;

  private SparseCholesky(Curvature matrix, SparseKkt system) {
    matrices = List.copyOf(matrix.matrices);
    pattern = patternOf(matrix);
    this.system = system;
  }

  private static List<Rows> patternOf(Curvature matrix) {
    return matrix.grams.stream().map(Curvature.Gram::rows).toList();
  }

  /** Plans for this matrix under any weights; empty if factoring costs more than the budget. */
  static Optional<SparseCholesky> plan(Curvature matrix, double budget) {
    double products =
        matrix.grams.stream()
            .mapToDouble(gram -> gram.rows().entries() * gram.rows().rowCost())
            .sum();
    if (!matrix.isStructured() || 3 * products > budget) {
      return Optional.empty();
    }
    var fixed = new Curvature(matrix.size());
    matrix.matrices.forEach(fixed::addMatrix);
    var stacked = new RowsBuilder();
    for (Rows rows : patternOf(matrix)) {
      IntStream.range(0, rows.count()).forEach(j -> stacked.addRow(rows, j));
    }
    return SparseKkt.plan(fixed, stacked.build(matrix.size()), false, budget)
        .map(system -> new SparseCholesky(matrix, system));
  }

  /** Whether the matrix differs from the planned one only in its weights and its diagonal term. */
  boolean serves(Curvature matrix) {
    return matrices.equals(matrix.matrices) && pattern.equals(patternOf(matrix));
  }

  /** The inverse, until the next call; empty if the matrix is not definite. */
  Optional<UnaryOperator<double[]>> invert(Curvature matrix) {
    double[] weights =
        matrix.grams.stream().flatMapToDouble(gram -> Arrays.stream(gram.weights())).toArray();
    if (!system.factor(i -> matrix.diagonalTerm[i], weights)) {
      return Optional.empty();
    }
    return Optional.of(
        b -> {
          double[] x = b.clone();
          system.solveInPlace(x, new double[weights.length]);
          return x;
        });
  }
}
