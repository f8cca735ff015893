package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;

/**
 * Multipliers y ≥ 0 for the cuts of min gᵀs + ½sᵀMs + Σⱼ max(0, cuts of term j)²/(2c), where c = 0
 * makes the cuts hard. Any y gives a sound bound, so plain floating point will do. It is the active
 * set method of Lawson and Hanson (Solving Least Squares Problems, chapter 23) on the dual.
 */
final class DualProblem {

  private final double[][] factor;
  private final double[] free;
  private final double inverseWeight;
  private final List<ScaledCut> active = new ArrayList<>();

  /** M⁻¹a for each active cut. */
  private final List<double[]> responses = new ArrayList<>();

  private final double[] multipliers = new double[Limits.DUAL_MOST_ROUNDS];

  /** {@code factor} is M's, from {@link #cholesky}. */
  DualProblem(double[][] factor, double[] slope, List<ScaledCut> cuts, double inverseWeight) {
    this.factor = factor;
    this.inverseWeight = inverseWeight;
    free = solve(factor, slope);
    Vectors.scale(-1, free);
    for (int round = 0; round < Limits.DUAL_MOST_ROUNDS; round++) {
      ScaledCut worst = mostViolated(cuts);
      if (worst == null || !activate(worst)) {
        break;
      }
    }
  }

  /** The cuts that have a multiplier. */
  List<ScaledCut> active() {
    return active;
  }

  double multiplier(int k) {
    return multipliers[k];
  }

  /** The s that minimises the Lagrangian. */
  double[] point() {
    double[] s = free.clone();
    for (int k = 0; k < active.size(); k++) {
      Vectors.addScaled(-multipliers[k], responses.get(k), s);
    }
    return s;
  }

  private double coupling(ScaledCut a, ScaledCut b) {
    return a.term() == b.term() && a.term() != ScaledCut.SIDE ? inverseWeight : 0;
  }

  private @Nullable ScaledCut mostViolated(List<ScaledCut> cuts) {
    double[] s = point();
    ScaledCut worst = null;
    double most = Math.sqrt(Vectors.EPSILON);
    for (ScaledCut cut : cuts) {
      double excess = cut.constant() + Vectors.dot(cut.slope(), s);
      for (int k = 0; k < active.size(); k++) {
        excess -= coupling(cut, active.get(k)) * multipliers[k];
      }
      double size = Vectors.largest(cut.slope());
      if (size > 0 && excess > most * size && !active.contains(cut)) {
        worst = cut;
        most = excess / size;
      }
    }
    return worst;
  }

  private boolean activate(ScaledCut cut) {
    multipliers[active.size()] = 0;
    active.add(cut);
    responses.add(solve(factor, cut.slope()));
    while (true) {
      double[] wanted = onActiveCuts();
      if (wanted == null) {
        return false;
      }
      int blocking = -1;
      double step = 1;
      for (int k = 0; k < wanted.length; k++) {
        if (wanted[k] < 0 && multipliers[k] / (multipliers[k] - wanted[k]) <= step) {
          step = multipliers[k] / (multipliers[k] - wanted[k]);
          blocking = k;
        }
      }
      for (int k = 0; k < wanted.length; k++) {
        multipliers[k] = Math.max(0, multipliers[k] + step * (wanted[k] - multipliers[k]));
      }
      if (blocking < 0) {
        return true;
      }
      active.remove(blocking);
      responses.remove(blocking);
      System.arraycopy(multipliers, blocking + 1, multipliers, blocking, active.size() - blocking);
    }
  }

  /** The best multipliers of any sign, or null if rounding leaves none. */
  private double @Nullable [] onActiveCuts() {
    int n = active.size();
    double[][] matrix = new double[n][n];
    double[] excess = new double[n];
    for (int k = 0; k < n; k++) {
      ScaledCut cut = active.get(k);
      excess[k] = cut.constant() + Vectors.dot(cut.slope(), free);
      for (int l = 0; l <= k; l++) {
        matrix[k][l] = Vectors.dot(cut.slope(), responses.get(l)) + coupling(cut, active.get(l));
      }
      matrix[k][k] *= 1 + Limits.DUAL_RIDGE;
    }
    double[][] lower = cholesky(matrix, 0);
    double[] wanted = lower == null ? null : solve(lower, excess);
    return wanted != null && Vectors.isFinite(wanted) ? wanted : null;
  }

  /** The factor of a small matrix plus shift·I, from its lower triangle; null unless definite. */
  static double @Nullable [][] cholesky(double[][] matrix, double shift) {
    int n = matrix.length;
    double[][] lower = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j] + (i == j ? shift : 0) - Vectors.dot(lower[i], lower[j]);
        if (i == j && !(rest > 0)) {
          return null;
        }
        lower[i][j] = i == j ? Math.sqrt(rest) : rest / lower[j][j];
      }
    }
    return lower;
  }

  private static double[] solve(double[][] lower, double[] b) {
    double[] x = Arrays.copyOf(b, b.length);
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        x[i] -= lower[i][j] * x[j];
      }
      x[i] /= lower[i][i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      for (int j = i + 1; j < x.length; j++) {
        x[i] -= lower[j][i] * x[j];
      }
      x[i] /= lower[i][i];
    }
    return x;
  }
}
