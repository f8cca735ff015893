package org.penaltylab.model.sets;

import java.util.Optional;
import java.util.OptionalDouble;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Distance;

/** {x : ‖x − c‖ ≤ r}. Outside it, Πx = c + r(x − c)/‖x − c‖, in O(d). */
public final class Ball extends NormBall {
  public Ball(double[] centre, double radius) {
    super(centre, radius);
  }

  @Override
  public void project(double[] x, double[] out) {
    for (int i = 0; i < centre.length; i++) {
      out[i] = x[i] - centre[i];
    }
    double length = Vectors.norm(out);
    for (int i = 0; i < centre.length; i++) {
      out[i] = length <= radius ? x[i] : centre[i] + out[i] / length * radius;
    }
  }

  /** As a multiple of x − c, so that rounding changes its length and not its direction. */
  @Override
  public double[] residual(double[] x) {
    double[] outward = Vectors.difference(x, centre);
    double length = Vectors.norm(outward);
    Vectors.scale(length <= radius ? 0 : (length - radius) / length, outward);
    return outward;
  }

  @Override
  public void addCurvature(double[] x, double weight, Curvature sum) {
    double[] normal = Vectors.difference(x, centre);
    double length = Vectors.norm(normal);
    Vectors.scale(1 / length, normal);
    sum.addIdentity(weight * (length - radius) / length);
    sum.addOuter(weight * radius / length, normal);
  }

  @Override
  public OptionalDouble bend() {
    return OptionalDouble.of(radius == 0 ? 0 : 1 / radius);
  }

  @Override
  public Optional<ConstraintFunction> ownFunction() {
    double half = radius * radius / 2;
    return half == 0 || Double.isInfinite(half)
        ? Optional.empty()
        : Optional.of(new ConstraintFunction(new Distance(centre), Double.NEGATIVE_INFINITY, half));
  }

  @Override
  protected Optional<ConstraintFunction> defaultFunction(long j) {
    return Optional.of(
        new ConstraintFunction(new EuclideanNorm(centre), Double.NEGATIVE_INFINITY, radius));
  }

  @Override
  protected String describe() {
    return describeAs("ball");
  }
}
