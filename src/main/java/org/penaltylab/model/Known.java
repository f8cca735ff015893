package org.penaltylab.model;

/**
 * A constant of an objective that follows from its form.
 *
 * @param exact whether it is the best constant; otherwise it errs on the safe side
 */
public record Known(double value, boolean exact) {
  Known plus(double amount) {
    return new Known(value + amount, exact);
  }
}
