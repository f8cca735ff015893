package org.penaltylab.theory;

/** A computed number and an estimate, from above, of how far it is from the true one. */
public record Measured(double value, double error) {
  /** A quantity that does not exist or could not be found. */
  public static final Measured MISSING = new Measured(Double.NaN, Double.NaN);

  public boolean isMissing() {
    return Double.isNaN(value);
  }

  /** Whether it is known to be exactly 0. */
  public boolean isZero() {
    return value == 0 && error == 0;
  }

  /** Whether the value stands clear of its error, and may be drawn and fitted. */
  public boolean isSignal() {
    return Math.abs(value) > error;
  }

  /** The square of a length that is known to within {@code error}. */
  public static Measured square(double length, double error) {
    return new Measured(length * length, error * (2 * length + error));
  }
}
