package org.penaltylab.solvers.global;

import java.util.Optional;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Outcome;

/**
 * Carries a start down its own well. Where f is not convex a Newton step may land in any other, so
 * these steps minimise f + (ρ/2)‖x − xₖ‖² (Rockafellar, 1976), with ρ above the bend that is met.
 * They end once they shrink although ρ falls, which is where Newton's method is safe.
 */
final class ProximalSteps {

  private ProximalSteps() {}

  /** Where the steps end. */
  static double[] from(Search search, double[] start) {
    Model model = search.model;
    Objective f = model.objective();
    double[] x = start;
    double weight =
        Vectors.norm(f.gradient(x)) / (Limits.PROXIMAL_FIRST_STEP * Math.max(1, Vectors.norm(x)));
    double last = 0;
    for (int step = 0;
        step < Limits.PROXIMAL_MOST_STEPS && weight > 0 && Double.isFinite(weight);
        step++) {
      double[] next = minimiser(search, new Anchored(f, x, weight), x).orElse(x);
      double[] move = Vectors.difference(next, x);
      double length = Vectors.norm(move);
      if (!(length > 0) || !Evaluation.isDefined(f, next)) {
        break;
      }
      double bend =
          Vectors.dot(Vectors.difference(f.gradient(next), f.gradient(x)), move) / length / length;
      x = next;
      // The first step may be the long way to X.
      if (step > 1 && bend >= 0 && length < last / 2) {
        break;
      }
      last = length;
      weight = Math.max(weight / Limits.PROXIMAL_RELEASE, -Limits.PROXIMAL_RELEASE * bend);
    }
    return x;
  }

  /** A step on the way needs no status, so a descent that nobody judges will do. */
  private static Optional<double[]> minimiser(Search search, Objective anchored, double[] x) {
    Goal goal = search.goal.minimizing(anchored);
    try {
      return search
          .solver
          .roughDescent(goal)
          .map(rough -> rough.apply(x))
          .or(
              () ->
                  Optional.of(
                          search
                              .solver
                              .descents(goal, false, x.clone())
                              .apply(goal.inverseWeight()))
                      .filter(Outcome::converged)
                      .map(Outcome::x));
    } catch (NotFinite outsideTheDomain) {
      return Optional.empty();
    }
  }

  private static final class Anchored extends Objective {
    private final Objective f;
    private final double[] anchor;
    private final double weight;

    Anchored(Objective f, double[] anchor, double weight) {
      this.f = f;
      this.anchor = anchor;
      this.weight = weight;
    }

    @Override
    public int dimension() {
      return anchor.length;
    }

    @Override
    protected String describe() {
      return f.name();
    }

    @Override
    public double value(double[] x) {
      return f.value(x) + weight / 2 * Vectors.squaredDistance(x, anchor);
    }

    @Override
    public void gradient(double[] x, double[] out) {
      f.gradient(x, out);
      Vectors.addScaled(weight, Vectors.difference(x, anchor), out);
    }

    @Override
    public double gradientError(double[] x) {
      return f.gradientError(x);
    }

    @Override
    public Optional<Curvature> hessian(double[] x) {
      Optional<Curvature> hessian = f.hessian(x);
      hessian.ifPresent(sum -> sum.addIdentity(weight));
      return hessian;
    }

    @Override
    public boolean isQuadratic() {
      return f.isQuadratic();
    }
  }
}
