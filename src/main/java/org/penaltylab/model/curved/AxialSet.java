package org.penaltylab.model.curved;

import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.SimpleSet;

/** A set that is projected on along the principal axes of a matrix, about an origin. */
abstract class AxialSet extends SimpleSet {
  final PrincipalAxes axes;
  final double[] origin;

  AxialSet(PrincipalAxes axes, double[] origin) {
    this.axes = axes;
    this.origin = origin;
  }

  /** The projection of a point given along the axes; null if it is in the set. */
  abstract @Nullable NearestPoint nearestAlongAxes(double[] p);

  private @Nullable NearestPoint nearest(double[] x) {
    return nearestAlongAxes(axes.toAxes(Vectors.difference(x, origin)));
  }

  @Override
  public final int dimension() {
    return origin.length;
  }

  @Override
  public final void project(double[] x, double[] out) {
    NearestPoint nearest = nearest(x);
    double[] point = nearest == null ? x : Vectors.along(origin, 1, axes.fromAxes(nearest.point()));
    double[] rest = withinRounding(point);
    System.arraycopy(rest == null ? point : Vectors.difference(point, rest), 0, out, 0, x.length);
  }

  @Override
  public final double[] residual(double[] x) {
    NearestPoint nearest = nearest(x);
    double[] residual = nearest == null ? new double[x.length] : axes.fromAxes(nearest.residual());
    double[] rest = axes.rotates() && Vectors.norm(residual) <= blur(x) ? withinRounding(x) : null;
    return rest == null ? residual : rest;
  }

  /** How far the rotation may move x. */
  private double blur(double[] x) {
    return 4 * axes.rounding() * (Vectors.norm(x) + magnitude());
  }

  /**
   * The residual by a Newton step on g, if it is shorter than the rotation can resolve; else null.
   * It keeps the digits of a small coordinate beside a large one, as on xy = 1.
   */
  private double @Nullable [] withinRounding(double[] x) {
    ConstraintFunction function = axes.rotates() ? ownFunction().orElse(null) : null;
    double excess = function == null ? 0 : function.excess(x);
    if (function == null || excess == 0) {
      return null;
    }
    double[] step = function.g().gradient(x);
    double steepness = Vectors.norm(step);
    Vectors.scale(excess / steepness / steepness, step);
    return Vectors.norm(step) <= blur(x) ? step : null;
  }

  @Override
  public final void addCurvature(double[] x, double weight, Curvature sum) {
    NearestPoint nearest = nearest(x);
    if (nearest != null) {
      nearest.addCurvature(axes, weight, sum);
    }
  }

  @Override
  public final double cost() {
    return axes.projectionCost();
  }
}
