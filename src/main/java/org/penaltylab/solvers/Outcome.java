package org.penaltylab.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;

/**
 * What a solve found. It is immutable; its arrays are shared, and nobody may change them. Only the
 * judge gives one a status that claims something, and nobody can change that status afterwards.
 */
public final class Outcome implements Cloneable {
  private final Status status;
  private double[] x;
  private double objective;
  private Message message;
  private Basis basis;
  private Scope scope = Scope.GLOBAL;
  private Uncertainty uncertainty = Uncertainty.UNKNOWN;
  private double remainder;
  private Multipliers multipliers = Multipliers.NONE;
  private double multiplierError = Double.POSITIVE_INFINITY;
  private boolean surelyFeasible;
  private List<Long> conflict = List.of();
  private Optional<double[]> direction = Optional.empty();
  private Optional<double[]> lower = Optional.empty();
  private List<StageRun> steps = List.of();
  private Optional<Finite> finite = Optional.empty();

  /** For the judge alone. */
  public Outcome(Status status, Basis basis, double[] x, double objective, Message message) {
    this.status = status;
    this.basis = basis;
    this.x = x;
    this.objective = objective;
    this.message = message;
  }

  /** {@code LIMIT_REACHED}, which claims nothing. */
  public static Outcome unfinished(Objective f, double[] x, Message message) {
    return new Outcome(Status.LIMIT_REACHED, Basis.NONE, x, Evaluation.value(f, x), message)
        .as(Scope.LOCAL);
  }

  private Outcome changed(Consumer<Outcome> change) {
    try {
      var copy = (Outcome) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public Status status() {
    return status;
  }

  public boolean converged() {
    return status == Status.CONVERGED;
  }

  /** Whether no other start can change it. */
  public boolean isFinal() {
    return status == Status.INFEASIBLE || status == Status.UNBOUNDED;
  }

  /** The minimiser, or the last finite iterate. */
  public double[] x() {
    return x;
  }

  /** f(x), without the penalty. */
  public double objective() {
    return objective;
  }

  public Basis basis() {
    return basis;
  }

  public Scope scope() {
    return scope;
  }

  public Message parts() {
    return message;
  }

  public Cause cause() {
    return message.cause();
  }

  public String message() {
    return message.text(basis, direction);
  }

  /** An estimate from above of the distance from x to an exact answer; ∞ if unknown. */
  public double error() {
    return uncertainty.error();
  }

  /** How much further rounding may have moved x among equally good answers. */
  public double drift() {
    return uncertainty.drift();
  }

  /** The part of the error that is not rounding, as far as the judge has measured it. */
  public double remainder() {
    return remainder;
  }

  /** The yⱼ with ∇f(x) + Σyⱼ = 0. */
  public Multipliers multipliers() {
    return multipliers;
  }

  /** A bound on their error if they are proved to be the only ones; else ∞. */
  public double multiplierError() {
    return multiplierError;
  }

  /** Whether a feasible point is proved to lie at x or beside it. */
  public boolean isSurelyFeasible() {
    return surelyFeasible;
  }

  /** If infeasible, the numbers of a few sets without a common point. */
  public List<Long> conflict() {
    return conflict;
  }

  /** If unbounded along a ray, its unit vector. */
  public Optional<double[]> direction() {
    return direction;
  }

  /** A point below x, if that is why x was refused. */
  public Optional<double[]> lower() {
    return lower;
  }

  public List<StageRun> steps() {
    return steps;
  }

  /** Over a continuum: the solve that has the multipliers. */
  public Optional<Finite> finite() {
    return finite;
  }

  /** A proof for finitely many sets, with rounded numbers, is none for the continuum. */
  Outcome restingOn(Finite solve) {
    return changed(
        copy -> {
          copy.finite = Optional.of(solve);
          copy.basis = basis.isProof() ? Basis.RESIDUALS : basis;
          copy.surelyFeasible = false;
          copy.multiplierError = Double.POSITIVE_INFINITY;
        });
  }

  public Outcome within(Uncertainty estimate, double knownRemainder) {
    return changed(
        copy -> {
          copy.uncertainty = estimate;
          copy.remainder = knownRemainder;
        });
  }

  public Outcome with(Multipliers y, double errorIfUnique) {
    return changed(
        copy -> {
          copy.multipliers = y;
          copy.multiplierError = errorIfUnique;
        });
  }

  public Outcome surelyFeasible(boolean proved) {
    return changed(copy -> copy.surelyFeasible = proved);
  }

  public Outcome among(List<Long> sets) {
    return changed(copy -> copy.conflict = sets);
  }

  public Outcome along(double[] ray) {
    return changed(
        copy ->
            copy.direction =
                Optional.of(Vectors.along(new double[ray.length], 1 / Vectors.norm(ray), ray)));
  }

  public Outcome above(Optional<double[]> point) {
    return changed(copy -> copy.lower = point);
  }

  public Outcome after(List<StageRun> runs) {
    return changed(copy -> copy.steps = List.copyOf(runs));
  }

  public Outcome saying(Message parts) {
    return changed(copy -> copy.message = parts);
  }

  /** The same point under another scope, with remarks after its message. */
  public Outcome as(Scope newScope, String... remarks) {
    return changed(
        copy -> {
          copy.scope = newScope;
          copy.message = message.plus(List.of(remarks));
        });
  }

  /** A minimiser below which intervals have ruled out everything: a proof, if it is feasible. */
  public Outcome lowestAnywhere(String remark) {
    return changed(copy -> copy.basis = surelyFeasible && !basis.isProof() ? Basis.VALUES : basis)
        .as(Scope.GLOBAL, remark);
  }

  /** The same in the first variables, which leaves out those that a solver has added. */
  public Outcome restricted(Objective f, Multipliers kept) {
    int d = f.dimension();
    Outcome first =
        changed(
            copy -> {
              copy.x = Arrays.copyOf(x, d);
              copy.objective = f.value(copy.x);
              copy.multipliers = kept;
              copy.lower = lower.map(point -> Arrays.copyOf(point, d));
            });
    return direction.map(ray -> first.along(Arrays.copyOf(ray, d))).orElse(first);
  }

  /** An entry of x* that rounding has left below 0, where the sets push it up, is 0. */
  public Outcome withoutRoundingBelowZero(Intersection sets) {
    double rounding = 16 * Vectors.EPSILON * Vectors.largest(x);
    if (!converged()
        || finite.isPresent()
        || Arrays.stream(x).noneMatch(entry -> entry < 0 && entry >= -rounding)) {
      return this;
    }
    double[] outward = new double[x.length];
    sets.penalty(x, outward);
    double[] tidy = new double[x.length];
    Arrays.setAll(tidy, i -> x[i] < 0 && x[i] >= -rounding && outward[i] < 0 ? 0 : x[i]);
    return changed(copy -> copy.x = tidy);
  }
}
