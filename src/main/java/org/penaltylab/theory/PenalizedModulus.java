package org.penaltylab.theory;

import java.util.Arrays;
import java.util.Optional;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Spectrum;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.SetRow;

/**
 * μ_λ, a modulus of strong convexity of f + λh. Only equations add to it, since h is flat inside
 * any other set. For a quadratic f it is the smallest eigenvalue of ∇²f + (λ/m) Σ aⱼaⱼᵀ over the
 * equations; for another, μI stands for ∇²f; beyond a few hundred variables it is μ.
 */
final class PenalizedModulus {
  private static final int MOST_VARIABLES = 300;
  private static final int MOST_SETS = 100_000;

  private PenalizedModulus() {}

  static Measured of(Model model, Constant mu, double lambda) {
    int d = model.dimension();
    Intersection sets = model.sets();
    if (!mu.exists()
        || d > MOST_VARIABLES
        || sets.count() > MOST_SETS
        || !sets.continua().isEmpty()) {
      return new Measured(mu.value(), mu.error());
    }
    var sum = new Curvature(d);
    Objective f = model.objective();
    Optional<Curvature> hessian =
        f.isQuadratic() && mu.origin() != Origin.GIVEN
            ? f.hessian(new double[d])
            : Optional.empty();
    hessian.ifPresentOrElse(sum::add, () -> sum.addIdentity(mu.value()));
    var equations = new RowsBuilder();
    for (long j = 0; j < sets.count(); j++) {
      SetRow.of(sets, j)
          .filter(row -> row.lower() == row.upper())
          .ifPresent(row -> row.family().writeRow(row.index(), equations));
    }
    double[] weights = new double[equations.count()];
    Arrays.fill(weights, lambda / (double) sets.count());
    sum.addGram(equations.build(d), weights);
    Spectrum spectrum = Spectrum.of(sum);
    double rounding = 8 * Math.sqrt(d) * Vectors.EPSILON * spectrum.largest();
    return spectrum.smallest() - rounding > mu.value()
        ? new Measured(spectrum.smallest(), rounding + mu.error())
        : new Measured(mu.value(), mu.error());
  }
}
