package org.penaltylab.model.curved;

import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.work.Numbers;

/** The ends of lo ≤ g(x) ≤ hi. */
final class Ends {
  private Ends() {}

  /** Whether some number lies between them. Refuses NaN. */
  static boolean admitAValue(double lo, double hi) {
    if (Double.isNaN(lo) || Double.isNaN(hi)) {
      throw new IllegalArgumentException((Double.isNaN(lo) ? "lo" : "hi") + " is NaN.");
    }
    return lo <= hi && lo < Double.POSITIVE_INFINITY && hi > Double.NEGATIVE_INFINITY;
  }

  /** The comparison as text. */
  static String around(String middle, ConstraintFunction function) {
    String lo = Numbers.text(function.lo(), 6);
    String hi = Numbers.text(function.hi(), 6);
    if (function.lo() == function.hi()) {
      return middle + " = " + hi;
    }
    if (Double.isInfinite(function.lo())) {
      return middle + " ≤ " + hi;
    }
    return Double.isInfinite(function.hi())
        ? middle + " ≥ " + lo
        : lo + " ≤ " + middle + " ≤ " + hi;
  }
}
