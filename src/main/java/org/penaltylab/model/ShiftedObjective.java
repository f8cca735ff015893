package org.penaltylab.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Numbers;

/** g(x − s), with the constants of g, at the cost of g. */
public class ShiftedObjective extends Objective {
  private final Objective base;
  private final double[] shift;

  protected ShiftedObjective(Objective base, double[] shift) {
    this.base = base;
    this.shift = shift.clone();
  }

  /** It remembers what is maximised, if g does. */
  public static Objective of(Objective g, double[] shift) {
    var shifted = new ShiftedObjective(g, shift);
    return g.maximized().map(f -> shifted.asNegationOf(of(f, shift))).orElse(shifted);
  }

  private double[] back(double[] x) {
    return Vectors.difference(x, shift);
  }

  @Override
  public int dimension() {
    return shift.length;
  }

  @Override
  protected String describe() {
    return base.name() + ", shifted by " + Numbers.text(shift);
  }

  @Override
  public double value(double[] x) {
    return base.value(back(x));
  }

  @Override
  public void gradient(double[] x, double[] out) {
    base.gradient(back(x), out);
  }

  @Override
  public double gradientError(double[] x) {
    return base.gradientError(back(x));
  }

  @Override
  public Optional<Curvature> hessian(double[] x) {
    return base.hessian(back(x));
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
    return base.convexity();
  }

  @Override
  public Optional<Known> smoothness() {
    return base.smoothness();
  }

  @Override
  public Optional<Known> strongConvexity() {
    return base.strongConvexity();
  }

  @Override
  public Optional<Known> lowerBound() {
    return base.lowerBound();
  }

  @Override
  public List<Objective> domain() {
    return base.domain().stream().map(margin -> of(margin, shift)).toList();
  }

  @Override
  public Optional<IntervalFunction> overIntervals() {
    return base.overIntervals()
        .map(
            g ->
                new IntervalFunction() {
                  @Override
                  public <T extends Enclosure<T>> T over(List<T> x) {
                    return g.over(
                        IntStream.range(0, shift.length)
                            .mapToObj(i -> x.get(i).minus(x.get(i).constant(shift[i])))
                            .toList());
                  }
                });
  }
}
