package org.penaltylab.solvers;

/** The forces with which the sets hold a solution. */
public final class Multipliers {
  static final Multipliers NONE = new Multipliers();

  /** The length of the largest force; their sum is −∇f(x). */
  public double largest() {
    return 0;
  }
}
