package org.penaltylab;

import org.penaltylab.solvers.methods.UserMethod;
import org.penaltylab.solvers.methods.oracle.StepConstants;

/**
 * What {@linkplain PenaltyLab#method your own method} may ask of F_λ = (1/n) Σ fᵢ + (λ/m) Σ hⱼ,
 * where ∇hⱼ(x) = x − Πⱼx. It belongs to one run, whose trace counts the calls. No call changes the
 * array that it is given, and each returns a new one, so it costs at least O(d).
 *
 * @since 0.2
 */
public final class Oracle {
  private final UserMethod.Context run;

  Oracle(UserMethod.Context run) {
    this.run = run;
  }

  /**
   * A uniform i from 0 to n − 1. The k-th is that of the k-th step of {@code sgd()} with the same
   * seed.
   */
  public int drawSample() {
    return run.oracle().drawSample();
  }

  /**
   * A uniform j from 0 to m − 1, likewise. Without sets it is 0, and stands for the whole space.
   */
  public long drawSet() {
    return run.oracle().drawSet();
  }

  /** ∇fᵢ(x), with the l2 term if f has one. It counts as one gradient call. */
  public double[] gradient(int i, double[] x) {
    return run.oracle().gradient(i, x);
  }

  /** ∇f(x). It counts as n gradient calls. */
  public double[] gradient(double[] x) {
    return run.oracle().gradient(x);
  }

  /** Πⱼx, the nearest point of set j. It counts as one projection. */
  public double[] project(long j, double[] x) {
    return run.oracle().project(j, x);
  }

  /** Πx, the nearest point of X, warm-started from the last call. It counts as m projections. */
  public double[] project(double[] x) {
    return run.oracle().project(x);
  }

  /** ∇h(x) = (1/m) Σ (x − Πⱼx). It counts as m projections. */
  public double[] penaltyGradient(double[] x) {
    return run.oracle().penaltyGradient(x);
  }

  /** d. */
  public int dimension() {
    return run.model().dimension();
  }

  /** n: the rows of the data for logistic loss and least squares, and 1 for any other f. */
  public int samples() {
    return StepConstants.samples(run.model());
  }

  /** m. */
  public long sets() {
    return run.model().sets().count();
  }

  /** λ as it is now; {@code increasingPenalty} and {@code shiftedSets} change it between epochs. */
  public double lambda() {
    return run.lambda();
  }

  /** L, the smoothness of f; an estimate where the form of f gives none. Never 0. */
  public double smoothness() {
    return run.constants().smoothness();
  }

  /** L_max, the largest smoothness of one fᵢ. Never 0. */
  public double sampleSmoothness() {
    return run.constants().sampleSmoothness();
  }

  /** μ, the strong convexity of f, or 0 if none is known. */
  public double mu() {
    return run.constants().strongConvexity();
  }

  /** k, the number of steps before this one. */
  public long steps() {
    return run.steps();
  }

  /**
   * The step size to take: {@code standard}, or the method's {@code .step(…)}, times its {@code
   * .stepFactor(…)}. Only through this call can those settings and a tuned race reach your step.
   */
  public double stepSize(double standard) {
    return run.step(standard);
  }
}
