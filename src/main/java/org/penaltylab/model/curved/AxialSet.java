package org.penaltylab.model.curved;

import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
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
    System.arraycopy(point, 0, out, 0, point.length);
  }

  @Override
  public final double[] residual(double[] x) {
    NearestPoint nearest = nearest(x);
    return nearest == null ? new double[x.length] : axes.fromAxes(nearest.residual());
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
