package org.penaltylab.model;

import java.util.OptionalDouble;
import org.penaltylab.work.Require;

/** What the user asserts of a problem, taken on trust: γ, L, μ, and that f is convex. */
public record Assumptions(
    OptionalDouble gamma,
    OptionalDouble smoothness,
    OptionalDouble strongConvexity,
    boolean convex) {
  public static final Assumptions NONE =
      new Assumptions(
          OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty(), false);

  public Assumptions withGamma(double value) {
    if (Require.positive(value, "γ (gamma)") > 1) {
      throw new IllegalArgumentException("γ (gamma) is at most 1, but " + value + " was given.");
    }
    return new Assumptions(OptionalDouble.of(value), smoothness, strongConvexity, convex);
  }

  public Assumptions withSmoothness(double value) {
    return new Assumptions(
        gamma, OptionalDouble.of(Require.nonNegative(value, "L")), strongConvexity, convex);
  }

  /** A modulus of strong convexity asserts convexity too. */
  public Assumptions withStrongConvexity(double value) {
    return new Assumptions(
        gamma, smoothness, OptionalDouble.of(Require.nonNegative(value, "μ (mu)")), true);
  }

  public Assumptions withConvexity() {
    return new Assumptions(gamma, smoothness, strongConvexity, true);
  }
}
