package org.penaltylab.theory;

/** Which side of its quantity a bound lies on. */
public enum Side {
  LOWER("≥"),
  UPPER("≤");

  private final String relation;

  Side(String relation) {
    this.relation = relation;
  }

  /** The sign in "quantity ≤ bound". */
  public String relation() {
    return relation;
  }
}
