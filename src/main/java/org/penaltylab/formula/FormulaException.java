package org.penaltylab.formula;

import org.penaltylab.work.Api;

/** A mistake in typed mathematics. The message has the cause, a caret under it and a remedy. */
@Api(since = "0.1")
public final class FormulaException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public FormulaException(String message) {
    super(message);
  }
}
