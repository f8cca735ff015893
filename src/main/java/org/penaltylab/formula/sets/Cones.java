package org.penaltylab.formula.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.formula.Affine;
import org.penaltylab.formula.Elementary;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.FormulaObjective;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.Summands;
import org.penaltylab.formula.Summands.Term;
import org.penaltylab.formula.Tape;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.curved.SecondOrderCone;

/** Finds ‖Ax + b‖ ≤ cᵀx + d in a formula. */
final class Cones {
  /** A is written out, so a larger cone is left to the general projection. */
  private static final double MOST_ENTRIES = 2e7;

  private Cones() {}

  /** {excess ≤ 0}, if that is one root of a quadratic plus affine terms. */
  static Optional<SimpleSet> of(Expr excess, int dimension, Place place) {
    var affine = new Affine.Builder(4);
    List<Term> roots = new ArrayList<>();
    for (Term term : Summands.of(excess)) {
      if (term.expr().degree() <= 1) {
        affine.add(-term.weight(), Affine.of(term.expr()));
      } else {
        roots.add(term);
      }
    }
    if (roots.size() != 1 || !(roots.get(0).weight() > 0)) {
      return Optional.empty();
    }
    Optional<List<double[]>> rows =
        radicand(roots.get(0).expr()).filter(q -> q.degree() == 2).flatMap(q -> rows(q, dimension));
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    double[] right = dense(affine.build(place), 1 / roots.get(0).weight(), dimension);
    if (!Vectors.isFinite(right) || !rows.get().stream().allMatch(Vectors::isFinite)) {
      throw place.outOfRange();
    }
    // A cone is kept as a quadric, which needs the squares of its numbers.
    double squares =
        Vectors.dot(right, right)
            + rows.get().stream().mapToDouble(row -> Vectors.dot(row, row)).sum();
    if (Double.isInfinite(squares)) {
      return Optional.empty();
    }
    return Optional.of(
        SecondOrderCone.of(
                rows.get().stream()
                    .map(row -> Arrays.copyOf(row, dimension))
                    .toArray(double[][]::new),
                rows.get().stream().mapToDouble(row -> row[dimension]).toArray(),
                Arrays.copyOf(right, dimension),
                right[dimension])
            .orElseThrow(place::emptySet));
  }

  /** The u of √u or u^0.5. */
  static Optional<Expr> radicand(Expr expr) {
    if (expr instanceof Expr.Power power && power.exponent().isConstant()) {
      return Tape.constant(power.exponent()) == 0.5 ? Optional.of(power.base()) : Optional.empty();
    }
    return expr instanceof Expr.Call call && call.function() == Elementary.SQRT
        ? Optional.of(call.argument())
        : Optional.empty();
  }

  /** Rows (aᵢ, bᵢ) with q = Σ (aᵢᵀx + bᵢ)², if q is never negative. */
  private static Optional<List<double[]>> rows(Expr q, int dimension) {
    List<Term> terms = Summands.of(q);
    if (Math.min(terms.size(), MOST_ENTRIES) * dimension > MOST_ENTRIES) {
      return Optional.empty();
    }
    List<double[]> rows = new ArrayList<>();
    for (Term term : terms) {
      Expr expr = term.expr();
      double constant = expr.isConstant() ? term.weight() * Tape.constant(expr) : -1;
      if (constant >= 0) {
        rows.add(dense(Affine.constant(expr.place(), Math.sqrt(constant)), 1, dimension));
      } else if (term.weight() >= 0
          && expr instanceof Expr.Power square
          && square.base().degree() == 1) {
        if (square.degree() != 2) {
          return factored(q, dimension);
        }
        rows.add(dense(Affine.of(square.base()), Math.sqrt(term.weight()), dimension));
      } else {
        return factored(q, dimension);
      }
    }
    return Optional.of(rows);
  }

  /** By a Cholesky factorisation, with pivoting, of the matrix that q has in (x, 1). */
  private static Optional<List<double[]>> factored(Expr q, int dimension) {
    var f = new FormulaObjective(q, dimension);
    double[] origin = new double[dimension];
    Optional<Rows> hessian = f.hessianMatrix(origin);
    if (hessian.isEmpty() || (double) dimension * dimension > MOST_ENTRIES) {
      return Optional.empty();
    }
    double[][] twice = new double[dimension + 1][];
    twice[dimension] = Arrays.copyOf(f.gradient(origin), dimension + 1);
    twice[dimension][dimension] = 2 * f.value(origin);
    double[] noise = new double[dimension + 1];
    for (int i = 0; i <= dimension; i++) {
      if (i < dimension) {
        twice[i] = Arrays.copyOf(hessian.get().row(i), dimension + 1);
        twice[i][dimension] = twice[dimension][i];
      }
      noise[i] = Math.sqrt(16 * (dimension + 1) * Vectors.EPSILON * twice[i][i]);
    }
    List<double[]> rows = new ArrayList<>();
    for (int pivot = pivot(twice, noise); pivot >= 0; pivot = pivot(twice, noise)) {
      double[] row = twice[pivot].clone();
      Vectors.scale(1 / Math.sqrt(row[pivot]), row);
      for (int i = 0; i <= dimension; i++) {
        Vectors.addScaled(-row[i], row, twice[i]);
      }
      Vectors.scale(Math.sqrt(0.5), row);
      rows.add(row);
    }
    for (int i = 0; i <= dimension; i++) {
      for (int j = 0; j <= dimension; j++) {
        if (!(Math.abs(twice[i][j]) <= noise[i] * noise[j])) {
          return Optional.empty();
        }
      }
    }
    return rows.isEmpty() ? Optional.empty() : Optional.of(rows);
  }

  /** The diagonal entry that is furthest above its rounding; −1 if none is. */
  private static int pivot(double[][] matrix, double[] noise) {
    int best = -1;
    double largest = 1;
    for (int i = 0; i < noise.length; i++) {
      double ratio = matrix[i][i] / (noise[i] * noise[i]);
      if (ratio > largest && Double.isFinite(ratio)) {
        largest = ratio;
        best = i;
      }
    }
    return best;
  }

  /** A multiple of (a, b). */
  private static double[] dense(Affine affine, double scale, int dimension) {
    double[] row = new double[dimension + 1];
    for (int k = 0; k < affine.size(); k++) {
      row[affine.coordinate(k)] = scale * affine.weight(k);
    }
    row[dimension] = scale * affine.constant();
    return row;
  }
}
