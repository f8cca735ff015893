package org.penaltylab.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.work.Numbers;

/**
 * What a solve found. Its arrays are shared, and nobody may change them. Only the {@link Checker}
 * makes one; others may reword it, and cannot change its status.
 *
 * @param x the minimiser, or the last finite iterate
 * @param objective f(x), without the penalty
 * @param error an estimate from above of the distance from x to an exact answer; ∞ if unknown
 * @param drift how much further rounding may have moved x among equally good answers
 * @param multipliers the yⱼ with ∇f(x) + Σyⱼ = 0
 * @param conflict if infeasible, the numbers of a few sets without a common point
 * @param direction if unbounded, a unit vector along which the objective falls without end
 */
@SuppressWarnings("ArrayRecordComponent")
public record Outcome(
    double[] x,
    double objective,
    Status status,
    String message,
    Scope scope,
    double error,
    double drift,
    Multipliers multipliers,
    List<Long> conflict,
    Optional<double[]> direction) {

  /** An outcome without an error estimate or a certificate. */
  static Outcome of(double[] x, double objective, Status status, String message, Scope scope) {
    return of(x, objective, status, message, scope, Double.POSITIVE_INFINITY, Multipliers.NONE);
  }

  /** An outcome without drift or a certificate. */
  static Outcome of(
      double[] x,
      double objective,
      Status status,
      String message,
      Scope scope,
      double error,
      Multipliers multipliers) {
    return new Outcome(
        x, objective, status, message, scope, error, 0, multipliers, List.of(), Optional.empty());
  }

  static Outcome converged(
      double[] x, double objective, String message, double error, Multipliers multipliers) {
    return of(x, objective, Status.CONVERGED, message, Scope.GLOBAL, error, multipliers);
  }

  /** With a solver's own estimate, or the checker's if that is known and larger. */
  public Outcome within(Uncertainty estimate) {
    double larger = Double.isFinite(error) ? Math.max(error, estimate.error()) : estimate.error();
    return new Outcome(
        x,
        objective,
        status,
        message,
        scope,
        larger,
        Math.max(drift, estimate.drift()),
        multipliers,
        conflict,
        direction);
  }

  /** The same in the first variables, which leaves out those of an epigraph. */
  public Outcome restricted(int dimension, Objective f, Multipliers kept) {
    double[] first = Arrays.copyOf(x, dimension);
    Optional<double[]> ray = direction.map(whole -> Arrays.copyOf(whole, dimension));
    ray.ifPresent(part -> Vectors.scale(1 / Vectors.norm(part), part));
    String text =
        direction
            .map(
                whole ->
                    message.replace(
                        Numbers.sparseText(whole), Numbers.sparseText(ray.orElseThrow())))
            .orElse(message);
    return new Outcome(
        first, f.value(first), status, text, scope, error, drift, kept, conflict, ray);
  }

  /** The same point, status and evidence as a method reports them. */
  public Outcome reported(double value, String text, Scope newScope, double bound) {
    return new Outcome(
        x, value, status, text, newScope, bound, 0, multipliers, conflict, direction);
  }

  public Outcome worded(String text) {
    return new Outcome(
        x, objective, status, text, scope, error, drift, multipliers, conflict, direction);
  }

  /** An entry of x* that rounding has left below 0, where the sets push it up, is 0. */
  public Outcome withoutRoundingBelowZero(Intersection sets) {
    double rounding = 16 * Vectors.EPSILON * Vectors.largest(x);
    if (!converged() || Arrays.stream(x).noneMatch(entry -> entry < 0 && entry >= -rounding)) {
      return this;
    }
    double[] outward = new double[x.length];
    sets.penalty(x, outward);
    double[] tidy = new double[x.length];
    Arrays.setAll(tidy, i -> x[i] < 0 && x[i] >= -rounding && outward[i] < 0 ? 0 : x[i]);
    return new Outcome(
        tidy, objective, status, message, scope, error, drift, multipliers, conflict, direction);
  }

  public boolean converged() {
    return status == Status.CONVERGED;
  }

  public Outcome drifting(double length) {
    return new Outcome(
        x, objective, status, message, scope, error, length, multipliers, conflict, direction);
  }

  /** The same with the evidence for its status. */
  Outcome provedBy(List<Long> sets, Optional<double[]> ray) {
    return new Outcome(x, objective, status, message, scope, error, drift, multipliers, sets, ray);
  }

  /** The same point under another scope. */
  public Outcome as(Scope newScope) {
    return new Outcome(
        x, objective, status, message, newScope, error, drift, multipliers, conflict, direction);
  }

  /** The same point under another scope, with a remark after its message. */
  public Outcome scoped(Scope newScope, String remark) {
    return new Outcome(
        x,
        objective,
        status,
        message + " " + remark,
        newScope,
        error,
        drift,
        multipliers,
        conflict,
        direction);
  }
}
