package org.penaltylab.theory;

import java.util.List;
import java.util.stream.Collectors;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Model;

/** All that the bounds ask about a problem: its six constants, and what is convex. */
public record ProblemConstants(
    Model model,
    Constant smoothness,
    Constant strongConvexity,
    Constant gamma,
    Constant gradientNorm,
    Constant leastGradient,
    Constant delta) {

  /** L, μ, γ, g, G and Δ. */
  public List<Constant> all() {
    return List.of(smoothness, strongConvexity, gamma, gradientNorm, leastGradient, delta);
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
