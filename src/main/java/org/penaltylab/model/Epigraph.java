package org.penaltylab.model;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A function with kinks as a smooth problem in more variables: f(x) is the minimum over t of {@code
 * objective}(x, t) subject to {@code constraints} (Boyd and Vandenberghe, Convex Optimization,
 * section 4.1.3). The variables t come after x. The constraints always hold: they are no part of h.
 *
 * @param lift from x to the (x, t) that attains that minimum
 */
public record Epigraph(
    Objective objective, List<Constraints> constraints, UnaryOperator<double[]> lift) {
  public Epigraph {
    constraints = List.copyOf(constraints);
  }
}
