package org.penaltylab.solvers;

/** What a status rests on. */
public enum Basis {
  /** No status is claimed, or it holds by definition. */
  NONE(""),
  RESIDUALS("This is checked in floating point, and not proved."),
  KKT_BOX("This is proved: interval arithmetic encloses a local minimiser at x."),
  FRACTIONS("This is proved in exact arithmetic."),
  VALUES(
      "This is proved: interval arithmetic shows that x is feasible and nothing near it is lower."),
  INTERVALS("This is proved by interval arithmetic.");

  final String text;

  Basis(String text) {
    this.text = text;
  }

  public boolean isProof() {
    return this != NONE && this != RESIDUALS;
  }
}
