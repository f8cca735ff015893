package org.penaltylab.theory;

import org.penaltylab.work.Api;

/** The numbers of which the bounds are made. */
@Api(since = "0.1")
public enum Symbol {
  L("L", "smoothness of f"),
  MU("μ", "strong convexity of f"),
  GAMMA("γ", "linear regularity, 2h ≥ γ·dist²"),
  GRADIENT("g", "‖∇f(x*)‖"),
  G("G", "¼ inf ‖∇f‖² over X"),
  DELTA("Δ", "f* − inf f"),
  LAMBDA("λ", "the penalty's weight"),
  EPSILON("ε", "F_λ(x) − Opt_λ"),
  TRIAL_GAP("f* − F_λ(z)", "the gap at Remark 1's trial point"),
  PREVIOUS("a smaller λ to compare with", "the same quantity at the next smaller λ");

  private final String text;
  private final String meaning;

  Symbol(String text, String meaning) {
    this.text = text;
    this.meaning = meaning;
  }

  public String meaning() {
    return meaning;
  }

  @Override
  public String toString() {
    return text;
  }
}
