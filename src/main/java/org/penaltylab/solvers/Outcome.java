package org.penaltylab.solvers;

import java.util.List;
import java.util.Optional;

/**
 * What a solve found. Its arrays are shared, and nobody may change them.
 *
 * @param x the minimiser, or the last finite iterate
 * @param objective f(x), without the penalty
 * @param error an estimate from above of the distance from x to the exact answer; ∞ if unknown
 * @param multipliers the forces with which the sets hold x
 * @param conflict if infeasible, the numbers of a few sets without a common point
 * @param direction if unbounded, a unit vector along which the objective falls without end
 */
public record Outcome(
    double[] x,
    double objective,
    Status status,
    String message,
    Scope scope,
    double error,
    Multipliers multipliers,
    List<Long> conflict,
    Optional<double[]> direction) {

  /** An outcome without an error estimate or a certificate. */
  public static Outcome of(
      double[] x, double objective, Status status, String message, Scope scope) {
    return new Outcome(
        x,
        objective,
        status,
        message,
        scope,
        Double.POSITIVE_INFINITY,
        Multipliers.NONE,
        List.of(),
        Optional.empty());
  }

  public boolean converged() {
    return status == Status.CONVERGED;
  }

  /** The same point under another scope, with a remark after its message. */
  Outcome scoped(Scope newScope, String remark) {
    return new Outcome(
        x,
        objective,
        status,
        message + " " + remark,
        newScope,
        error,
        multipliers,
        conflict,
        direction);
  }
}
