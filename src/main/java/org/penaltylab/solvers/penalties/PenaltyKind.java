package org.penaltylab.solvers.penalties;

import org.penaltylab.model.Model;
import org.penaltylab.work.Require;

/** What is added to f to make F_λ. */
public enum PenaltyKind {
  DISTANCE("the paper's penalty", "distancePenalty()", "f + λh", "(λ/2m) Σ dist²(x, Xⱼ)"),
  QUADRATIC(
      "the quadratic penalty",
      "quadraticPenalty()",
      "f + quadratic penalty",
      "(λ/2m) Σ max(0, gⱼ)²"),
  EXACT("the exact penalty", "exactPenalty()", "f + exact penalty", "(λ/m) Σ dist(x, Xⱼ)"),
  BARRIER("the log barrier", "logBarrier()", "f + log barrier", "(1/(mλ)) Σ −log(−gⱼ)");

  private final String title;
  private final String call;
  private final String sum;
  private final String formula;

  PenaltyKind(String title, String call, String sum, String formula) {
    this.title = title;
    this.call = call;
    this.sum = sum;
    this.formula = formula;
  }

  /** Its name within a sentence. */
  public String title() {
    return title;
  }

  /** Its name in a legend or a table. */
  public String label() {
    return title.substring("the ".length());
  }

  /** How a user asks for it. */
  public String call() {
    return call;
  }

  /** F_λ in a few characters. */
  public String sum() {
    return sum;
  }

  public String formula() {
    return formula;
  }

  /** λ, if this penalty can take it. */
  public double require(double lambda) {
    return this == BARRIER
        ? Require.positive(lambda, "The log barrier's λ (lambda)")
        : Require.nonNegative(lambda, "λ (lambda)");
  }

  /**
   * The term for a problem's sets.
   *
   * @throws Inapplicable if their form rules it out
   */
  public PenaltyTerm on(Model model) {
    if (this != DISTANCE) {
      model.sets().requireNoContinuum(call);
    }
    return switch (this) {
      case DISTANCE -> new DistancePenalty(model);
      case QUADRATIC -> new QuadraticPenalty(model);
      case EXACT -> new ExactPenalty(model);
      case BARRIER -> new LogBarrier(model);
    };
  }
}
