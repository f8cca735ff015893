package org.penaltylab.model.sets;

import java.util.OptionalDouble;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.work.Require;

/**
 * {x : x ≥ 0, Σxᵢ = 1}. Πx = max(x − τ, 0), with τ from Michelot's iteration: a few passes of O(d)
 * that allocate nothing.
 */
public final class Simplex extends SimpleSet {
  private final int dimension;

  public Simplex(int dimension) {
    this.dimension = Require.dimension(dimension, "d");
  }

  /** Projects v, in place, onto the non-negative vectors that sum to {@code total}. */
  static void projectInPlace(double[] v, double total) {
    // Measured from the largest entry, the total is not lost beside entries like 1e17.
    double top = Double.NEGATIVE_INFINITY;
    for (double entry : v) {
      top = Math.max(top, entry);
    }
    double level = -total;
    for (int kept = Integer.MAX_VALUE; ; ) {
      double sum = -total;
      int above = 0;
      for (double entry : v) {
        if (entry - top > level) {
          sum += entry - top;
          above++;
        }
      }
      if (above >= kept || above == 0) {
        break;
      }
      kept = above;
      level = sum / above;
    }
    for (int i = 0; i < v.length; i++) {
      v[i] = Math.max(0, v[i] - top - level);
    }
  }

  /** Adds weight·(I − DΠ) on the face where the coordinates with a nonzero sign are free. */
  static void addFaceCurvature(double[] signs, double weight, Curvature sum) {
    int free = 0;
    for (int i = 0; i < signs.length; i++) {
      if (signs[i] == 0) {
        sum.addDiagonal(i, weight);
      } else {
        free++;
      }
    }
    if (free > 0) {
      sum.addOuter(weight / free, signs);
    }
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public void project(double[] x, double[] out) {
    System.arraycopy(x, 0, out, 0, dimension);
    projectInPlace(out, 1);
  }

  @Override
  public void addCurvature(double[] x, double weight, Curvature sum) {
    double[] signs = new double[dimension];
    project(x, signs);
    for (int i = 0; i < dimension; i++) {
      signs[i] = Math.signum(signs[i]);
    }
    addFaceCurvature(signs, weight, sum);
  }

  @Override
  public OptionalDouble bend() {
    return OptionalDouble.of(0);
  }

  @Override
  public double magnitude() {
    return 1;
  }

  @Override
  protected String describe() {
    return "the simplex";
  }
}
