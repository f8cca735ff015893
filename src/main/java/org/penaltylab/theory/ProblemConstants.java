package org.penaltylab.theory;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Model;
import org.penaltylab.work.Lazy;

/**
 * All that the bounds ask about a problem: its constants, and what is convex.
 *
 * @param multiplierNorm K; it may cost further solves, so it waits until it is asked for
 */
public record ProblemConstants(
    Model model,
    Constant smoothness,
    Constant strongConvexity,
    Constant gamma,
    Constant gradientNorm,
    Constant leastGradient,
    Constant delta,
    Lazy<Constant> multiplierNorm) {

  /** L, μ, γ, g, G, Δ and K. */
  public List<Constant> all() {
    return Stream.concat(ofThePaper(), Stream.of(multiplierNorm.get())).toList();
  }

  /** The paper's six, and K if one of the bounds reads it. */
  public List<Constant> forBounds(List<Bound> bounds) {
    return bounds.stream().anyMatch(bound -> bound.symbols().contains(Symbol.K))
        ? all()
        : ofThePaper().toList();
  }

  private Stream<Constant> ofThePaper() {
    return Stream.of(smoothness, strongConvexity, gamma, gradientNorm, leastGradient, delta);
  }

  /** Whether it is proved that no γ > 0 exists. */
  public boolean regularityFails() {
    return gamma.origin() == Origin.EXACT && gamma.value() == 0;
  }

  /** Whether f is convex on the user's word alone. */
  boolean convexityIsGiven() {
    return model.assumptions().convex() && model.objective().convexity() != Convexity.CONVEX;
  }

  /** What is known of the convexity of f and of the sets, as a sentence. */
  public String convexity() {
    String objective =
        convexityIsGiven()
            ? "f is convex (given by the user)"
            : switch (model.objective().convexity()) {
              case CONVEX -> "f is convex (known from its form)";
              case NONCONVEX -> "f is not convex (known from its form)";
              case UNKNOWN -> "Whether f is convex is unknown (if it is, say assumingConvex())";
            };
    return objective
        + (model.sets().isConvex()
            ? "; every set is convex."
            : "; not every set is known to be convex.");
  }

  @Override
  public String toString() {
    return all().stream().map(constant -> constant + "\n").collect(Collectors.joining())
        + convexity();
  }
}
