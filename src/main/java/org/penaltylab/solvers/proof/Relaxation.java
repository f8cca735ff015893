package org.penaltylab.solvers.proof;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;

/**
 * A lower bound on a box from a {@link Minorant} and cuts. The minorant is made convex as in αBB
 * (Adjiman, Dallwig, Floudas and Neumaier, 1998), the cuts enter with multipliers, and the tangent
 * of that Lagrangian is bounded in intervals. The bound errs by the square of the box's width even
 * at a minimiser on a boundary, whatever λ is, so few boxes of each size survive.
 *
 * @param bound −∞ if there is none
 * @param point where in the scaled box the relaxation is least
 */
@SuppressWarnings("ArrayRecordComponent")
record Relaxation(double bound, double[] point) {

  /** For {@code inverseWeight} = m/λ, and hard cuts for 0. */
  static Relaxation of(Minorant minorant, List<ScaledCut> cuts, double inverseWeight) {
    int d = minorant.slope.length;
    var none = new Relaxation(Double.NEGATIVE_INFINITY, new double[d]);
    if (!minorant.isBounded()) {
      return none;
    }
    // What is doubtful in g goes to the constant, and in H to the diagonal: 2|sᵢsⱼ| ≤ sᵢ² + sⱼ².
    Interval value = minorant.value;
    double[] slope = new double[d];
    double[][] matrix = new double[d][d];
    double size = 0;
    for (int i = 0; i < d; i++) {
      slope[i] = minorant.slope[i].middle();
      value = value.widened(Boxes.radius(minorant.slope[i]));
      Interval diagonal = minorant.bend[i][i];
      for (int j = 0; j < d; j++) {
        Interval entry = minorant.bend[Math.max(i, j)][Math.min(i, j)];
        matrix[i][j] = entry.middle();
        diagonal = i == j ? diagonal : diagonal.widened(Boxes.radius(entry));
      }
      matrix[i][i] = diagonal.lo();
      size = Math.max(size, d * Vectors.largest(matrix[i]));
    }
    double margin = Limits.SURELY_DEFINITE * size + Limits.LEAST_BEND * Vectors.largest(slope);
    margin = margin > 0 ? margin : Vectors.EPSILON * (Vectors.EPSILON + value.magnitude());
    double shift = convexifying(matrix, margin, size) + margin;
    for (int i = 0; i < d; i++) {
      double shifted = matrix[i][i] + shift;
      value = value.minus(Interval.of(shifted).plus(-matrix[i][i]).times(0.5));
      matrix[i][i] = shifted;
    }
    CutProgram.Solution dual = CutProgram.solve(matrix, slope, cuts, inverseWeight).orElse(null);
    if (dual == null) {
      return none;
    }
    double[] s = dual.point();
    for (int i = 0; i < d; i++) {
      s[i] = Double.isNaN(s[i]) ? 0 : Math.max(-1, Math.min(1, s[i]));
    }
    return new Relaxation(value.plus(tangent(slope, matrix, dual, s, inverseWeight)).lo(), s);
  }

  /** About the least shift that makes the matrix definite, by bisection of its logarithm. */
  private static double convexifying(double[][] matrix, double least, double size) {
    if (CutProgram.factor(matrix, least).isPresent()) {
      return least;
    }
    double fails = least;
    double works = 2 * size + least;
    while (works > 1.3 * fails) {
      double shift = Math.sqrt(fails) * Math.sqrt(works);
      if (!(fails < shift && shift < works)) {
        break;
      }
      if (CutProgram.factor(matrix, shift).isEmpty()) {
        fails = shift;
      } else {
        works = shift;
      }
    }
    return works;
  }

  /**
   * The range of the Lagrangian's tangent at s. For multipliers of one set that add up to Y,
   * dist²/(2c) ≥ Y·dist − cY²/2 ≥ Σ yₖ·cutₖ − cY²/2.
   */
  private static Interval tangent(
      double[] slope,
      double[][] matrix,
      CutProgram.Solution dual,
      double[] s,
      double inverseWeight) {
    Interval sum = Interval.ZERO;
    Interval[] gradient = new Interval[s.length];
    for (int i = 0; i < s.length; i++) {
      Interval product = Interval.ZERO;
      for (int j = 0; j < s.length; j++) {
        product = product.plus(Interval.of(matrix[i][j]).times(s[j]));
      }
      gradient[i] = product.plus(slope[i]);
      sum = sum.minus(product.times(s[i]).times(0.5));
    }
    Map<Integer, Interval> totals = new HashMap<>();
    for (int k = 0; k < dual.active().size(); k++) {
      ScaledCut cut = dual.active().get(k);
      Interval y = Interval.of(dual.multipliers().get(k));
      totals.merge(cut.term(), y, Interval::plus);
      sum = sum.plus(y.times(cut.constant()));
      for (int i = 0; i < s.length; i++) {
        gradient[i] = gradient[i].plus(y.times(cut.slope()[i]));
      }
    }
    for (Interval total : totals.values()) {
      sum = sum.minus(total.squared().times(inverseWeight).times(0.5));
    }
    for (Interval entry : gradient) {
      sum = sum.widened(entry.magnitude());
    }
    return sum;
  }
}
