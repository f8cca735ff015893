package org.penaltylab.model.curved;

import java.util.function.DoubleUnaryOperator;
import org.penaltylab.linalg.Vectors;

/** Solves φ(s) = 0 for a φ that falls on s > 0, to rounding in s however large or small it is. */
final class SecularEquation {
  private static final double SMALLEST = 1e-300;
  private static final double LARGEST = 1e300;

  private SecularEquation() {}

  /**
   * Brackets the root by growing factors, then closes in by Anderson and Björck's false position.
   */
  static double root(DoubleUnaryOperator phi, double guess) {
    double a = guess >= SMALLEST ? Math.min(guess, LARGEST) : SMALLEST;
    double atA = phi.applyAsDouble(a);
    double b = a;
    double atB = atA;
    for (double factor = 2; atB != 0 && (atA > 0) == (atB > 0); factor *= factor) {
      a = b;
      atA = atB;
      b = atA > 0 ? Math.min(a * factor, LARGEST) : Math.max(a / factor, SMALLEST);
      if (b == a) {
        return b;
      }
      atB = phi.applyAsDouble(b);
    }
    for (int step = 0; step < 200 && atB != 0; step++) {
      double next =
          Math.max(a, b) > 4 * Math.min(a, b)
              ? Math.sqrt(a) * Math.sqrt(b)
              : b + (a - b) * (atB / (atB - atA));
      if (Math.abs(next - b) <= Vectors.EPSILON * b) {
        return next;
      }
      next = Double.isNaN(next) ? (a + b) / 2 : next;
      double atNext = phi.applyAsDouble(next);
      if ((atNext > 0) != (atB > 0)) {
        a = b;
        atA = atB;
      } else if (Math.max(a, b) <= 4 * Math.min(a, b)) {
        atA *= Math.max(0.5, 1 - atNext / atB);
      }
      b = next;
      atB = atNext;
    }
    return b;
  }
}
