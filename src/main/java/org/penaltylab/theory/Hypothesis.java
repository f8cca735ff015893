package org.penaltylab.theory;

import java.util.Optional;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Model;
import org.penaltylab.work.Numbers;

/** What a bound asks of the problem or of the point; the problem's come first. */
public enum Hypothesis {
  CONVEX("f and the sets convex"),
  STRONGLY_CONVEX("f μ-strongly convex, the sets convex"),
  CONVEX_WITH_CORNERS("f and the sets convex, corners allowed"),
  CONVEX_AS_WRITTEN("f and each gⱼ convex"),
  POSITIVE_MU("μ > 0"),
  MULTIPLIERS("multipliers exist"),
  PENALTY_MULTIPLIERS("multipliers exist"),
  SMOOTH("f L-smooth"),
  BOUNDED_BELOW("f bounded below"),
  REGULAR("γ > 0"),
  POSITIVE_LAMBDA("λ > 0"),
  LAMBDA_ABOVE_L_OVER_GAMMA("λ > L/γ"),
  LAMBDA_FROM_2L_OVER_GAMMA("λ ≥ 2L/γ"),
  LAMBDA_ABOVE_THRESHOLD("λ > λ*"),
  SMALL_EPSILON("ε ≤ ε₀");

  /** A threshold that is met but for rounding is met. */
  private static final double ROUNDING = 1e-12;

  private final String text;

  Hypothesis(String text) {
    this.text = text;
  }

  /** Why it fails; empty if it holds. */
  Optional<String> failure(ProblemConstants constants, Values v) {
    return switch (this) {
      case CONVEX ->
          CONVEX_WITH_CORNERS
              .failure(constants, v)
              .or(
                  () ->
                      unless(
                          constants.model().objective().isDifferentiable(), "f may have a corner"));
      case CONVEX_WITH_CORNERS -> convexityFailure(constants.model());
      case CONVEX_AS_WRITTEN ->
          CONVEX_WITH_CORNERS
              .failure(constants, v)
              .or(
                  () ->
                      unless(constants.penalty().isConvex(), "not every gⱼ is known to be convex"));
      case PENALTY_MULTIPLIERS -> absence(constants.ofPenalty().get());
      case LAMBDA_ABOVE_THRESHOLD ->
          needs(v.lambda() > v.get(Symbol.THRESHOLD) * (1 + ROUNDING), v.get(Symbol.THRESHOLD));
      case POSITIVE_MU -> unless(v.mu() > 0, "f is not known to be strongly convex");
      case MULTIPLIERS -> absence(constants.multiplierNorm().get());
      case STRONGLY_CONVEX ->
          CONVEX.failure(constants, v).or(() -> POSITIVE_MU.failure(constants, v));
      case SMOOTH -> absence(constants.smoothness());
      case BOUNDED_BELOW -> absence(constants.delta());
      case REGULAR ->
          absence(constants.gamma())
              .or(() -> unless(!constants.regularityFails(), "regularity fails (γ = 0)"));
      case POSITIVE_LAMBDA -> unless(v.lambda() > 0, "needs λ > 0");
      case LAMBDA_ABOVE_L_OVER_GAMMA -> needs(v.gammaLambda() > v.l(), v.l() / v.gamma());
      case LAMBDA_FROM_2L_OVER_GAMMA ->
          needs(v.gammaLambda() >= 2 * v.l() * (1 - ROUNDING), 2 * v.l() / v.gamma());
      case SMALL_EPSILON -> needs(v.epsilon() <= v.epsilon0() * (1 + ROUNDING), v.epsilon0());
    };
  }

  private static Optional<String> convexityFailure(Model model) {
    if (model.hasConvexObjective()) {
      return unless(model.sets().isConvex(), "not every set is known to be convex");
    }
    return Optional.of(
        model.objective().convexity() == Convexity.NONCONVEX
            ? "f is not convex"
            : "f is not known to be convex");
  }

  private static Optional<String> absence(Constant constant) {
    return constant.exists() ? Optional.empty() : Optional.of(constant.toString());
  }

  private Optional<String> needs(boolean met, double threshold) {
    return met ? Optional.empty() : Optional.of("needs " + text + " = " + Numbers.text(threshold));
  }

  private static Optional<String> unless(boolean met, String failure) {
    return met ? Optional.empty() : Optional.of(failure);
  }

  @Override
  public String toString() {
    return text;
  }
}
