package org.penaltylab.solvers.penalties;

import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.ladder.Engine;

/** One penalty on one problem: F_λ = f + weight(λ)·P. Immutable. */
public abstract sealed class PenaltyTerm
    permits DistancePenalty, QuadraticPenalty, ExactPenalty, LogBarrier {
  final Model model;
  private final PenaltyKind kind;

  /** m, or 1 if there is no set. */
  final double m;

  PenaltyTerm(PenaltyKind kind, Model model) {
    this.kind = kind;
    this.model = model;
    m = (double) Math.max(1, model.sets().count());
  }

  public final PenaltyKind kind() {
    return kind;
  }

  public final Model model() {
    return model;
  }

  /** P(x); ∞ outside a barrier. */
  public abstract double value(double[] x);

  /** The factor of P in F_λ. */
  public double weight(double lambda) {
    return lambda / m;
  }

  /** F_λ(x), and f(x) for λ = 0. */
  public final double penalized(double lambda, double[] x) {
    return model.objective().value(x) + (lambda == 0 ? 0 : weight(lambda) * value(x));
  }

  /** The estimate of μⱼ from gⱼ(x) alone, for P = Σ p(gⱼ); NaN for any other P. */
  public final double multiplier(double lambda, long j, double[] x) {
    return model
        .sets()
        .function(j)
        .map(g -> g.sign() * weight(lambda) * slope(g, x))
        .orElse(Double.NaN);
  }

  /** p′(g(x)). */
  double slope(ConstraintFunction function, double[] x) {
    return Double.NaN;
  }

  /** How much P may differ within this distance of x. */
  public abstract double variation(double[] x, double distance);

  /** Whether P is known to be convex. */
  public boolean isConvex() {
    return model.sets().isConvex();
  }

  /** A solver with warm starts of its own, for one thread. */
  public abstract PenaltySolver solver(Engine engine);
}
