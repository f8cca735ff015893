package org.penaltylab.solvers.penalties;

import java.util.Arrays;
import java.util.Optional;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Embedding;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Objective;

/** g(x) + b·u, for one of the variables u that come after x. */
final class Shifted extends Objective {
  private final Objective g;
  private final int dimension;
  private final int column;
  private final double b;

  Shifted(Objective g, int dimension, int column, double b) {
    this.g = g;
    this.dimension = dimension;
    this.column = column;
    this.b = b;
  }

  private double[] x(double[] z) {
    return Arrays.copyOf(z, g.dimension());
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  protected String describe() {
    return g.name();
  }

  @Override
  public double value(double[] z) {
    return g.value(x(z)) + b * z[column];
  }

  @Override
  public void gradient(double[] z, double[] out) {
    System.arraycopy(Arrays.copyOf(g.gradient(x(z)), dimension), 0, out, 0, dimension);
    out[column] += b;
  }

  @Override
  public double gradientError(double[] z) {
    return g.gradientError(x(z));
  }

  @Override
  public Optional<Curvature> hessian(double[] z) {
    return g.hessian(x(z))
        .map(
            own -> {
              var sum = new Curvature(dimension);
              Embedding.add(1, own, sum);
              return sum;
            });
  }

  @Override
  public boolean isQuadratic() {
    return g.isQuadratic();
  }

  @Override
  public boolean isDifferentiable() {
    return g.isDifferentiable();
  }

  @Override
  public Convexity convexity() {
    return g.convexity();
  }
}
