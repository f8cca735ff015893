package org.penaltylab.solvers.methods;

import java.util.Set;

/** The numbers that a user can set on a method; each is positive. */
public enum Setting {
  EPOCHS("epochs", "number of epochs"),
  STEPS("steps", "number of steps"),
  SECONDS("seconds", "number of seconds"),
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
  RHO("ρ", "parameter ρ (rho)"),
  UNIFORM_SHARE("uniform share", "importance sampling");

  /** Those that every method takes. */
  static final Set<Setting> COMMON = Set.of(EPOCHS, STEPS, SECONDS, STEP, STEP_FACTOR);

  final String symbol;
  final String title;

  Setting(String symbol, String title) {
    this.symbol = symbol;
    this.title = title;
  }
}
