package org.penaltylab.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;

/**
 * g(x − Σ sₖvₖ) + (weight/2)‖s‖² as a function of (x, s), where x are the variables of g. A step vₖ
 * may be missing, and then sₖ does not enter g.
 */
public class AffineImage extends Objective {
  /** The variable sₖ, counted among all, and the vₖ that it multiplies. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Shift(int variable, double[] step) {}

  final Objective base;
  private final int dimension;
  private final List<Shift> shifts;
  private final double weight;

  public AffineImage(Objective base, int dimension, List<Shift> shifts, double weight) {
    this.base = base;
    this.dimension = dimension;
    this.shifts = shifts;
    this.weight = weight;
  }

  /** aᵀx, without the terms that are 0. */
  public static <T extends Enclosure<T>> T combination(double[] a, List<T> x) {
    T sum = null;
    for (int i = 0; i < a.length; i++) {
      if (a[i] != 0) {
        T term = a[i] == 1 ? x.get(i) : x.get(i).times(a[i]);
        sum = sum == null ? term : sum.plus(term);
      }
    }
    return sum == null ? x.get(0).constant(0) : sum;
  }

  /** x − Σ sₖvₖ, in d variables. */
  public static double[] shifted(double[] point, int d, List<Shift> shifts) {
    double[] z = Arrays.copyOf(point, d);
    shifts.forEach(shift -> Vectors.addScaled(-point[shift.variable], shift.step, z));
    return z;
  }

  /** A gradient by the variables of g, as one by all. */
  public static double[] spread(double[] gradient, int dimension, List<Shift> shifts) {
    double[] all = Arrays.copyOf(gradient, dimension);
    shifts.forEach(shift -> all[shift.variable] = -Vectors.dot(gradient, shift.step));
    return all;
  }

  private double[] inner(double[] point) {
    return shifted(point, base.dimension(), shifts);
  }

  private double[] outer(double[] gradient, double[] point) {
    double[] all = spread(gradient, dimension, shifts);
    IntStream.range(gradient.length, dimension).forEach(k -> all[k] += weight * point[k]);
    return all;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  protected String describe() {
    return base.name();
  }

  @Override
  public double value(double[] point) {
    double[] s = Arrays.copyOfRange(point, base.dimension(), dimension);
    return base.value(inner(point)) + weight / 2 * Vectors.dot(s, s);
  }

  @Override
  public void gradient(double[] point, double[] out) {
    System.arraycopy(outer(base.gradient(inner(point)), point), 0, out, 0, dimension);
  }

  @Override
  public double gradientError(double[] point) {
    return base.gradientError(inner(point));
  }

  @Override
  public Optional<Curvature> hessian(double[] point) {
    return base.hessian(inner(point))
        .map(
            own -> {
              var sum = new Curvature(dimension);
              sum.addOperator(v -> outer(own.times(inner(v)), v));
              return sum;
            });
  }

  @Override
  public boolean isQuadratic() {
    return base.isQuadratic();
  }

  @Override
  public Convexity convexity() {
    return base.convexity();
  }

  @Override
  public Optional<IntervalFunction> overIntervals() {
    return base.overIntervals()
        .map(
            g ->
                new IntervalFunction() {
                  @Override
                  public <T extends Enclosure<T>> T over(List<T> point) {
                    List<T> z = new ArrayList<>(point.subList(0, base.dimension()));
                    for (Shift shift : shifts) {
                      for (int i = 0; i < z.size(); i++) {
                        if (shift.step[i] != 0) {
                          z.set(i, z.get(i).plus(point.get(shift.variable).times(-shift.step[i])));
                        }
                      }
                    }
                    T sum = g.over(z);
                    for (int k = z.size(); k < dimension && weight != 0; k++) {
                      sum = sum.plus(point.get(k).power(2).times(weight / 2));
                    }
                    return sum;
                  }
                });
  }
}
