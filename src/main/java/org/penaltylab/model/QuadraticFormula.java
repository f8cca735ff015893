package org.penaltylab.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.IntervalFunction;

/** A built quadratic with an interval form, read off its derivatives at a centre. */
public final class QuadraticFormula extends AffineImage {
  private QuadraticFormula(Objective g) {
    super(g, first(g.dimension(), g.dimension()), List.of(), 0);
  }

  /** g itself if it is a formula already, or no quadratic. */
  public static Objective of(Objective g) {
    return g.isQuadratic() && g.overIntervals().isEmpty() ? new QuadraticFormula(g) : g;
  }

  @Override
  public Optional<IntervalFunction> overIntervals() {
    double[] centre =
        base instanceof Distance distance ? distance.target() : new double[dimension()];
    double value = base.value(centre);
    double[] slope = base.gradient(centre);
    return base.hessian(centre)
        .map(
            hessian ->
                new IntervalFunction() {
                  @Override
                  public <T extends Enclosure<T>> T over(List<T> x) {
                    List<T> offsets = new ArrayList<>();
                    T sum = x.get(0).constant(value);
                    for (int i = 0; i < centre.length; i++) {
                      double[] axis = new double[centre.length];
                      axis[i] = 1;
                      double[] row = hessian.times(axis);
                      T offset = x.get(i).plus(sum.constant(-centre[i]));
                      offsets.add(offset);
                      T across =
                          combination(Arrays.copyOf(row, i), offsets).plus(sum.constant(slope[i]));
                      sum = sum.plus(offset.times(across)).plus(offset.power(2).times(row[i] / 2));
                    }
                    return sum;
                  }
                });
  }
}
