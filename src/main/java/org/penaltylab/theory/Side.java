package org.penaltylab.theory;

import org.penaltylab.work.Api;

/** Which side of its quantity a bound lies on. */
@Api(since = "0.1")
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
