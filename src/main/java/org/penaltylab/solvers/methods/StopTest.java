package org.penaltylab.solvers.methods;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.methods.oracle.Projector;
import org.penaltylab.solvers.methods.oracle.StepConstants;
import org.penaltylab.work.Lazy;

/**
 * Decides when the judge is worth asking. It turns the residual of the optimality conditions into a
 * distance from the answer, which is a bound only if f is strongly convex and the sets are convex.
 */
final class StopTest {

  private final Model model;
  private final StepConstants constants;
  private final double[] start;
  private final double firstSlope;
  private final Lazy<Projector> projector;
  private double[] previous;

  StopTest(RunState run) {
    model = run.gauge;
    constants = run.constants;
    start = run.x.copy();
    previous = start;
    firstSlope = Vectors.norm(model.objective().gradient(start));
    projector = new Lazy<>(() -> new Projector(run.model));
  }

  boolean accepts(double error, double[] x) {
    return error <= negligible(x);
  }

  /** The distance that counts as none at x. */
  double negligible(double[] x) {
    return Limits.STOP_TOLERANCE * size(x);
  }

  /** The length of a first gradient step. */
  double firstStep() {
    return firstSlope / constants.sampleSmoothness();
  }

  /** ‖x‖; but an answer of 0 needs a scale too, and takes the run's own, up to 1. */
  private double size(double[] x) {
    double ofRun = Math.max(firstStep(), Vectors.distance(x, start));
    return Math.max(Vectors.norm(x), Math.min(1, ofRun));
  }

  /** The distance that a gradient of this length at x stands for: length/μ. */
  double errorOf(double length, double[] x) {
    double mu = constants.strongConvexity();
    if (mu > 0 || length == 0) {
      return length == 0 ? 0 : length / mu;
    }
    // Beside an L that is far too large any gradient looks small, so f's slopes have a say too.
    double slope = Math.max(firstSlope, Vectors.norm(model.objective().gradient(x)));
    double curvature = Limits.STOP_FLATNESS * constants.smoothness();
    return length / (slope > 0 ? Math.min(curvature, slope / size(x)) : curvature);
  }

  /** From x to x_λ. */
  double penalizedError(double[] x, double lambda) {
    double[] gradient = model.objective().gradient(x);
    double[] penaltyGradient = new double[x.length];
    model.sets().penalty(x, penaltyGradient);
    Vectors.addScaled(lambda, penaltyGradient, gradient);
    return errorOf(Vectors.norm(gradient), x);
  }

  /**
   * From x to x*, by how far a projected gradient step moves x. That takes Π, which the methods
   * exist to avoid, so the answer is ∞ until x has come to rest next to every set.
   */
  double constrainedError(double[] x) {
    double moved = Vectors.distance(x, previous);
    previous = x;
    if (!accepts(moved / Limits.STOP_SLACK_WEIGHT, x)
        || !accepts(rootSumOfSquaredDistances(x) / Limits.STOP_SLACK_WEIGHT, x)) {
      return Double.POSITIVE_INFINITY;
    }
    double smoothness = constants.smoothness();
    double[] next = Vectors.along(x, -1 / smoothness, model.objective().gradient(x));
    projector.get().project(next);
    // A gradient too small to change x in double precision proves nothing.
    double unseen = Vectors.EPSILON * Vectors.norm(x);
    return errorOf(2 * smoothness * (Vectors.distance(x, next) + unseen), x);
  }

  double rootSumOfSquaredDistances(double[] x) {
    return Math.sqrt(2 * model.sets().penalty(x) * (double) model.sets().count());
  }
}
