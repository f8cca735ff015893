package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.penaltylab.linalg.DualActiveSet;
import org.penaltylab.linalg.DualActiveSet.Held;
import org.penaltylab.linalg.DualActiveSet.Minimum;
import org.penaltylab.linalg.DualActiveSet.Row;
import org.penaltylab.linalg.Vectors;

/**
 * Multipliers y ≥ 0 for the cuts of min gᵀs + ½sᵀMs + Σⱼ tⱼ²/(2c) over s ∈ [−1, 1]ᵈ, where tⱼ is
 * above each cut of term j. Any y gives a sound bound, so plain floating point will do. For c = 0
 * the cuts are nearly hard: if they conflict, their multipliers become huge.
 */
final class CutProgram {
  /** The minimiser s, and the cuts that have a multiplier. */
  @SuppressWarnings("ArrayRecordComponent")
  record Solution(double[] point, List<ScaledCut> active, List<Double> multipliers) {}

  private CutProgram() {}

  /** The lower Cholesky factor of a small matrix plus shift·I; empty unless that is definite. */
  static Optional<DMatrixRMaj> factor(double[][] matrix, double shift) {
    var shifted = new DMatrixRMaj(matrix);
    IntStream.range(0, matrix.length).forEach(i -> shifted.add(i, i, shift));
    var cholesky = DecompositionFactory_DDRM.chol(matrix.length, true);
    return cholesky.decompose(shifted) ? Optional.of(cholesky.getT(null)) : Optional.empty();
  }

  /** Empty if rounding leaves none. */
  static Optional<Solution> solve(
      double[][] matrix, double[] slope, List<ScaledCut> all, double inverseWeight) {
    DMatrixRMaj inverse = factor(matrix, 0).orElse(null);
    if (inverse == null) {
      return Optional.empty();
    }
    int d = slope.length;
    TriangularSolver_DDRM.invertLower(inverse.data, d);
    // Hard cuts share one t, since it only has to show their conflict.
    List<Integer> terms = inverseWeight > 0 ? deepestTerms(all) : List.of(0);
    List<ScaledCut> cuts =
        all.stream()
            .filter(
                cut ->
                    Vectors.largest(cut.slope()) > 0
                        && (inverseWeight == 0 || terms.contains(cut.term())))
            .toList();
    int size = d + terms.size();
    double[][] root = new double[size][size];
    for (int i = 0; i < size; i++) {
      if (i < d) {
        System.arraycopy(inverse.data, i * d, root[i], 0, d);
      } else {
        root[i][i] = 1;
      }
    }
    double give = Limits.CUT_LEAST_GIVE * Vectors.largest(inverse.data);
    List<Row> rows = new ArrayList<>();
    double[] lengths = new double[cuts.size()];
    for (ScaledCut cut : cuts) {
      double length = Vectors.norm(cut.slope());
      double[] a = Arrays.copyOf(cut.slope(), size);
      a[d + Math.max(0, terms.indexOf(cut.term()))] =
          -Math.max(Math.sqrt(inverseWeight), give * length);
      Vectors.scale(1 / length, a);
      lengths[rows.size()] = length;
      rows.add(new Row(a, Double.NEGATIVE_INFINITY, -cut.constant() / length, 0));
    }
    for (int i = 0; i < d; i++) {
      double[] axis = new double[size];
      axis[i] = 1;
      rows.add(new Row(axis, -1, 1, 0));
    }
    return DualActiveSet.solve(root, Arrays.copyOf(slope, size), rows)
        .map(minimum -> solution(minimum, d, cuts, lengths));
  }

  /** Those whose cuts reach highest on the box. Leaving the others out only weakens the bound. */
  private static List<Integer> deepestTerms(List<ScaledCut> cuts) {
    return cuts.stream()
        .sorted(Comparator.comparingDouble(cut -> -cut.constant() - Vectors.norm(cut.slope())))
        .map(ScaledCut::term)
        .distinct()
        .limit(Limits.CUT_MOST_TERMS)
        .toList();
  }

  private static Solution solution(Minimum minimum, int d, List<ScaledCut> cuts, double[] lengths) {
    var solution =
        new Solution(Arrays.copyOf(minimum.x(), d), new ArrayList<>(), new ArrayList<>());
    for (int k = 0; k < minimum.active().size(); k++) {
      Held held = minimum.active().get(k);
      if (held.row() < cuts.size() && minimum.multipliers()[k] > 0) {
        solution.active.add(cuts.get(held.row()));
        solution.multipliers.add(minimum.multipliers()[k] / lengths[held.row()]);
      }
    }
    return solution;
  }
}
