package org.penaltylab.model.curved;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.work.Require;

/**
 * The symmetric positive semidefinite matrices of order n, written row by row in n² variables. If
 * (X + Xᵀ)/2 = VΛVᵀ, then ΠX = V·max(Λ, 0)·Vᵀ, in O(n³).
 */
public final class SemidefiniteCone extends SimpleSet {
  private final int order;

  public SemidefiniteCone(int order) {
    Require.atLeast(1, order, "n");
    Require.dimension((long) order * order, "The number of entries n²");
    this.order = order;
  }

  /** The eigenvalues of a matrix's symmetric part, and its eigenvectors as rows. */
  private final class Eigenpairs {
    final double[] values = new double[order];
    final DMatrixRMaj vectors = new DMatrixRMaj(order, order);

    Eigenpairs(double[] x) {
      var decomposition = DecompositionFactory_DDRM.eig(order, true, true);
      boolean found = Vectors.isFinite(x) && decomposition.decompose(symmetricPart(x));
      for (int k = 0; k < order; k++) {
        values[k] = found ? decomposition.getEigenvalue(k).real : Double.NaN;
        if (found) {
          System.arraycopy(decomposition.getEigenVector(k).data, 0, vectors.data, k * order, order);
        }
      }
    }

    /** Σ λₖvₖvₖᵀ over the eigenvalues of one sign. */
    double[] part(int sign) {
      var scaled = vectors.copy();
      for (int i = 0; i < scaled.data.length; i++) {
        scaled.data[i] *= sign * Math.max(0, sign * values[i / order]);
      }
      return symmetricPart(CommonOps_DDRM.multTransA(vectors, scaled, null).data).data;
    }
  }

  private DMatrixRMaj symmetricPart(double[] x) {
    var matrix = new DMatrixRMaj(order, order);
    for (int i = 0; i < x.length; i++) {
      matrix.data[i] = x[i] / 2 + x[i % order * order + i / order] / 2;
    }
    return matrix;
  }

  @Override
  public int dimension() {
    return order * order;
  }

  @Override
  public void project(double[] x, double[] out) {
    System.arraycopy(Vectors.difference(x, residual(x)), 0, out, 0, x.length);
    System.arraycopy(symmetricPart(out).data, 0, out, 0, x.length);
  }

  @Override
  public double[] residual(double[] x) {
    return Vectors.along(
        new Eigenpairs(x).part(-1), 1, Vectors.difference(x, symmetricPart(x).data));
  }

  /** Along the eigenvectors, DΠ multiplies entry (k, l) by (λₖ⁺ − λₗ⁺)/(λₖ − λₗ). */
  @Override
  public void addCurvature(double[] x, double weight, Curvature sum) {
    var pairs = new Eigenpairs(x);
    sum.addIdentity(weight);
    sum.addOperator(
        v -> {
          DMatrixRMaj half = CommonOps_DDRM.mult(pairs.vectors, symmetricPart(v), null);
          DMatrixRMaj turned = CommonOps_DDRM.multTransB(half, pairs.vectors, null);
          for (int i = 0; i < v.length; i++) {
            double high = Math.max(pairs.values[i / order], pairs.values[i % order]);
            double low = Math.min(pairs.values[i / order], pairs.values[i % order]);
            turned.data[i] *= -weight * (high <= 0 ? 0 : low >= 0 ? 1 : high / (high - low));
          }
          CommonOps_DDRM.multTransA(pairs.vectors, turned, half);
          return CommonOps_DDRM.mult(half, pairs.vectors, turned).data;
        });
  }

  @Override
  public double cost() {
    return 20.0 * order * order * order;
  }

  @Override
  protected String describe() {
    return "the positive semidefinite matrices of order " + order;
  }
}
