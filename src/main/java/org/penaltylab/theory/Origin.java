package org.penaltylab.theory;

import org.penaltylab.work.Api;

/** Where a constant comes from. A bound is only as sure as its least sure constant. */
@Api(since = "0.1")
public enum Origin {
  /** The best constant, up to rounding. */
  EXACT("exact"),
  /** Errs on the side that keeps every bound true. */
  SAFE_BOUND("safe bound"),
  /** The worst value at the points measured: rigorous at those points, and nowhere else. */
  ALONG_THE_PATH("along the path"),
  /** From samples or a search, so it may err on the wrong side. */
  ESTIMATED("estimated"),
  /** Taken on trust. */
  GIVEN("given by the user"),
  /** It does not exist, or could not be found. */
  NONE("none");

  private final String text;

  Origin(String text) {
    this.text = text;
  }

  /** Whether a verdict that rests on such a constant is a proof. */
  public boolean isRigorous() {
    return this != ESTIMATED && this != GIVEN;
  }

  @Override
  public String toString() {
    return text;
  }
}
