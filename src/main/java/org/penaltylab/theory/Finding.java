package org.penaltylab.theory;

import org.penaltylab.work.Api;

/** What a check of a bound finds. Over several points, the earliest of these that occurs counts. */
@Api(since = "0.1")
public enum Finding {
  /** The value is on the wrong side by more than all errors together. */
  VIOLATED("violated"),
  /** The value is on the right side by more than all errors, or equals the bound to four digits. */
  HOLDS("holds"),
  /** The errors are too large to tell. */
  BELOW_PRECISION("below precision"),
  /** A hypothesis fails, or what the bound speaks of was not found. */
  DOES_NOT_APPLY("does not apply");

  private final String text;

  Finding(String text) {
    this.text = text;
  }

  @Override
  public String toString() {
    return text;
  }
}
