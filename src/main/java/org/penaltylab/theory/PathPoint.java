package org.penaltylab.theory;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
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

  /** x_λ, or where its solve ended, and Πx_λ. */
  public List<double[]> places() {
    return Stream.concat(Stream.of(penalized), projection.stream()).map(Outcome::x).toList();
  }

  public Measured get(Quantity quantity) {
    return values.getOrDefault(quantity, Measured.MISSING);
  }
}
