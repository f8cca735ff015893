package org.penaltylab.solvers.nonlinear;

import java.util.stream.IntStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.Uncertainty;
import org.penaltylab.solvers.nonlinear.TaylorModel.Lagrangian;

/** The last point of a solve on one smooth piece, with its multipliers and its error. */
final class Endpoint {
  final TaylorModel at;
  final int steps;

  /** {@code next} is the step that would follow. */
  private final TrialStep next;

  Endpoint(TaylorModel at, TrialStep next, int steps) {
    this.steps = steps;
    this.at = at;
    this.next = next;
  }

  double[] x() {
    return at.sample.x();
  }

  /** The largest step, in the variables' units, that a constraint asks for beyond its rounding. */
  double violation() {
    return at.rows.stream()
        .mapToDouble(row -> Math.max(row.lo(), -row.hi()) - 16 * row.noise())
        .reduce(0, Math::max);
  }

  /** Whether it is nearer to feasible than the other, or as near and lower beyond rounding. */
  boolean beats(Endpoint other) {
    double value = other.at.sample.objective();
    return Math.max(violation(), other.violation()) > Tolerances.FULL.feasibility()
        ? violation() < other.violation() / 2
        : at.sample.objective()
            < value - Tolerances.NOISE * (Math.abs(value) + Vectors.norm(other.at.gradient));
  }

  /** μ of each condition as it is written. */
  double[] multipliers() {
    double[] scaled = next.lagrangian.multipliers();
    return IntStream.range(0, scaled.length).mapToDouble(j -> scaled[j] / at.lengths[j]).toArray();
  }

  /**
   * Newton's next step, eightfold since it falls short of a degenerate minimiser, plus the response
   * of the KKT system to rounding. Along a flat direction the latter is drift.
   */
  Uncertainty uncertainty() {
    Face face = next.active;
    Lagrangian lagrangian = next.lagrangian;
    double error = 8 * at.lengthOf(next.step) + 2 * Vectors.EPSILON * Vectors.norm(x());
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
      if (eigen.values()[k] > Tolerances.NOISE * lagrangian.sizeAlong(vector)) {
        error += Math.min(1, noise / eigen.values()[k]) * at.lengthOf(vector);
      } else {
        drift += Math.sqrt(Vectors.EPSILON) * at.lengthOf(vector);
      }
    }
    return new Uncertainty(error, drift);
  }
}
