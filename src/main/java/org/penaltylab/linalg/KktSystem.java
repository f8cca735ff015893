package org.penaltylab.linalg;

import java.util.Optional;

/**
 * Solves (H + ρI)p + Aᵀq = b and Ap − q/w = r for one H and A, and changing weights w ≥ 0. A weight
 * of 0 leaves its row out, with q = 0.
 */
public interface KktSystem {
  /** A row with at most so many entries is always added to H. */
  int SHORT_ROW = 4;

  /** The cheaper of a dense and a sparse factorisation; empty if both pass the budget. */
  static Optional<KktSystem> plan(Curvature hessian, Rows rows, double budget) {
    double d = rows.columns();
    double dense =
        (d * d * d / 3 + rows.entries() * rows.rowCost() / (rows.isDense() ? 2 : 0.2)) / 7
            + 4 * d * d;
    Optional<KktSystem> sparse =
        rows.isDense() && rows.count() >= d
            ? Optional.empty()
            : SparseKkt.plan(hessian, rows, true, Math.min(budget, dense))
                .map(KktSystem.class::cast);
    return sparse.isPresent() || dense > budget ? sparse : Optional.of(new DenseKkt(hessian, rows));
  }

  /** Returns false if a pivot was lost in rounding, so that solves are only approximate. */
  boolean factor(double rho, double[] weights);

  /** Overwrites b with p, and r with q. */
  void solveInPlace(double[] b, double[] r);
}
