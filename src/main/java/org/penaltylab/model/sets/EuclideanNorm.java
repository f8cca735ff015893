package org.penaltylab.model.sets;

import java.util.Optional;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Objective;
import org.penaltylab.work.Require;

/**
 * ‖x − c‖, the constraint function of a ball or a sphere. Its gradient at c is taken as 0. O(d).
 */
public final class EuclideanNorm extends Objective {
  private final double[] centre;

  public EuclideanNorm(double[] centre) {
    this.centre = Require.vector(centre, "centre");
  }

  /** A copy of c. */
  public double[] centre() {
    return centre.clone();
  }

  @Override
  public int dimension() {
    return centre.length;
  }

  @Override
  protected String describe() {
    return "‖x − c‖";
  }

  @Override
  public double value(double[] x) {
    return Vectors.norm(Vectors.difference(x, centre));
  }

  @Override
  public void gradient(double[] x, double[] out) {
    double length = value(x);
    for (int i = 0; i < centre.length; i++) {
      out[i] = length == 0 ? 0 : (x[i] - centre[i]) / length;
    }
  }

  @Override
  public Optional<Curvature> hessian(double[] x) {
    var sum = new Curvature(centre.length);
    double length = value(x);
    if (length > 0) {
      sum.addIdentity(1 / length);
      sum.addOuter(-1 / length, gradient(x));
    }
    return Optional.of(sum);
  }

  @Override
  public boolean isDifferentiable() {
    return false;
  }

  @Override
  public Convexity convexity() {
    return Convexity.CONVEX;
  }
}
