package org.penaltylab.model;

import java.util.function.UnaryOperator;
import org.penaltylab.work.LambdaLock;
import org.penaltylab.work.Require;

/** A set given by a user's projection, and convex or not on the user's word. */
public final class UserSet extends SimpleSet {
  private final int dimension;
  private final UnaryOperator<double[]> projection;
  private final boolean convex;

  public UserSet(int dimension, UnaryOperator<double[]> projection, boolean convex) {
    this.dimension = Require.dimension(dimension, "dimension");
    this.projection =
        UserCode.locked(projection, LambdaLock.of(Require.present(projection, "The projection")));
    this.convex = convex;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public void project(double[] x, double[] out) {
    UserCode.vector(projection, x, out, () -> "The projection onto " + name());
  }

  @Override
  public boolean isConvex() {
    return convex;
  }

  @Override
  public boolean runsUserCode() {
    return true;
  }

  @Override
  protected String describe() {
    return "your set";
  }
}
