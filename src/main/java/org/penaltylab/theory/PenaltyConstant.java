package org.penaltylab.theory;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.kkt.Kkt;
import org.penaltylab.solvers.penalties.LogBarrier;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.solvers.penalties.PenaltyTerm;

/** The one constant that a textbook penalty's bounds need. Any valid multipliers keep them true. */
final class PenaltyConstant {
  private PenaltyConstant() {}

  /** K_g, λ* or N. */
  static Constant of(PenaltyTerm penalty, Outcome optimum) {
    if (penalty instanceof LogBarrier barrier) {
      return new Constant(
          Symbol.LOGARITHMS, barrier.logarithms(), 0, Origin.EXACT, "one for each finite end");
    }
    Symbol symbol = penalty.kind() == PenaltyKind.EXACT ? Symbol.THRESHOLD : Symbol.WRITTEN_K;
    Kkt kkt = Kkt.ofOptimum(penalty.model(), optimum);
    if (!kkt.exists()) {
      return Constant.none(symbol, "there is " + kkt.note());
    }
    double m = (double) penalty.model().sets().count();
    Measured value =
        symbol == Symbol.THRESHOLD
            ? new Measured(m * kkt.longest(), m * kkt.error())
            : writtenSquares(kkt, m);
    if (value.isMissing()) {
      return Constant.none(symbol, "as it is written, a constraint has no multiplier");
    }
    Origin origin =
        optimum.scope() != Scope.GLOBAL
            ? Origin.ESTIMATED
            : kkt.kind() == Kkt.Kind.LEAST ? Origin.EXACT : Origin.SAFE_BOUND;
    return Constant.of(symbol, value, origin, "from the multipliers at x*");
  }

  private static Measured writtenSquares(Kkt kkt, double m) {
    double norm = 0;
    double stretch = 0;
    for (long j : kkt.y().ids()) {
      double mu = kkt.written(j);
      norm = Math.hypot(norm, mu);
      stretch = Math.max(stretch, Math.abs(mu) / Vectors.norm(kkt.vector(j)));
    }
    return Measured.square(Math.sqrt(m) * norm, Math.sqrt(m) * stretch * kkt.error());
  }
}
