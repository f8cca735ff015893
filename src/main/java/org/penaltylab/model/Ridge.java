package org.penaltylab.model;

import java.util.List;
import java.util.Optional;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Numbers;

/** f + (ℓ/2)‖x‖² for any f. */
public final class Ridge extends Objective {
  private final Objective base;
  private final double weight;

  Ridge(Objective base, double weight) {
    this.base = base;
    this.weight = weight;
  }

  public Objective base() {
    return base;
  }

  /** ℓ. */
  public double weight() {
    return weight;
  }

  @Override
  public int dimension() {
    return base.dimension();
  }

  @Override
  protected String describe() {
    return base.name() + " + " + Numbers.text(weight / 2) + "‖x‖²";
  }

  @Override
  public double value(double[] x) {
    return base.value(x) + weight / 2 * Vectors.dot(x, x);
  }

  @Override
  public void gradient(double[] x, double[] out) {
    base.gradient(x, out);
    Vectors.addScaled(weight, x, out);
  }

  @Override
  public double gradientError(double[] x) {
    return base.gradientError(x);
  }

  @Override
  public Optional<Curvature> hessian(double[] x) {
    Optional<Curvature> hessian = base.hessian(x);
    hessian.ifPresent(sum -> sum.addIdentity(weight));
    return hessian;
  }

  @Override
  public boolean isQuadratic() {
    return base.isQuadratic();
  }

  @Override
  public boolean isDifferentiable() {
    return base.isDifferentiable();
  }

  @Override
  public Convexity convexity() {
    return base.convexity() == Convexity.CONVEX ? Convexity.CONVEX : Convexity.UNKNOWN;
  }

  @Override
  public Optional<Known> smoothness() {
    boolean convex = base.convexity() == Convexity.CONVEX;
    return base.smoothness()
        .map(known -> new Known(known.value() + weight, known.exact() && convex));
  }

  @Override
  public Optional<Known> strongConvexity() {
    return base.strongConvexity().map(known -> known.plus(weight));
  }

  @Override
  public Optional<IntervalFunction> overIntervals() {
    return base.overIntervals()
        .map(
            f ->
                new IntervalFunction() {
                  @Override
                  public <T extends Enclosure<T>> T over(List<T> x) {
                    return x.stream()
                        .map(t -> t.power(2).times(weight / 2))
                        .reduce(f.over(x), T::plus);
                  }
                });
  }

  @Override
  public Optional<Known> lowerBound() {
    return base.lowerBound().map(known -> new Known(known.value(), false));
  }
}
