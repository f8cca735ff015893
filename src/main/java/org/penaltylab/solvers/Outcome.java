package org.penaltylab.solvers;

import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Distance;
import org.penaltylab.model.SimpleSet;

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

  /** A point that is taken as it stands, with only the rounding of what is computed from it. */
  public static Outcome given(double[] x, double objective) {
    return new Outcome(
        x,
        objective,
        Status.CONVERGED,
        "A given point.",
        Scope.GLOBAL,
        4 * Vectors.EPSILON * Vectors.norm(x),
        Multipliers.NONE,
        List.of(),
        Optional.empty());
  }

  /** The minimiser of a distance over one set, which is that set's own projection. */
  static Outcome projection(Constraints set, Distance f) {
    double[] target = f.target();
    double[] x = new double[target.length];
    set.project(0, target, x);
    double size = Vectors.norm(target) + Vectors.norm(x);
    return new Outcome(
        x,
        f.value(x),
        Status.CONVERGED,
        "Converged: this is the set's own projection.",
        Scope.GLOBAL,
        4 * Vectors.EPSILON * (size + (set instanceof SimpleSet simple ? simple.magnitude() : 0)),
        Multipliers.ofOnly(set, Vectors.difference(target, x)),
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
