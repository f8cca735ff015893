package org.penaltylab.theory;

import java.util.Comparator;
import java.util.List;

/**
 * Measured points together with the constants that hold at them: all that a check or a figure of
 * the bounds needs.
 *
 * @param observations kept in the order of their axis
 */
public record Evidence(ProblemConstants constants, List<Observation> observations) {
  public Evidence {
    observations =
        observations.stream().sorted(Comparator.comparingDouble(Observation::position)).toList();
  }

  public List<Verdict> verdicts(List<Bound> bounds) {
    return bounds.stream().map(bound -> new Verdict(bound, constants, observations)).toList();
  }

  /** The bound over each point in turn. */
  public List<Comparison> compare(Bound bound) {
    return observations.stream().map(at -> Comparison.of(bound, constants, at)).toList();
  }

  /** The bounds that give a curve for the quantity somewhere. */
  public List<Bound> curves(List<Bound> bounds, Quantity quantity) {
    return verdicts(bounds.stream().filter(bound -> bound.quantity() == quantity).toList()).stream()
        .filter(Verdict::isCurve)
        .map(Verdict::bound)
        .toList();
  }
}
