package org.penaltylab.solvers.global;

import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;

/** How much a proof of a global minimum may cost, in boxes. */
public enum Effort {
  /** For one solve. */
  FULL(60_000),
  /** For each of many solves. */
  BRIEF(4_000),
  /** For each of many solves, when a like proof has already failed. */
  TOKEN(200);

  final double boxes;

  Effort(double boxes) {
    this.boxes = boxes;
  }

  /** For the x_λ of a problem with this x*. */
  public static Effort after(Outcome optimum) {
    return optimum.scope() == Scope.GLOBAL ? BRIEF : TOKEN;
  }
}
