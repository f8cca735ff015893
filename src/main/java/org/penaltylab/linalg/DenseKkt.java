package org.penaltylab.linalg;

import java.util.Arrays;
import org.penaltylab.work.Parallel;

/** By the normal equations, (H + ρI + AᵀWA)p = b + AᵀWr. */
final class DenseKkt implements KktSystem {
  private final Rows rows;
  private final double[] hessian;
  private final DenseLdl factor;
  private double[] weights = new double[0];

  /** AᵀWA. */
  private double[] gram = new double[0];

  /** The rows that were taken out of it since it was formed, each leaving its rounding behind. */
  private int removed;

  DenseKkt(Curvature hessian, Rows rows) {
    this.rows = rows;
    this.hessian = hessian.upperTriangle();
    double[] signs = new double[rows.columns()];
    Arrays.fill(signs, 1);
    factor = new DenseLdl(signs);
  }

  @Override
  public boolean factor(double rho, double[] weights) {
    int size = rows.columns();
    updateGram(weights);
    double[] upper = Vectors.along(hessian, 1, gram);
    double[] least = new double[size];
    for (int i = 0; i < size; i++) {
      upper[i * size + i] += rho;
      least[i] = Vectors.EPSILON * upper[i * size + i];
      System.arraycopy(upper, i * size + i, factor.rows[i], i, size - i);
    }
    return factor.factor(least);
  }

  /**
   * Where the weights keep their ratios, as along a sweep, only the rows that enter or leave count.
   */
  private void updateGram(double[] next) {
    double ratio = Double.NaN;
    double[] entering = new double[next.length];
    double[] leaving = new double[next.length];
    int kept = 0;
    for (int j = 0; j < weights.length; j++) {
      ratio = Double.isNaN(ratio) && weights[j] > 0 && next[j] > 0 ? next[j] / weights[j] : ratio;
      boolean same = Math.abs(next[j] - ratio * weights[j]) <= 4 * Vectors.EPSILON * next[j];
      entering[j] = same ? 0 : next[j];
      leaving[j] = same ? 0 : weights[j];
      kept += same && next[j] > 0 ? 1 : 0;
      removed += leaving[j] > 0 ? 1 : 0;
    }
    weights = next.clone();
    // With few rows left, what was taken out would drown them in its rounding.
    if (kept <= Math.max(removed, 10 * rows.columns())) {
      gram = new double[hessian.length];
      removed = 0;
      rows.addGram(next, gram);
      return;
    }
    double[] gone = new double[gram.length];
    rows.addGram(leaving, gone);
    Vectors.addScaled(-1, gone, gram);
    Vectors.scale(ratio, gram);
    rows.addGram(entering, gram);
  }

  @Override
  public void solveInPlace(double[] b, double[] r) {
    rows.addCombination(j -> weights[j] * r[j], b);
    factor.solveInPlace(b);
    Parallel.forRange(
        r.length,
        rows.rowCost(),
        (lane, from, to) -> {
          for (int j = (int) from; j < to; j++) {
            r[j] = weights[j] == 0 ? 0 : weights[j] * (rows.dot(j, b) - r[j]);
          }
        });
  }
}
