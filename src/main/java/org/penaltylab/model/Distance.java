package org.penaltylab.model;

import java.util.Optional;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Require;

/** f(x) = ½‖x − c‖², whose minimiser over X is the projection of c. O(d). */
public final class Distance extends Objective {
  private final double[] target;

  public Distance(double[] c) {
    target = Require.vector(c, "c");
  }

  /** A copy of c. */
  public double[] target() {
    return target.clone();
  }

  @Override
  public int dimension() {
    return target.length;
  }

  @Override
  protected String describe() {
    return "½‖x − c‖²";
  }

  @Override
  public double value(double[] x) {
    return Vectors.squaredDistance(x, target) / 2;
  }

  @Override
  public void gradient(double[] x, double[] out) {
    for (int i = 0; i < target.length; i++) {
      out[i] = x[i] - target[i];
    }
  }

  @Override
  public Optional<Curvature> hessian(double[] x) {
    var identity = new Curvature(dimension());
    identity.addIdentity(1);
    return Optional.of(identity);
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public Convexity convexity() {
    return Convexity.CONVEX;
  }

  @Override
  public Optional<Known> smoothness() {
    return Optional.of(new Known(1, true));
  }

  @Override
  public Optional<Known> strongConvexity() {
    return smoothness();
  }

  @Override
  public Optional<Known> lowerBound() {
    return Optional.of(new Known(0, true));
  }
}
