package org.penaltylab.solvers.local;

import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.solvers.Tolerances;

/**
 * The plane that touches a set where its multiplier y acts, and the curvature that goes with it. It
 * comes from the projection of x + sy, for a shift s that is long enough to fix the normal and
 * short beside the set's radius.
 *
 * @param normal outward, of length 1
 * @param excess how far x lies beyond the plane
 * @param weight 1/(c + s)
 * @param misfit how far the set would have to move for y to be its multiplier at x
 * @param scale the size of the terms in the set's distance
 */
@SuppressWarnings("ArrayRecordComponent")
public record Tangent(
    SimpleSet set,
    double[] shifted,
    double[] normal,
    double excess,
    double weight,
    double misfit,
    double scale) {

  /** For a set with the inverse weight c. The normal is 0 if x + sy is inside. */
  public static Tangent of(SimpleSet set, double[] x, double[] y, double c) {
    double size = Vectors.norm(y);
    double scale = Vectors.norm(x) + set.magnitude() + c * size;
    double shift =
        size == 0 ? 0 : Math.max(0, Limits.TANGENT_SHIFT * (scale > 0 ? scale : 1) / size - c);
    double[] shifted = Vectors.along(x, shift, y);
    double[] normal = set.residual(shifted);
    double misfit = Vectors.norm(Vectors.along(normal, -(c + shift), y));
    double distance = Vectors.norm(normal);
    Vectors.scale(distance > 0 ? 1 / distance : 0, normal);
    double excess = distance - shift * Vectors.dot(normal, y);
    return new Tangent(
        set,
        shifted,
        normal,
        excess,
        c + shift > 0 ? 1 / (c + shift) : 0,
        misfit,
        scale + shift * size);
  }

  boolean touches() {
    return Vectors.largest(normal) > 0;
  }

  /** The Hessian of the set's term along the plane. */
  Curvature curvature() {
    var sum = new Curvature(normal.length);
    if (weight > 0) {
      set.addCurvature(shifted, weight, sum);
      sum.addOuter(-Vectors.dot(normal, sum.times(normal)), normal);
    }
    return sum;
  }

  /** The relative error of the normal. */
  public double normalNoise(double multiplier) {
    return multiplier == 0 ? 0 : Math.min(1, Tolerances.ROUNDING * scale * weight / multiplier);
  }
}
