package org.penaltylab.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.work.Lazy;

/**
 * All that the bounds ask about a problem: its constants, and what is convex.
 *
 * @param multiplierNorm K; it may cost further solves, so it waits until it is asked for
 * @param ofPenalty what the penalty's own bounds read: K, K_g, λ* or N
 */
public record ProblemConstants(
    PenaltyTerm penalty,
    Constant smoothness,
    Constant strongConvexity,
    Constant gamma,
    Constant gradientNorm,
    Constant leastGradient,
    Constant delta,
    Lazy<Constant> multiplierNorm,
    Lazy<Constant> ofPenalty) {

  /** For the paper's penalty, whose own constant is K. */
  public ProblemConstants(
      Model model,
      Constant smoothness,
      Constant strongConvexity,
      Constant gamma,
      Constant gradientNorm,
      Constant leastGradient,
      Constant delta,
      Lazy<Constant> multiplierNorm) {
    this(
        PenaltyKind.DISTANCE.on(model),
        smoothness,
        strongConvexity,
        gamma,
        gradientNorm,
        leastGradient,
        delta,
        multiplierNorm,
        multiplierNorm);
  }

  public Model model() {
    return penalty.model();
  }

  /** L, μ, γ, g, G, Δ and the penalty's own, which is K for the paper's. */
  public List<Constant> all() {
    return Stream.concat(ofThePaper(), Stream.of(ofPenalty.get())).toList();
  }

  /** The paper's six, and K or the penalty's own if one of the bounds reads it. */
  public List<Constant> forBounds(List<Bound> bounds) {
    List<Constant> constants = new ArrayList<>(ofThePaper().toList());
    if (bounds.stream().anyMatch(bound -> bound.symbols().contains(Symbol.K))) {
      constants.add(multiplierNorm.get());
    }
    if (penalty.kind() != PenaltyKind.DISTANCE
        && bounds.stream().anyMatch(bound -> bound.penalty() == penalty.kind())) {
      constants.add(ofPenalty.get());
    }
    return constants;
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
    return model().assumptions().convex() && model().objective().convexity() != Convexity.CONVEX;
  }

  /** What is known of the convexity of f and of the sets, as a sentence. */
  public String convexity() {
    String objective =
        convexityIsGiven()
            ? "f is convex (given by the user)"
            : switch (model().objective().convexity()) {
              case CONVEX -> "f is convex (known from its form)";
              case NONCONVEX -> "f is not convex (known from its form)";
              case UNKNOWN -> "Whether f is convex is unknown (if it is, say assumingConvex())";
            };
    return objective
        + (model().sets().isConvex()
            ? "; every set is convex."
            : "; not every set is known to be convex.");
  }

  @Override
  public String toString() {
    return all().stream().map(constant -> constant + "\n").collect(Collectors.joining())
        + convexity();
  }
}
