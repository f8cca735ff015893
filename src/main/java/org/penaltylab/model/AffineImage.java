package org.penaltylab.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;

/**
 * g(Mw) + (weight/2)‖Sw‖² as a function of w. An infinite slope of g stays in its own variables.
 */
public class AffineImage extends Objective {
  final Objective base;
  private final List<double[]> map;
  private final List<double[]> squared;
  private final double weight;

  /** With the rows of M and of S. */
  public AffineImage(Objective base, List<double[]> map, List<double[]> squared, double weight) {
    this.base = base;
    this.map = map;
    this.squared = squared;
    this.weight = weight;
  }

  /** The rows that pick the first d of so many variables. */
  public static List<double[]> first(int d, int dimension) {
    double[][] rows = new double[d][dimension];
    IntStream.range(0, d).forEach(i -> rows[i][i] = 1);
    return List.of(rows);
  }

  /** aᵀx, without the terms that are 0. */
  public static <T extends Enclosure<T>> T combination(double[] a, List<T> x) {
    T sum = null;
    for (int i = 0; i < a.length; i++) {
      if (a[i] != 0) {
        T term = a[i] == 1 ? x.get(i) : x.get(i).times(a[i]);
        sum = sum == null ? term : sum.plus(term);
      }
    }
    return sum == null ? x.get(0).constant(0) : sum;
  }

  /** Mw. */
  public static double[] times(List<double[]> rows, double[] w) {
    double[] product = new double[rows.size()];
    Arrays.setAll(product, i -> Vectors.dot(rows.get(i), w));
    return product;
  }

  /** out += factor·Mᵀv, with 0·∞ as 0. */
  public static double[] addTransposed(
      List<double[]> rows, double factor, double[] v, double[] out) {
    for (int i = 0; i < v.length; i++) {
      double[] row = rows.get(i);
      for (int k = 0; k < out.length; k++) {
        out[k] += row[k] == 0 ? 0 : factor * v[i] * row[k];
      }
    }
    return out;
  }

  /** Mᵀv + weight·SᵀSw. */
  private double[] outer(double[] v, double[] w) {
    return addTransposed(
        squared, weight, times(squared, w), addTransposed(map, 1, v, new double[w.length]));
  }

  @Override
  public int dimension() {
    return map.get(0).length;
  }

  @Override
  protected String describe() {
    return base.name();
  }

  @Override
  public double value(double[] w) {
    double[] s = times(squared, w);
    return base.value(times(map, w)) + weight / 2 * Vectors.dot(s, s);
  }

  @Override
  public void gradient(double[] w, double[] out) {
    System.arraycopy(outer(base.gradient(times(map, w)), w), 0, out, 0, w.length);
  }

  @Override
  public double gradientError(double[] w) {
    return base.gradientError(times(map, w));
  }

  @Override
  public Optional<Curvature> hessian(double[] w) {
    return base.hessian(times(map, w))
        .map(
            own -> {
              var sum = new Curvature(w.length);
              sum.addOperator(v -> outer(own.times(times(map, v)), v));
              return sum;
            });
  }

  @Override
  public boolean isQuadratic() {
    return base.isQuadratic();
  }

  @Override
  public Convexity convexity() {
    return base.convexity();
  }

  @Override
  public Optional<IntervalFunction> overIntervals() {
    return base.overIntervals()
        .map(
            g ->
                new IntervalFunction() {
                  @Override
                  public <T extends Enclosure<T>> T over(List<T> w) {
                    T value = g.over(map.stream().map(row -> combination(row, w)).toList());
                    return squared.stream()
                        .map(row -> combination(row, w).power(2).times(weight / 2))
                        .reduce(value, T::plus);
                  }
                });
  }
}
