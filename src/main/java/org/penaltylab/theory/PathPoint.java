package org.penaltylab.theory;

import java.util.Map;
import java.util.Optional;
import org.penaltylab.solvers.Outcome;

/**
 * The measurements at one λ.
 *
 * @param penalized x_λ
 * @param projection Πx_λ; empty if x_λ or X is
 */
public record PathPoint(
    double lambda,
    Outcome penalized,
    Optional<Outcome> projection,
    Map<Quantity, Measured> values) {
  public PathPoint {
    values = Map.copyOf(values);
  }

  public Measured get(Quantity quantity) {
    return values.getOrDefault(quantity, Measured.MISSING);
  }
}
