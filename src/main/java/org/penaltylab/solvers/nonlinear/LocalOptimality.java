package org.penaltylab.solvers.nonlinear;

import java.util.Arrays;
import org.penaltylab.linalg.DualActiveSet.Held;
import org.penaltylab.linalg.DualActiveSet.Row;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.nonlinear.Expansion.Lagrangian;

/** Whether the last point of a solve meets the KKT conditions, and how far off it may be. */
final class LocalOptimality {
  /** The share of its terms by which a constraint may be off. */
  private static final double FEASIBLE = 2e-11;

  /** The share of its terms that may be left of an entry of ∇L. */
  private static final double STATIONARY = 1e-9;

  /** A move, in the variables' own units, that counts as none where all terms vanish with x. */
  private static final double NO_MOVE = 1e-14;

  /** The longest that Newton's next step may be; along e⁻ˣ it never gets short. */
  private static final double AT_REST = 1e-3;

  private final Expansion at;
  private final TrialStep next;
  private final Lagrangian lagrangian;
  private final double[] noise;

  LocalOptimality(Expansion at, TrialStep next) {
    this.at = at;
    this.next = next;
    lagrangian = next.lagrangian;
    noise = at.gradientNoise(lagrangian);
  }

  Outcome outcome() {
    for (int j = 0; j < at.rows.size(); j++) {
      Row row = at.rows.get(j);
      if (Math.max(row.lo(), -row.hi()) > tolerance(row)) {
        return unfinished(
            "the constraint %s is not met, and no step from here comes nearer. The sets may have no common point; if they have, give one near it with startingAt(…)."
                .formatted(at.program.sets.name(at.program.lines.get(j).set())));
      }
    }
    if (!isStationary() || !(Vectors.largest(next.step) <= AT_REST)) {
      return unfinished(
          "x is feasible, but not stationary. The objective may have no minimiser, or a function may have a kink or the edge of its domain here.");
    }
    return converged();
  }

  private static double tolerance(Row row) {
    double unitless = Vectors.largest(row.a()) == 0 ? 0 : NO_MOVE;
    return FEASIBLE * row.noise() / (2 * Vectors.EPSILON) + unitless;
  }

  private boolean isStationary() {
    for (Held end : next.active.held) {
      Row row = at.rows.get(end.row());
      double slack = end.side() > 0 ? row.hi() : -row.lo();
      if (lagrangian.multipliers()[end.row()] != 0 && slack > tolerance(row)) {
        return false;
      }
    }
    double[] terms = at.gradientTerms(lagrangian.multipliers());
    // The multipliers carry the rounding of one entry into the others.
    double shared = 100 * Vectors.largest(noise);
    for (int i = 0; i < terms.length; i++) {
      double still = NO_MOVE * Arrays.stream(lagrangian.sizes()[i]).sum();
      if (!(Math.abs(lagrangian.gradient()[i]) <= STATIONARY * terms[i] + shared + still)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The error is Newton's next step, eightfold since it falls short of a degenerate minimiser, plus
   * the response of the KKT system to rounding. Along a flat direction the latter is drift.
   */
  private Outcome converged() {
    Face face = next.active;
    double error = 8 * at.lengthOf(next.step) + 2 * Vectors.EPSILON * Vectors.norm(at.sample.x());
    double[] forces = noise.clone();
    for (int k = 0; k < face.held.size(); k++) {
      double[] changes = new double[face.held.size()];
      changes[k] = at.rows.get(face.held.get(k).row()).noise();
      double[] move = face.stepFor(changes);
      error += 2 * at.lengthOf(move);
      Vectors.addScaled(1, Vectors.absolute(lagrangian.times(move)), forces);
    }
    double drift = 0;
    Eigenbasis eigen = face.curvatures(lagrangian);
    for (int k = 0; k < eigen.values().length; k++) {
      double[] vector = eigen.vectors()[k];
      double force = 4 * Vectors.dot(Vectors.absolute(vector), forces);
      if (eigen.values()[k] > 64 * Vectors.EPSILON * lagrangian.sizeAlong(vector)) {
        error += Math.min(1, force / eigen.values()[k]) * at.lengthOf(vector);
      } else {
        drift += Math.sqrt(Vectors.EPSILON) * at.lengthOf(vector);
      }
    }
    return Outcome.of(
            at.sample.x(),
            at.sample.objective(),
            Status.CONVERGED,
            "The optimality conditions hold on all sets.",
            Scope.LOCAL,
            error,
            at.program.multipliers(normals()))
        .drifting(drift);
  }

  /** μ∇g for each constraint, in the units of x; empty where μ = 0. */
  private double[][] normals() {
    double[][] normals = new double[at.rows.size()][];
    for (int j = 0; j < normals.length; j++) {
      double multiplier = lagrangian.multipliers()[j];
      double[] a = at.rows.get(j).a();
      normals[j] = new double[multiplier == 0 ? 0 : a.length];
      Arrays.setAll(normals[j], i -> multiplier * a[i] / at.units[i]);
    }
    return normals;
  }

  private Outcome unfinished(String cause) {
    return Outcome.of(
        at.sample.x(),
        at.sample.objective(),
        Status.LIMIT_REACHED,
        "Stopped before the optimality conditions held: " + cause,
        Scope.LOCAL);
  }
}
