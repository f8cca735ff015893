package org.penaltylab.solvers.nonlinear;

import java.util.Arrays;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Checker;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Uncertainty;
import org.penaltylab.solvers.exact.LocalSolver;
import org.penaltylab.solvers.nonlinear.TaylorModel.Lagrangian;

/** The last point of a solve, with its multipliers and its error, for the checker to judge. */
final class Proposal {
  /** A step this short, in the variables' own units, leaves the rest to Newton's method. */
  private static final double AT_REST = 1e-3;

  private final TaylorModel at;
  private final TrialStep next;
  private final Lagrangian lagrangian;

  /** {@code next} is the step that would follow. */
  Proposal(TaylorModel at, TrialStep next) {
    this.at = at;
    this.next = next;
    lagrangian = next.lagrangian;
  }

  /** A point that is refused, though Newton's method has come to rest, is refined first. */
  Outcome judged(Goal goal) {
    double[] x = at.sample.x();
    Multipliers y = at.program.multipliers(normals());
    var checker = new Checker(goal);
    Outcome outcome = checker.minimiser(x, y);
    if (!outcome.converged() && Vectors.largest(next.step) <= AT_REST && checker.isFeasible(x)) {
      // The checker holds each variable to its own size, and no iteration reaches 0 exactly.
      double[] zeroed = x.clone();
      Arrays.setAll(
          zeroed,
          i ->
              Math.abs(x[i]) <= (8 * Math.abs(next.step[i]) + Vectors.EPSILON) * at.units[i]
                  ? 0
                  : x[i]);
      outcome = Arrays.equals(zeroed, x) ? outcome : checker.minimiser(zeroed, y);
      if (!outcome.converged()) {
        outcome = LocalSolver.refine(goal, x, y);
      }
    }
    return outcome.converged() ? outcome.within(uncertainty(outcome.x())) : outcome;
  }

  /**
   * Newton's next step, eightfold since it falls short of a degenerate minimiser, plus the response
   * of the KKT system to rounding. Along a flat direction the latter is drift.
   */
  private Uncertainty uncertainty(double[] accepted) {
    Face face = next.active;
    double error = 8 * at.lengthOf(next.step) + 2 * Vectors.EPSILON * Vectors.norm(at.sample.x());
    double[] noises = at.gradientNoise(lagrangian);
    for (int k = 0; k < face.held.size(); k++) {
      double[] changes = new double[face.held.size()];
      changes[k] = at.rows.get(face.held.get(k).row()).noise();
      double[] move = face.stepFor(changes);
      error += 2 * at.lengthOf(move);
      Vectors.addScaled(1, Vectors.absolute(lagrangian.times(move)), noises);
    }
    double drift = 0;
    Eigenbasis eigen = face.curvatures(lagrangian);
    for (int k = 0; k < eigen.values().length; k++) {
      double[] vector = eigen.vectors()[k];
      double noise = 4 * Vectors.dot(Vectors.absolute(vector), noises);
      if (eigen.values()[k] > 64 * Vectors.EPSILON * lagrangian.sizeAlong(vector)) {
        error += Math.min(1, noise / eigen.values()[k]) * at.lengthOf(vector);
      } else {
        drift += Math.sqrt(Vectors.EPSILON) * at.lengthOf(vector);
      }
    }
    return new Uncertainty(error + Vectors.distance(accepted, at.sample.x()), drift);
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
}
