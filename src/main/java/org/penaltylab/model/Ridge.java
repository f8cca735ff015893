package org.penaltylab.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Numbers;

/** f + (ℓ/2)‖x‖² for any f. */
public final class Ridge extends Objective {
  private final Objective base;
  private final double weight;

  /** How many of the first variables count in ‖x‖²: all but those of an epigraph. */
  private final int shrunk;

  Ridge(Objective base, double weight) {
    this(base, weight, base.dimension());
  }

  private Ridge(Objective base, double weight, int shrunk) {
    this.shrunk = shrunk;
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
    double[] w = shrunk == x.length ? x : Arrays.copyOf(x, shrunk);
    return base.value(x) + weight / 2 * Vectors.dot(w, w);
  }

  @Override
  public void gradient(double[] x, double[] out) {
    base.gradient(x, out);
    for (int i = 0; i < shrunk; i++) {
      out[i] += weight * x[i];
    }
  }

  @Override
  public double gradientError(double[] x) {
    return base.gradientError(x);
  }

  @Override
  public Optional<Curvature> hessian(double[] x) {
    Optional<Curvature> hessian = base.hessian(x);
    hessian.ifPresent(sum -> IntStream.range(0, shrunk).forEach(i -> sum.addDiagonal(i, weight)));
    return hessian;
  }

  @Override
  public List<Objective> domain() {
    return base.domain();
  }

  @Override
  public Optional<Epigraph> epigraph() {
    return base.epigraph()
        .map(
            lifted ->
                new Epigraph(
                    new Ridge(lifted.objective(), weight, shrunk),
                    lifted.constraints(),
                    lifted.lift()));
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
        .map(
            known ->
                new Known(
                    known.value() + weight, known.exact() && convex && shrunk == dimension()));
  }

  @Override
  public Optional<Known> strongConvexity() {
    return base.strongConvexity()
        .map(known -> shrunk == dimension() ? known.plus(weight) : new Known(known.value(), false));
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
                        .limit(shrunk)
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
