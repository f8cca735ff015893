package org.penaltylab.model.curved;

import java.util.function.Supplier;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;

/**
 * The projection u of a point p on a quadric, along its principal axes.
 *
 * @param residual p − u, with the digits that the subtraction would lose
 * @param shrink the diagonal of D = (I + μΛ)⁻¹, for the multiplier μ
 * @param normal the gradient n at u; zero at a singular point
 */
@SuppressWarnings("ArrayRecordComponent")
record NearestPoint(double[] point, double[] residual, Supplier<double[]> shrink, double[] normal) {
  /** Beyond this the two terms of the Jacobian cancel to fewer digits than the cap costs. */
  private static final double LARGEST_STRETCH = 1e8;

  /** Adds weight·(I − DΠ), where DΠ = D − DnnᵀD/(nᵀDn), by differentiating u + μn = p, g(u) = 0. */
  void addCurvature(PrincipalAxes axes, double weight, Curvature sum) {
    double[] diagonal = shrink.get();
    double[] pulled = new double[diagonal.length];
    for (int i = 0; i < diagonal.length; i++) {
      double entry = Math.max(-LARGEST_STRETCH, Math.min(diagonal[i], LARGEST_STRETCH));
      pulled[i] = entry * normal[i];
      diagonal[i] = 1 - entry;
    }
    axes.addDiagonal(diagonal, weight, sum);
    double along = Vectors.dot(pulled, normal);
    if (along != 0) {
      Vectors.scale(1 / Math.sqrt(Math.abs(along)), pulled);
      sum.addOuter(Math.signum(along) * weight, axes.fromAxes(pulled));
    }
  }
}
