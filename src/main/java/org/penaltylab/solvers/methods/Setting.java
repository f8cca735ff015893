package org.penaltylab.solvers.methods;

/** The numbers of a {@link Recipe} that a user can set; each is positive. */
public enum Setting {
  EPOCHS("epochs", "number of epochs"),
  STEP("step", "step"),
  STEP_FACTOR("step factor", "step factor"),
  PENALTY("λ", "penalty λ"),
  ALPHA("α", "parameter α (alpha)"),
  EPOCHS_PER_ROUND("epochs per round", "number of epochs per round"),
  POWER("power", "schedule"),
  BETA("β", "schedule's β (beta)"),
  NU("ν", "schedule's ν (nu)"),
  GAMMA("γ", "parameter γ (gamma)"),
  KAPPA("κ", "parameter κ (kappa)"),
  RHO("ρ", "parameter ρ (rho)");

  final String symbol;
  final String title;

  Setting(String symbol, String title) {
    this.symbol = symbol;
    this.title = title;
  }
}
