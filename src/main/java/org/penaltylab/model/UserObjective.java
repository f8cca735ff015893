package org.penaltylab.model;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.LambdaLock;
import org.penaltylab.work.Require;

/** A user's function. Without its gradient, fourth-order central differences take 4d values. */
public final class UserObjective extends Objective {
  /** Near ε^(1/5), where the differences' truncation and rounding errors balance. */
  private static final double STEP = 0x1p-12;

  private final int dimension;
  private final ToDoubleFunction<double[]> function;
  private final @Nullable UnaryOperator<double[]> gradient;

  public UserObjective(
      int dimension,
      ToDoubleFunction<double[]> function,
      @Nullable UnaryOperator<double[]> gradient) {
    this.dimension = Require.dimension(dimension, "dimension");
    // One lock for both, since a function and its gradient often share a cache.
    LambdaLock lock = LambdaLock.of(Require.present(function, "The function"));
    this.function = x -> lock.call(() -> function.applyAsDouble(x));
    this.gradient = gradient == null ? null : UserCode.locked(gradient, lock);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  protected String describe() {
    return "your function";
  }

  @Override
  public double value(double[] x) {
    double value = UserCode.call(function::applyAsDouble, x, this::who);
    if (Double.isNaN(value)) {
      throw new NotFinite(UserCode.blame(this::who, "returned NaN", x));
    }
    return value;
  }

  private String who() {
    return "The objective (" + name() + ")";
  }

  @Override
  public void gradient(double[] x, double[] out) {
    if (gradient != null) {
      UserCode.vector(gradient, x, out, () -> "The gradient of the objective (" + name() + ")");
      return;
    }
    for (int i = 0; i < dimension; i++) {
      out[i] = partialDerivative(this, x, i, step(x[i]));
    }
  }

  @Override
  public double gradientError(double[] x) {
    return Vectors.largest(gradientErrors(x));
  }

  /**
   * That of each entry. The gap between two step sizes shows truncation and rounding alike. One gap
   * may vanish by chance, so the error that any of them shows in f's values counts for all.
   */
  public double[] gradientErrors(double[] x) {
    double[] errors = new double[dimension];
    if (gradient == null) {
      double ofValues = 0;
      for (int i = 0; i < dimension; i++) {
        double step = step(x[i]);
        double gap = partialDerivative(this, x, i, step) - partialDerivative(this, x, i, step / 2);
        ofValues = Math.max(ofValues, 2 * Math.abs(gap) * step);
      }
      double all = ofValues + 2 * Vectors.EPSILON * Math.abs(value(x));
      Arrays.setAll(errors, i -> all / step(x[i]));
    }
    return errors;
  }

  /** A power of two, so that adding it to the coordinate is exact. */
  static double step(double coordinate) {
    return Math.scalb(STEP, Math.max(0, Math.getExponent(coordinate)));
  }

  /** ∂f/∂xᵢ by fourth-order central differences. */
  static double partialDerivative(Objective f, double[] x, int i, double step) {
    return (8 * rise(f, x, i, step) - rise(f, x, i, 2 * step)) / (12 * step);
  }

  private static double rise(Objective f, double[] x, int i, double step) {
    double[] moved = x.clone();
    moved[i] = x[i] + step;
    double ahead = f.value(moved);
    moved[i] = x[i] - step;
    return ahead - f.value(moved);
  }
}
