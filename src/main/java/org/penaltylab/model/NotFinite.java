package org.penaltylab.model;

import org.penaltylab.work.Api;

/**
 * A user's lambda returned NaN or an infinity. A line search that has only overshot the function's
 * domain may catch this and step back; anywhere else it reaches the user.
 */
@Api(since = "0.1")
public final class NotFinite extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  NotFinite(String message) {
    super(message);
  }
}
