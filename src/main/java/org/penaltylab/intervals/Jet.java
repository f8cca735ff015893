package org.penaltylab.intervals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The ranges of a function, its gradient and its Hessian over a box, by forward differentiation. An
 * operation costs O(d²). The derivatives mean something only if {@link #isContinuous}; across a
 * corner the gradient holds both sides, and the Hessian is infinite.
 */
public final class Jet implements Enclosure<Jet> {
  private final Interval range;
  private final Interval[] gradient;

  /** The lower triangle, row by row. */
  private final Interval[] hessian;

  private final boolean continuous;

  private Jet(Interval range, Interval[] gradient, Interval[] hessian, boolean continuous) {
    this.range = range;
    this.gradient = gradient;
    this.hessian = hessian;
    this.continuous = continuous && !range.isEmpty();
  }

  /** The coordinates, over the box with these sides. */
  public static List<Jet> variables(List<Interval> box) {
    return variables(box, IntStream.range(0, box.size()).toArray(), true);
  }

  /**
   * The same with derivatives by some coordinates only, numbered as in {@code varying}. Without
   * {@code bends} there is no Hessian, and an operation costs O(d).
   */
  public static List<Jet> variables(List<Interval> box, int[] varying, boolean bends) {
    int d = varying.length;
    List<Jet> variables = new ArrayList<>();
    box.forEach(side -> variables.add(flat(side, d, bends ? d * (d + 1) / 2 : 0, true)));
    for (int k = 0; k < d; k++) {
      variables.get(varying[k]).gradient[k] = Interval.ONE;
    }
    return variables;
  }

  private static Jet flat(Interval range, int d, int bends, boolean continuous) {
    var jet = new Jet(range, new Interval[d], new Interval[bends], continuous);
    Arrays.fill(jet.gradient, Interval.ZERO);
    Arrays.fill(jet.hessian, Interval.ZERO);
    return jet;
  }

  private Jet blank(Interval values, boolean unbroken) {
    return new Jet(values, new Interval[gradient.length], new Interval[hessian.length], unbroken);
  }

  @Override
  public Interval range() {
    return range;
  }

  /** ∂/∂xᵢ. */
  public Interval slope(int i) {
    return gradient[i];
  }

  /** The gradient, as a new array. */
  public Interval[] slopes() {
    return gradient.clone();
  }

  /** ∂²/∂xᵢ∂xⱼ. */
  public Interval bend(int i, int j) {
    return i < j ? bend(j, i) : hessian[i * (i + 1) / 2 + j];
  }

  /** Whether the function is sure to be defined and continuous on the whole box. */
  public boolean isContinuous() {
    return continuous;
  }

  @Override
  public Jet constant(Interval value) {
    return flat(value, gradient.length, hessian.length, true);
  }

  @Override
  public Jet within(Interval values) {
    return flat(values, gradient.length, hessian.length, false);
  }

  @Override
  public Jet plus(Jet other) {
    Jet sum = blank(range.plus(other.range), continuous && other.continuous);
    for (int i = 0; i < gradient.length; i++) {
      sum.gradient[i] = gradient[i].plus(other.gradient[i]);
    }
    for (int k = 0; k < hessian.length; k++) {
      sum.hessian[k] = hessian[k].plus(other.hessian[k]);
    }
    return sum;
  }

  @Override
  public Jet negated() {
    return chain(range.negated(), Interval.of(-1), Interval.ZERO);
  }

  @Override
  public Jet times(Jet other) {
    Jet product = blank(range.times(other.range), continuous && other.continuous);
    for (int i = 0, k = 0; i < gradient.length; i++) {
      product.gradient[i] = gradient[i].times(other.range).plus(range.times(other.gradient[i]));
      for (int j = 0; j <= i && k < hessian.length; j++, k++) {
        product.hessian[k] =
            hessian[k]
                .times(other.range)
                .plus(range.times(other.hessian[k]))
                .plus(gradient[i].times(other.gradient[j]))
                .plus(gradient[j].times(other.gradient[i]));
      }
    }
    return product;
  }

  @Override
  public Jet apply(UnaryFunction curve) {
    if (!continuous || !curve.isContinuousOn(range)) {
      return within(range.apply(curve));
    }
    Interval bend = hessian.length == 0 ? Interval.ALL : orAll(curve.bend(range));
    return chain(curve.value(range), orAll(curve.slope(range)), bend);
  }

  /** √t has a value at 0, and no derivative. */
  private static Interval orAll(Interval derivative) {
    return derivative.isEmpty() ? Interval.ALL : derivative;
  }

  private Jet chain(Interval value, Interval slope, Interval bend) {
    Jet image = blank(value, continuous);
    for (int i = 0, k = 0; i < gradient.length; i++) {
      image.gradient[i] = slope.times(gradient[i]);
      for (int j = 0; j <= i && k < hessian.length; j++, k++) {
        Interval outer = i == j ? gradient[i].squared() : gradient[i].times(gradient[j]);
        image.hessian[k] = slope.times(hessian[k]).plus(bend.times(outer));
      }
    }
    return image;
  }

  @Override
  public Jet max(Jet other) {
    Interval values = range.max(other.range);
    if (!continuous || !other.continuous) {
      return within(values);
    }
    Jet lead = minus(other);
    if (!lead.range.contains(0)) {
      return lead.range.lo() > 0 ? this : other;
    }
    Jet corner = lead.chain(values, Interval.ZERO, Interval.NON_NEGATIVE);
    for (int i = 0; i < gradient.length; i++) {
      corner.gradient[i] = gradient[i].hull(other.gradient[i]);
    }
    for (int k = 0; k < hessian.length; k++) {
      corner.hessian[k] = corner.hessian[k].plus(hessian[k].hull(other.hessian[k]));
    }
    return corner;
  }
}
