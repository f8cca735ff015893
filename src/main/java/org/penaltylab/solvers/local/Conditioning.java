package org.penaltylab.solvers.local;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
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
        modulus = fit.intercept() < 0 && fit.ridge() > 0 ? fit.ridge() : 0;
      } else {
        modulus =
            f.isQuadratic() ? Math.max(0, f.hessian(x).map(Spectrum::lowerBound).orElse(0.0)) : 0;
      }
    }
    return modulus;
  }

  PreciseMatrix precise(Curvature hessian) {
    if (precise == null || !f.isQuadratic()) {
      precise = PreciseMatrix.of(hessian);
    }
    return precise;
  }

  /** Whether the data may hold curvature that double precision loses. */
  public boolean needsPrecision(Curvature hessian) {
    if (!hessian.hasGramTerms()) {
      return false;
    }
    Boolean known = OF_QUADRATICS.get(f);
    if (known == null) {
      known = !hessian.staysDefiniteWithout(Tolerances.WELL_CONDITIONED);
      if (f.isQuadratic()) {
        OF_QUADRATICS.put(f, known);
      }
    }
    return known;
  }
}
