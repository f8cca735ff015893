package org.penaltylab.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Embedding;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Differences;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.solvers.penalties.SmoothPenalty;

/** The condition number of ∇²F_λ for a textbook penalty, along the equations that it keeps. */
final class PenaltyCondition {
  /** What is left of a unit normal that depends on the others. */
  private static final double DEPENDENT = 1e-10;

  private PenaltyCondition() {}

  /** NaN without an x_λ, or if f or the penalty has corners. */
  static double at(PenaltyTerm penalty, double lambda, Outcome at) {
    Objective f = penalty.model().objective();
    if (!(penalty instanceof SmoothPenalty smooth) || !at.converged() || !f.isDifferentiable()) {
      return Double.NaN;
    }
    double[] x = at.x();
    List<double[]> normals = orthonormal(smooth.equations());
    // A barrier's curvature comes from slacks, which x may no longer resolve.
    boolean unresolved =
        penalty.kind() == PenaltyKind.BARRIER
            && !(penalty.variation(x, Vectors.EPSILON * Vectors.norm(x)) < 1);
    if (unresolved || normals.size() == x.length) {
      return Double.NaN;
    }
    Curvature ofObjective = Differences.hessianOf(f, x);
    double weight = penalty.weight(lambda);
    double largestWeight =
        weight
            * Arrays.stream(smooth.hessian(x, Double.POSITIVE_INFINITY).diagonal())
                .map(Math::abs)
                .sum();
    return ConditionNumber.ratio(
        most -> {
          var sum = new Curvature(x.length);
          sum.add(ofObjective);
          Embedding.add(
              weight,
              smooth.hessian(x, most < largestWeight ? most / weight : Double.POSITIVE_INFINITY),
              sum);
          return ConditionNumber.endsOf(normals.isEmpty() ? sum : across(normals, sum));
        },
        largestWeight);
  }

  /**
   * The matrix on the normals' complement; along them, a value that lies between its ends there.
   */
  private static Curvature across(List<double[]> normals, Curvature matrix) {
    double[] probe =
        without(
            normals,
            IntStream.range(0, matrix.size()).mapToDouble(i -> Math.sin(1.0 + i)).toArray());
    double between = Vectors.dot(probe, matrix.times(probe)) / Vectors.dot(probe, probe);
    var reduced = new Curvature(matrix.size());
    reduced.addOperator(
        v -> {
          double[] free = without(normals, v);
          return Vectors.along(
              without(normals, matrix.times(free)), between, Vectors.difference(v, free));
        });
    return reduced;
  }

  private static List<double[]> orthonormal(List<double[]> vectors) {
    List<double[]> basis = new ArrayList<>();
    for (double[] vector : vectors) {
      double[] rest = without(basis, without(basis, vector));
      double length = Vectors.norm(rest);
      if (length > DEPENDENT) {
        Vectors.scale(1 / length, rest);
        basis.add(rest);
      }
    }
    return basis;
  }

  private static double[] without(List<double[]> basis, double[] v) {
    double[] rest = v.clone();
    basis.forEach(unit -> Vectors.addScaled(-Vectors.dot(unit, rest), unit, rest));
    return rest;
  }
}
