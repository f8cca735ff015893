package org.penaltylab.model;

/** The search for a set's nearest point found none, as where its formula overflows. */
public final class NoProjection extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public NoProjection(String message) {
    super(message);
  }
}
