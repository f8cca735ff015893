package org.penaltylab.model.curved;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Memory;

/**
 * Q = V·diag(λ)·Vᵀ for a symmetric Q. Only the k coordinates that have an entry off the diagonal
 * are rotated, at a cost of O(k³) once and O(k²) for each vector.
 */
final class PrincipalAxes {
  private final double[] values;
  private final int[] rotated;

  /** The axis that takes the place of each rotated coordinate, in those coordinates. */
  private final double[][] vectors;

  PrincipalAxes(Rows q) {
    int size = q.count();
    values = new double[size];
    boolean[] coupled = new boolean[size];
    for (int i = 0; i < size; i++) {
      for (int k = q.start(i); k < q.start(i + 1); k++) {
        if (q.columnAt(i, k) == i) {
          values[i] = q.valueAt(k);
        } else {
          coupled[i] |= q.valueAt(k) != 0;
        }
      }
    }
    rotated = IntStream.range(0, size).filter(i -> coupled[i]).toArray();
    vectors = new double[rotated.length][];
    if (rotated.length > 0) {
      decompose(q);
    }
  }

  private void decompose(Rows q) {
    int size = rotated.length;
    Memory.require(24.0 * size * size, "The eigenvectors of a matrix of order " + size);
    var block = new DMatrixRMaj(size, size);
    for (int k = 0; k < size; k++) {
      System.arraycopy(gather(q.row(rotated[k])), 0, block.data, k * size, size);
    }
    // A power of two, so that squares neither overflow nor vanish.
    double unit = Math.scalb(1.0, Math.getExponent(Vectors.largest(block.data)));
    Vectors.scale(1 / unit, block.data);
    var decomposition = DecompositionFactory_DDRM.eig(size, true, true);
    if (!decomposition.decompose(block)) {
      throw new IllegalArgumentException("The eigenvalues of the matrix could not be found.");
    }
    double[] found = new double[size];
    Arrays.setAll(found, k -> decomposition.getEigenvalue(k).real * unit);
    double noise = rounding() * Vectors.largest(found);
    for (int k = 0; k < size; k++) {
      values[rotated[k]] = Math.abs(found[k]) <= noise ? 0 : found[k];
      vectors[k] = decomposition.getEigenVector(k).data;
    }
  }

  boolean rotates() {
    return rotated.length > 0;
  }

  /** The relative error of a rotation. */
  double rounding() {
    return 4 * Math.sqrt(1.0 + rotated.length) * Vectors.EPSILON;
  }

  /** The eigenvalues, in no order; one that rounding cannot tell from 0 is 0. */
  double[] eigenvalues() {
    return values.clone();
  }

  /** Vᵀx, as a new vector. */
  double[] toAxes(double[] x) {
    double[] u = x.clone();
    double[] part = gather(x);
    for (int k = 0; k < rotated.length; k++) {
      u[rotated[k]] = Vectors.dot(vectors[k], part);
    }
    return u;
  }

  /** Vᵀc, without what only rounding puts on a flat axis: that would bend a cylinder. */
  double[] linearTerm(double[] c) {
    double[] b = toAxes(c);
    double largest = 0;
    double offset = 0;
    for (int i : rotated) {
      largest = Math.max(largest, Math.abs(values[i]));
      offset += values[i] == 0 ? 0 : Math.abs(b[i] / values[i]);
    }
    for (int i : rotated) {
      b[i] = values[i] == 0 && Math.abs(b[i]) <= rounding() * largest * offset ? 0 : b[i];
    }
    return b;
  }

  /** Vu, as a new vector. */
  double[] fromAxes(double[] u) {
    double[] part = new double[rotated.length];
    for (int k = 0; k < rotated.length; k++) {
      Vectors.addScaled(u[rotated[k]], vectors[k], part);
    }
    double[] x = u.clone();
    for (int k = 0; k < rotated.length; k++) {
      x[rotated[k]] = part[k];
    }
    return x;
  }

  /** Adds weight·V·diag(entries)·Vᵀ. */
  void addDiagonal(double[] entries, double weight, Curvature sum) {
    double[] plain = entries.clone();
    for (int i : rotated) {
      double[] unit = new double[entries.length];
      unit[i] = 1;
      sum.addOuter(weight * entries[i], fromAxes(unit));
      plain[i] = 0;
    }
    for (int i = 0; i < plain.length; i++) {
      sum.addDiagonal(i, weight * plain[i]);
    }
  }

  /** About how many operations a projection along these axes takes. */
  double projectionCost() {
    return 100.0 * values.length + 4.0 * rotated.length * rotated.length;
  }

  private double[] gather(double[] x) {
    double[] part = new double[rotated.length];
    for (int k = 0; k < part.length; k++) {
      part[k] = x[rotated[k]];
    }
    return part;
  }
}
