package org.penaltylab.model;

import org.penaltylab.work.Require;

/** The cube [lo, hi]ᵈ in which a global search starts and pictures are drawn; no constraint. */
public record SearchBox(double lo, double hi) {
  public SearchBox {
    if (Require.finite(lo, "lo") >= Require.finite(hi, "hi")) {
      throw new IllegalArgumentException(
          "The search box needs lo < hi, but lo is " + lo + " and hi is " + hi + ".");
    }
  }

  public double width() {
    return hi - lo;
  }
}
