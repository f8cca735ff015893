package org.penaltylab.model.sets;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/** The points within a radius of a centre, in some norm. */
public abstract sealed class NormBall extends SimpleSet permits Ball, L1Ball {
  final double[] centre;
  final double radius;

  NormBall(double[] centre, double radius) {
    this.centre = Require.vector(centre, "centre");
    this.radius = Require.nonNegative(radius, "The radius r");
  }

  public final double[] centre() {
    return centre.clone();
  }

  public final double radius() {
    return radius;
  }

  @Override
  public final int dimension() {
    return centre.length;
  }

  @Override
  public final double magnitude() {
    return Vectors.norm(centre);
  }

  final String describeAs(String kind) {
    return "the "
        + kind
        + " of radius "
        + Numbers.text(radius, 6)
        + " about "
        + Numbers.text(centre);
  }
}
