package org.penaltylab;

import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Numbers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;

/** What a solve found, and how it ended. */
public final class Solution {
  private final Outcome outcome;

  Solution(Outcome outcome) {
    this.outcome = outcome;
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
