package org.penaltylab.solvers.local;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.PreciseMatrix;
import org.penaltylab.linalg.Spectrum;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Tolerances;

/** What is learnt of f's Hessian, kept for as long as it is the same everywhere. */
public final class Conditioning {

  /** Shared, since an enumeration checks one f over thousands of choices of sets. */
  private static final Map<Objective, Boolean> OF_QUADRATICS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Objective f;
  private double modulus = Double.NaN;
  private @Nullable PreciseMatrix precise;

  public Conditioning(Objective f) {
    this.f = f;
  }

  /** A lower bound on f's curvature everywhere, by Gershgorin's discs; 0 if they give none. */
  public double modulus(double[] x) {
    if (Double.isNaN(modulus)) {
      if (f instanceof LinearModel fit) {
        modulus = fit.intercept() < 0 && fit.ridge() > 0 ? fit.ridge() : ofData(fit);
      } else {
        modulus =
            f.isQuadratic() ? Math.max(0, f.hessian(x).map(Spectrum::lowerBound).orElse(0.0)) : 0;
      }
    }
    return modulus;
  }

  /** The least eigenvalue of a small least-squares fit, if rounding has no say in it. */
  private static double ofData(LinearModel fit) {
    if (!fit.isQuadratic() || fit.dimension() > Limits.MOST_FOR_EIGENVALUES) {
      return 0;
    }
    double least = fit.strongConvexity().orElseThrow().value();
    return least > Math.sqrt(Tolerances.WELL_CONDITIONED) * fit.smoothness().orElseThrow().value()
        ? least
        : 0;
  }

  PreciseMatrix precise(Curvature hessian) {
    if (precise == null || !f.isQuadratic()) {
      precise = PreciseMatrix.of(hessian);
    }
    return precise;
  }

  /**
   * Whether the data hold curvature that double precision loses. Columns that depend on each other
   * exactly, as indicators do, hold none.
   */
  public boolean needsPrecision(Curvature hessian) {
    if (!hessian.hasGramTerms()) {
      return false;
    }
    Boolean known = OF_QUADRATICS.get(f);
    if (known == null) {
      known =
          !hessian.staysDefiniteWithout(Tolerances.WELL_CONDITIONED)
              && (!f.isQuadratic() || hasSmallPivot(precise(hessian).copy()));
      if (f.isQuadratic()) {
        OF_QUADRATICS.put(f, known);
      }
    }
    return known;
  }

  private static boolean hasSmallPivot(PreciseMatrix matrix) {
    double[] diagonal = new double[matrix.size()];
    Arrays.setAll(diagonal, i -> matrix.diagonal(i) == 0 ? 1 : matrix.diagonal(i));
    IntStream.range(0, diagonal.length)
        .forEach(i -> matrix.addDiagonal(i, Tolerances.PRECISE_NOISE * diagonal[i]));
    double dependent = Tolerances.PRECISE_NOISE * Limits.PIVOT_MARGIN * diagonal.length;
    return matrix
        .cholesky()
        .map(
            factor ->
                IntStream.range(0, diagonal.length)
                    .mapToDouble(i -> factor.pivot(i) / diagonal[i])
                    .anyMatch(
                        share ->
                            share > dependent && share < Math.sqrt(Tolerances.WELL_CONDITIONED)))
        .orElse(true);
  }
}
