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
  PREVIOUS("a smaller λ to compare with", "the same quantity at the next smaller λ"),
  K("K", "m Σ‖yⱼ‖² over the multipliers of least norm"),
  SETS("m", "the number of sets"),
  PENALIZED_MU("μ_λ", "strong convexity of f + λh"),
  OPT_GAP("opt_gap", "f* − Opt_λ, as measured"),
  F_GAP("f_gap", "f* − f(x_λ), as measured"),
  H("h", "h(x_λ), as measured"),
  DIST_TO_OPT_SQ("dist_to_opt_sq", "‖x_λ − x*‖², as measured"),
  DIST_TO_SET_SQ("dist_to_set_sq", "‖x_λ − Πx_λ‖², as measured"),
  PROJECTED_GAP("projected_gap", "f(Πx_λ) − f*, as measured"),
  WRITTEN_K("K_g", "m Σμⱼ² over the multipliers as written"),
  THRESHOLD("λ*", "m·max‖yⱼ‖, above which the exact penalty gives x*"),
  LOGARITHMS("N", "the number of the barrier's logarithms");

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
