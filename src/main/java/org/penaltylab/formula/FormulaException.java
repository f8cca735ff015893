package org.penaltylab.formula;

/** A mistake in typed mathematics. The message has the cause, a caret under it and a remedy. */
public final class FormulaException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  FormulaException(String message) {
    super(message);
  }
}
