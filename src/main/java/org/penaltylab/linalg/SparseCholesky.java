package org.penaltylab.linalg;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * Solves with sparse positive definite matrices of one pattern, by EJML, in a fill-saving order.
 */
final class SparseCholesky {
  /** The place of each variable in the order of elimination. */
  private final int[] place;

  private SparseCholesky(int[] place) {
    this.place = place;
  }

  /** Plans for this matrix under any weights; empty if factoring costs more than the budget. */
  static Optional<SparseCholesky> plan(Curvature matrix, double budget) {
    double products = 0;
    for (Curvature.Gram gram : matrix.grams) {
      for (int i = 0; i < gram.rows().count(); i++) {
        products += Math.pow(gram.rows().start(i + 1) - gram.rows().start(i), 2);
      }
    }
    double assembly = 6 * (products + matrix.productCost());
    if (!matrix.isStructured() || assembly > budget) {
      return Optional.empty();
    }
    int[] natural = new int[matrix.size()];
    Arrays.setAll(natural, i -> i);
    DMatrixSparseCSC pattern = new SparseCholesky(natural).assemble(matrix, true);
    return MinimumDegree.places(pattern, budget - assembly).map(SparseCholesky::new);
  }

  /** The inverse; empty if the matrix is not definite. */
  Optional<UnaryOperator<double[]>> invert(Curvature matrix) {
    var decomposition = new CholeskyUpLooking_DSCC();
    if (!decomposition.decompose(assemble(matrix, false))) {
      return Optional.empty();
    }
    DMatrixSparseCSC lower = decomposition.getL();
    return Optional.of(
        b -> {
          double[] ordered = new double[b.length];
          for (int i = 0; i < b.length; i++) {
            ordered[place[i]] = b[i];
          }
          TriangularSolver_DSCC.solveL(lower, ordered);
          TriangularSolver_DSCC.solveTranL(lower, ordered);
          double[] x = new double[b.length];
          Arrays.setAll(x, i -> ordered[place[i]]);
          return x;
        });
  }

  private interface Entries {
    void accept(int row, int column, double value);
  }

  /** Every contribution to the reordered upper triangle. */
  private void visit(Curvature matrix, boolean zeroWeights, Entries entries) {
    for (int i = 0; i < place.length; i++) {
      entries.accept(place[i], place[i], matrix.diagonalTerm[i]);
      for (Rows rows : matrix.matrices) {
        visitRow(rows, i, place[i], 1, entries);
      }
    }
    for (Curvature.Gram gram : matrix.grams) {
      Rows rows = gram.rows();
      for (int i = 0; i < rows.count(); i++) {
        double weight = gram.weights()[i];
        for (int k = rows.start(i); k < rows.start(i + 1) && (zeroWeights || weight != 0); k++) {
          visitRow(rows, i, place[rows.columnAt(i, k)], weight * rows.valueAt(k), entries);
        }
      }
    }
  }

  private void visitRow(Rows rows, int row, int column, double scale, Entries entries) {
    for (int k = rows.start(row), end = rows.start(row + 1); k < end; k++) {
      int other = place[rows.columnAt(row, k)];
      if (other <= column) {
        entries.accept(other, column, scale * rows.valueAt(k));
      }
    }
  }

  private DMatrixSparseCSC assemble(Curvature matrix, boolean zeroWeights) {
    int size = place.length;
    int[] ends = new int[size + 1];
    visit(matrix, zeroWeights, (row, column, value) -> ends[column + 1]++);
    for (int column = 0; column < size; column++) {
      ends[column + 1] += ends[column];
    }
    var upper = new DMatrixSparseCSC(size, size, ends[size]);
    visit(
        matrix,
        zeroWeights,
        (row, column, value) -> {
          upper.nz_rows[ends[column]] = row;
          upper.nz_values[ends[column]++] = value;
        });
    sumRepeats(upper, ends);
    return upper;
  }

  private static void sumRepeats(DMatrixSparseCSC upper, int[] ends) {
    int[] lastAt = new int[upper.numCols];
    Arrays.fill(lastAt, -1);
    int kept = 0;
    for (int column = 0, k = 0; column < upper.numCols; column++) {
      for (; k < ends[column]; k++) {
        int row = upper.nz_rows[k];
        if (lastAt[row] >= upper.col_idx[column]) {
          upper.nz_values[lastAt[row]] += upper.nz_values[k];
        } else {
          lastAt[row] = kept;
          upper.nz_rows[kept] = row;
          upper.nz_values[kept++] = upper.nz_values[k];
        }
      }
      upper.col_idx[column + 1] = kept;
    }
    upper.nz_length = kept;
  }
}
