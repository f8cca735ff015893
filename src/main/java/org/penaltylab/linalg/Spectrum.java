package org.penaltylab.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The ends of a symmetric matrix's spectrum.
 *
 * @param exact whether they are the eigenvalues themselves; otherwise they enclose them
 */
public record Spectrum(double smallest, double largest, boolean exact) {
  /** The largest matrix whose eigenvalues are computed, at a cost of O(size³). */
  public static final int EXACT_SIZE = 1500;

  /** Exact up to {@link #EXACT_SIZE}; beyond it, by Gershgorin's discs and Perron's vector. */
  public static Spectrum of(Curvature matrix) {
    if (matrix.isDiagonal() || matrix.size() <= EXACT_SIZE) {
      double[] values = eigenvalues(matrix);
      return new Spectrum(values[0], values[values.length - 1], true);
    }
    return new Spectrum(lowerBound(matrix), upperBound(matrix), false);
  }

  /** All eigenvalues in ascending order; one that rounding cannot tell from 0 is 0. */
  public static double[] eigenvalues(Curvature matrix) {
    int size = matrix.size();
    if (matrix.isDiagonal()) {
      return Arrays.stream(matrix.diagonal()).sorted().toArray();
    }
    double[] values =
        DenseKernels.forWork(Math.pow(size, 3)).eigenvalues(matrix.upperTriangle(), size);
    double noise = 4 * Math.sqrt(size) * Vectors.EPSILON * Vectors.largest(values);
    return Arrays.stream(values).map(value -> Math.abs(value) <= noise ? 0 : value).toArray();
  }

  /** A unit vector along which the matrix curves downward most, if it clearly does. O(size³). */
  public static Optional<double[]> downwardDirection(Curvature matrix) {
    int size = matrix.size();
    var decomposition = DecompositionFactory_DDRM.eig(size, true, true);
    if (!decomposition.decompose(JavaKernels.mirrored(matrix.upperTriangle(), size))) {
      return Optional.empty();
    }
    int lowest = 0;
    double[] values = new double[size];
    for (int i = 0; i < size; i++) {
      values[i] = decomposition.getEigenvalue(i).real;
      lowest = values[i] < values[lowest] ? i : lowest;
    }
    return values[lowest] < -1e-13 * Vectors.largest(values)
        ? Optional.of(decomposition.getEigenVector(lowest).data)
        : Optional.empty();
  }

  /** Gershgorin's bound. Gram terms are semidefinite, so they can be left out. */
  public static double lowerBound(Curvature matrix) {
    if (!matrix.isStructured()) {
      return Double.NEGATIVE_INFINITY;
    }
    double bound = Double.POSITIVE_INFINITY;
    for (int i = 0; i < matrix.size(); i++) {
      double edge = matrix.diagonalTerm[i];
      for (Rows rows : matrix.matrices) {
        for (int k = rows.start(i); k < rows.start(i + 1); k++) {
          edge += rows.columnAt(i, k) == i ? rows.valueAt(k) : -Math.abs(rows.valueAt(k));
        }
      }
      bound = Math.min(bound, edge);
    }
    return bound;
  }

  /** For any positive v, max (|H|v)ᵢ/vᵢ bounds the spectrum; power steps make it tight. */
  private static double upperBound(Curvature matrix) {
    double[] v = new double[matrix.size()];
    Arrays.fill(v, 1);
    double bound = Double.POSITIVE_INFINITY;
    for (int step = 0; step < 20 && bound > 0; step++) {
      double[] product = matrix.timesAbsolute(v);
      double largest = Vectors.largest(product);
      double ratio = 0;
      for (int i = 0; i < v.length; i++) {
        ratio = Math.max(ratio, product[i] / v[i]);
        v[i] = Math.max(product[i] / largest, 1e-12);
      }
      bound = Math.min(bound, ratio);
    }
    return bound;
  }
}
