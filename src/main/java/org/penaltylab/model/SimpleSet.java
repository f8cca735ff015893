package org.penaltylab.model;

import java.util.Optional;
import java.util.OptionalDouble;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;

/** One closed set, known by its projection. */
public abstract non-sealed class SimpleSet extends Constraints {
  protected SimpleSet() {}

  /** Writes Πx into {@code out}, which is not x. */
  public abstract void project(double[] x, double[] out);

  /** x − Πx as a new vector. */
  public double[] residual(double[] x) {
    double[] residual = new double[x.length];
    project(x, residual);
    for (int i = 0; i < x.length; i++) {
      residual[i] = x[i] - residual[i];
    }
    return residual;
  }

  /**
   * Adds weight·(I − DΠ(x)), the Hessian of (weight/2)·dist², at a point outside the set. Here by
   * central differences, over a step that stays outside.
   */
  public void addCurvature(double[] x, double weight, Curvature sum) {
    double[] outward = residual(x);
    double distance = Vectors.norm(outward);
    double size = Math.max(Vectors.norm(x), distance);
    // Too near the boundary the differences are all rounding; further out on the same normal the
    // Jacobian is nearly the same.
    double height = Math.max(distance, 1e-9 * size);
    double[] at = Vectors.along(x, height / distance - 1, outward);
    double reach = Math.min(1e-6 * size, height / 16);
    sum.addOperator(
        v -> {
          double length = Vectors.norm(v);
          if (length == 0) {
            return v.clone();
          }
          double step = reach / length;
          double[] product =
              Vectors.difference(
                  residual(Vectors.along(at, step, v)), residual(Vectors.along(at, -step, v)));
          Vectors.scale(weight / (2 * step), product);
          return product;
        });
  }

  /** The curvature of the boundary, if it is the same on every face: 0 for a polyhedron. */
  public OptionalDouble bend() {
    return OptionalDouble.empty();
  }

  /** The size of the numbers that the projection adds to x, whose rounding it inherits. */
  public double magnitude() {
    return 0;
  }

  /**
   * The set as lo ≤ g ≤ hi for a g that suits Newton's method, whatever was written: a ball's is
   * ½‖x − c‖².
   */
  public Optional<ConstraintFunction> ownFunction() {
    return Optional.empty();
  }

  @Override
  protected Optional<ConstraintFunction> defaultFunction(long j) {
    return ownFunction();
  }

  @Override
  public final long count() {
    return 1;
  }

  @Override
  public final void project(long j, double[] x, double[] out) {
    project(x, out);
  }

  @Override
  public final double distance(long j, double[] x) {
    return Vectors.norm(residual(x));
  }

  @Override
  public final void addResidual(long j, double[] x, double scale, double[] out) {
    Vectors.addScaled(scale, residual(x), out);
  }

  @Override
  public final Constraints member(long j) {
    return this;
  }
}
