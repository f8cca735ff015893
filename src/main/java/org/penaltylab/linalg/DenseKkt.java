package org.penaltylab.linalg;

import java.util.Arrays;

/** By the normal equations, (H + ρI + AᵀWA)p = b + AᵀWr. */
final class DenseKkt implements KktSystem {
  private final Rows rows;
  private final double[] hessian;
  private final DenseLdl factor;
  private final double cost;
  private double[] weights = new double[0];

  DenseKkt(Curvature hessian, Rows rows, double cost) {
    this.rows = rows;
    this.hessian = hessian.upperTriangle();
    this.cost = cost;
    double[] signs = new double[rows.columns()];
    Arrays.fill(signs, 1);
    factor = new DenseLdl(signs);
  }

  @Override
  public boolean factor(double rho, double[] weights) {
    this.weights = weights;
    int size = rows.columns();
    double[] upper = hessian.clone();
    rows.addGram(weights, upper);
    double[] least = new double[size];
    for (int i = 0; i < size; i++) {
      upper[i * size + i] += rho;
      least[i] = Vectors.EPSILON * upper[i * size + i];
      System.arraycopy(upper, i * size + i, factor.rows[i], i, size - i);
    }
    return factor.factor(least);
  }

  @Override
  public void solveInPlace(double[] b, double[] r) {
    rows.addCombination(j -> weights[j] * r[j], b);
    factor.solveInPlace(b);
    for (int j = 0; j < r.length; j++) {
      r[j] = weights[j] == 0 ? 0 : weights[j] * (rows.dot(j, b) - r[j]);
    }
  }

  @Override
  public double cost() {
    return cost;
  }
}
