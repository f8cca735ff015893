package org.penaltylab.solvers;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Lazy;
import org.penaltylab.model.Model;

/**
 * Checks the optimality conditions on all sets, and turns their residual into a distance from the
 * answer. That distance is a bound if f is strongly convex and the sets are convex.
 */
final class StopTest {
  /** Of the distance to the answer, relative to the size of x. */
  static final double TOLERANCE = 1e-8;

  /** Sets that meet at a narrow angle put x further from X than from any one of them. */
  static final double SLACK_WEIGHT = 100;

  /** The μ/L that stands in where no μ is known. */
  private static final double FLATNESS = 1e-3;

  private final Model model;
  private final StepConstants constants;
  private final double[] start;
  private final Lazy<Projector> projector;
  private double[] previous;

  StopTest(RunState run) {
    model = run.model;
    constants = run.constants;
    start = run.x.copy();
    previous = start;
    projector = new Lazy<>(() -> new Projector(run.model));
  }

  boolean accepts(double error, double[] x) {
    return error <= TOLERANCE * size(x);
  }

  private double size(double[] x) {
    return Math.max(Vectors.norm(x), Vectors.distance(x, start));
  }

  private double curvature() {
    double mu = constants.strongConvexity();
    return mu > 0 ? mu : FLATNESS * constants.smoothness();
  }

  /** ‖∇F‖/μ. */
  double errorOf(double[] gradient) {
    return Vectors.norm(gradient) / curvature();
  }

  /** From x to x_λ. */
  double penalizedError(double[] x, double lambda) {
    double[] gradient = model.objective().gradient(x);
    double[] pull = new double[x.length];
    model.sets().penalty(x, pull);
    Vectors.addScaled(lambda, pull, gradient);
    return errorOf(gradient);
  }

  /**
   * From x to x*, by how far a projected gradient step moves x. That takes Π, which the methods
   * exist to avoid, so the answer is ∞ until x has come to rest next to every set.
   */
  double constrainedError(double[] x) {
    double moved = Vectors.distance(x, previous);
    previous = x;
    if (!accepts(moved / SLACK_WEIGHT, x)
        || !accepts(rootSumOfSquaredDistances(x) / SLACK_WEIGHT, x)) {
      return Double.POSITIVE_INFINITY;
    }
    double smoothness = constants.smoothness();
    double[] next = Vectors.along(x, -1 / smoothness, model.objective().gradient(x));
    projector.get().project(next);
    // A gradient too small to change x in double precision proves nothing.
    double unseen = Vectors.EPSILON * Vectors.norm(x);
    return 2 * smoothness / curvature() * (Vectors.distance(x, next) + unseen);
  }

  double rootSumOfSquaredDistances(double[] x) {
    return Math.sqrt(2 * model.sets().penalty(x) * (double) model.sets().count());
  }
}
