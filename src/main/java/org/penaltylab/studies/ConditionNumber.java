package org.penaltylab.studies;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Lanczos;
import org.penaltylab.linalg.NewtonSystem;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Spectrum;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Differences;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.SetRow;
import org.penaltylab.solvers.kkt.Kkt;

/**
 * The condition number of ∇²F_λ at x_λ: from all eigenvalues in few variables, and else from
 * Lanczos steps on the matrix and on its inverse, which estimate it from below.
 */
public final class ConditionNumber {
  private static final int MOST_EXACT = 200;

  /** Beyond this ratio, the rounding of the largest eigenvalue eats into the smallest. */
  private static final double RESOLVED = 1e10;

  record Ends(double smallest, double largest) {}

  private final Model model;
  private final double[] x;
  private final Curvature ofObjective;
  private final Multipliers y;
  private final Rows pulling;

  private ConditionNumber(Model model, double lambda, Outcome at) {
    this.model = model;
    x = at.x();
    ofObjective = model.objective().hessian(x).orElseGet(this::differenced);
    Kkt kkt = Kkt.ofPenalized(model, lambda, at);
    y = kkt.y();
    var builder = new RowsBuilder();
    for (long id : kkt.setsThatMatter()) {
      // An equation has curvature on both sides, so it counts even where it happens to hold.
      SetRow.of(model.sets(), id)
          .filter(row -> row.lower() == row.upper() || y.isActive(id))
          .ifPresent(row -> row.family().writeRow(row.index(), builder));
    }
    pulling = builder.build(x.length);
  }

  /** ∞ if the matrix is singular; NaN without an x_λ, or if f has corners. */
  public static double at(Model model, double lambda, Outcome at) {
    if (!at.converged() || !model.objective().isDifferentiable()) {
      return Double.NaN;
    }
    if (!model.sets().continua().isEmpty()) {
      return at.finite()
          .map(finite -> at(finite.model(), lambda, finite.outcome()))
          .orElseGet(() -> at(model.over(List.of()), lambda, at));
    }
    var condition = new ConditionNumber(model, lambda, at);
    return ratio(condition::ends, lambda / (double) Math.max(1, model.sets().count()));
  }

  /** Of a matrix that is given for any limit on the curvature along one normal, up to its own. */
  static double ratio(DoubleFunction<Ends> withLimit, double own) {
    double weight = own;
    Ends ends = withLimit.apply(weight);
    double smallest = ends.smallest;
    // The smallest rises with the weight, to a limit that a lower weight shows with more digits.
    Ends lower = ends;
    for (int k = 0; k < 4 && weight > 0 && lower.largest > RESOLVED * lower.smallest; k++) {
      weight /= 1000;
      lower = withLimit.apply(weight);
      smallest = Math.max(lower.smallest, ends.smallest - 64 * Vectors.EPSILON * ends.largest);
    }
    return Double.isNaN(ends.largest)
        ? Double.NaN
        : smallest > 0 ? ends.largest / smallest : Double.POSITIVE_INFINITY;
  }

  private Curvature differenced() {
    Objective f = model.objective();
    return x.length <= MOST_EXACT
        ? Differences.matrix(f, x)
        : Differences.operator(f, x, Math.max(1, Vectors.largest(x)));
  }

  /** With each set pulled as at x_λ, but with this weight in place of λ/m. */
  private Ends ends(double weight) {
    var sum = new Curvature(x.length);
    sum.add(ofObjective);
    if (weight > 0) {
      double[] weights = new double[pulling.count()];
      Arrays.fill(weights, weight);
      sum.addGram(pulling, weights);
      for (Multipliers.OfSet other : y.others()) {
        double[] foot = new double[x.length];
        other.set().project(x, foot);
        double[] outside = Vectors.along(foot, 1 / weight, other.multiplier());
        if (other.set().distance(0, outside) > 0) {
          other.set().addCurvature(outside, weight, sum);
        }
      }
    }
    return endsOf(sum);
  }

  static Ends endsOf(Curvature sum) {
    int d = sum.size();
    if (!Vectors.isFinite(sum.diagonal())) {
      return new Ends(Double.NaN, Double.NaN);
    }
    if (sum.isDiagonal() || d <= MOST_EXACT) {
      Spectrum spectrum = Spectrum.of(sum);
      return new Ends(spectrum.smallest(), spectrum.largest());
    }
    double largest = Lanczos.largest(d, sum::times);
    var system = new NewtonSystem(d);
    system.set(new Curvature(d), sum, largest);
    double smallest = 1 / Lanczos.largest(d, v -> system.solve(v, 1e-5));
    return new Ends(
        system.isDamped() || !(smallest > 64 * Vectors.EPSILON * largest) ? 0 : smallest, largest);
  }
}
