package org.penaltylab.theory;

import org.penaltylab.work.Api;
import org.penaltylab.work.Numbers;

/**
 * One constant of a problem.
 *
 * @param value NaN if there is none
 * @param error how far rounding and the solves may have moved the value
 * @param how how it was found, or why there is none
 */
@Api(since = "0.1")
public record Constant(Symbol symbol, double value, double error, Origin origin, String how) {
  static Constant of(Symbol symbol, Measured measured, Origin origin, String how) {
    return new Constant(symbol, measured.value(), measured.error(), origin, how);
  }

  static Constant none(Symbol symbol, String why) {
    return of(symbol, Measured.MISSING, Origin.NONE, why);
  }

  static Constant given(Symbol symbol, double value) {
    return new Constant(symbol, value, 0, Origin.GIVEN, "taken on trust");
  }

  public boolean exists() {
    return origin != Origin.NONE;
  }

  /** Whether the value stands clear of its error. */
  public boolean isSignal() {
    return value > error;
  }

  /** The value to four digits; one that is lost in its error says so. */
  public String text() {
    return isSignal() || error == 0
        ? Numbers.text(value)
        : "0 to " + Numbers.text(range().high(), 2);
  }

  /** The values that it may truly have; no constant is negative, and γ is at most 1. */
  ErrorBar range() {
    return ErrorBar.around(new Measured(value, error))
        .within(0, symbol == Symbol.GAMMA ? 1 : Double.POSITIVE_INFINITY);
  }

  @Override
  public String toString() {
    return exists()
        ? "%s = %s (%s: %s)".formatted(symbol, text(), origin, how)
        : "no %s: %s".formatted(symbol, how);
  }
}
