package org.penaltylab;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.penaltylab.linalg.Numbers;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.MethodRun;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;

/** What a solve found, and how it ended. */
public final class Solution {
  private final Outcome outcome;
  private final Optional<MethodRun> run;

  Solution(Outcome outcome) {
    this.outcome = outcome;
    this.run = Optional.empty();
  }

  Solution(MethodRun run) {
    this.outcome = run.outcome();
    this.run = Optional.of(run);
  }

  /** Runs a method for x_λ, or for x* if no λ is given. */
  static Solution by(Method method, Model model, OptionalDouble lambda) {
    return new Solution(MethodRun.of(model, lambda, Method.recipeOf(method)));
  }

  /** The minimiser if the solve converged, and otherwise the last finite point. */
  public double[] x() {
    return outcome.x().clone();
  }

  /** f(x), without the penalty. */
  public double objective() {
    return outcome.objective();
  }

  public Status status() {
    return outcome.status();
  }

  /** What the status means here, and the remedy if one is needed. */
  public String message() {
    return outcome.message();
  }

  /** Whether x is proved to be the global minimiser, the best of a search, or only local. */
  public Scope scope() {
    return outcome.scope();
  }

  /**
   * If {@code INFEASIBLE}, a few sets without a common point, numbered from 0 as they were given.
   */
  public List<Long> conflict() {
    return outcome.conflict();
  }

  /** If {@code UNBOUNDED}, a unit vector along which the objective falls without end. */
  public Optional<double[]> direction() {
    return outcome.direction().map(double[]::clone);
  }

  @Override
  public String toString() {
    return "%s: f = %s at x = %s. %s"
        .formatted(status(), Numbers.text(objective(), 10), Numbers.text(outcome.x()), message());
  }
}
