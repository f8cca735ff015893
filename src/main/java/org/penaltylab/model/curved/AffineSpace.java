package org.penaltylab.model.curved;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.UnitRows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.Slabs;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Require;

/**
 * {x : Ax = b} as one set. The singular value decomposition of A's unit rows turns it into Vx = t
 * with r orthonormal rows, for the rank r. Then Πx = x − Vᵀ(Vx − t), in O(rd).
 */
public final class AffineSpace extends SimpleSet {
  /** Equations that miss each other by less than this share of their terms count as meeting. */
  private static final double CONSISTENT = 1e-11;

  private final Rows basis;
  private final double[] levels;

  /** Rows may depend on each other, but must not contradict each other. */
  public AffineSpace(double[][] a, double[] b) {
    int d = Require.rectangular(a, "A");
    UnitRows unit = UnitRows.copyOf(a, "A");
    double[] right = Require.vector(b, a.length, "b");
    Memory.require(32.0 * a.length * d, "The decomposition of A");
    var matrix = new DMatrixRMaj(a.length, d);
    for (int j = 0; j < a.length; j++) {
      System.arraycopy(unit.rows().row(j), 0, matrix.data, j * d, d);
      right[j] /= unit.lengths()[j] == 0 ? 1 : unit.lengths()[j];
    }
    var svd = DecompositionFactory_DDRM.svd(a.length, d, true, true, true);
    if (!svd.decompose(matrix)) {
      throw new IllegalArgumentException("The singular values of A could not be found.");
    }
    double[] values = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
    double noise = 4 * Math.sqrt(a.length + d) * Vectors.EPSILON * Vectors.largest(values);
    int[] kept = IntStream.range(0, values.length).filter(k -> values[k] > noise).toArray();
    DMatrixRMaj left = svd.getU(null, true);
    DMatrixRMaj directions = svd.getV(null, true);
    double[] rows = new double[kept.length * d];
    levels = new double[kept.length];
    for (int k = 0; k < kept.length; k++) {
      System.arraycopy(directions.data, kept[k] * d, rows, k * d, d);
      for (int j = 0; j < a.length; j++) {
        levels[k] += left.get(kept[k], j) * right[j] / values[kept[k]];
      }
    }
    basis = Rows.wrap(kept.length, d, rows);
    requireAPoint(unit.rows(), right);
  }

  private void requireAPoint(Rows rows, double[] right) {
    double[] point = new double[dimension()];
    project(new double[point.length], point);
    double[] misses = Vectors.difference(rows.times(point), right);
    if (!(Vectors.largest(misses) <= CONSISTENT * Vectors.norm(point))) {
      throw new IllegalArgumentException(
          "No point satisfies Ax = b: its rows contradict each other. To penalise them one by one, use hyperplanes(A, b).");
    }
  }

  /** The same points as hyperplanes at right angles to each other. */
  public Slabs equations() {
    var rows = new RowsBuilder();
    for (int k = 0; k < levels.length; k++) {
      rows.addRow(basis, k);
    }
    return new Slabs(rows.build(dimension()), levels, levels);
  }

  @Override
  public int dimension() {
    return basis.columns();
  }

  @Override
  public void project(double[] x, double[] out) {
    System.arraycopy(Vectors.difference(x, residual(x)), 0, out, 0, x.length);
  }

  @Override
  public double[] residual(double[] x) {
    double[] residual = new double[x.length];
    for (int k = 0; k < levels.length; k++) {
      basis.addTo(k, basis.dot(k, x) - levels[k], residual);
    }
    return residual;
  }

  @Override
  public void addCurvature(double[] x, double weight, Curvature sum) {
    double[] weights = new double[levels.length];
    Arrays.fill(weights, weight);
    sum.addGram(basis, weights);
  }

  @Override
  public OptionalDouble bend() {
    return OptionalDouble.of(0);
  }

  @Override
  public double magnitude() {
    return Vectors.norm(levels);
  }

  @Override
  public double cost() {
    return super.cost() * (1 + levels.length);
  }

  @Override
  protected String describe() {
    return "the affine space Ax = b of dimension " + (dimension() - levels.length);
  }
}
