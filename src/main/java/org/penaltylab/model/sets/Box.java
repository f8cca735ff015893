package org.penaltylab.model.sets;

import java.util.OptionalDouble;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/** {x : lo ≤ x ≤ hi}, as one set; an end may be infinite. Π clamps each coordinate, in O(d). */
public final class Box extends SimpleSet {
  private final double[] lower;
  private final double[] upper;

  public Box(double[] lo, double[] hi) {
    lower = Require.present(lo, "lo").clone();
    upper = Require.length(hi, Require.dimension(lo.length, "The length of lo"), "hi").clone();
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] <= upper[i])
          || lower[i] == Double.POSITIVE_INFINITY
          || upper[i] == Double.NEGATIVE_INFINITY) {
        throw new IllegalArgumentException(
            "The box has no point: lo[%s] is %s and hi[%s] is %s.".formatted(i, lo[i], i, hi[i]));
      }
    }
  }

  public double[] lower() {
    return lower.clone();
  }

  public double[] upper() {
    return upper.clone();
  }

  @Override
  public int dimension() {
    return lower.length;
  }

  @Override
  public void project(double[] x, double[] out) {
    for (int i = 0; i < lower.length; i++) {
      out[i] = Math.max(lower[i], Math.min(upper[i], x[i]));
    }
  }

  @Override
  public void addCurvature(double[] x, double weight, Curvature sum) {
    for (int i = 0; i < lower.length; i++) {
      if (x[i] <= lower[i] || x[i] >= upper[i]) {
        sum.addDiagonal(i, weight);
      }
    }
  }

  @Override
  public OptionalDouble bend() {
    return OptionalDouble.of(0);
  }

  @Override
  protected String describe() {
    return "the box from " + Numbers.text(lower) + " to " + Numbers.text(upper);
  }
}
