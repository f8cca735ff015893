package org.penaltylab;

import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.ReportHtml;
import org.penaltylab.theory.Constant;
import org.penaltylab.theory.ProblemConstants;

/**
 * The constants of the bounds, each with its origin: exact, safe bound, along the path, estimated
 * or given by the user. One that does not exist has the value NaN, and says why.
 */
public final class Constants implements Showable {
  private final ProblemConstants constants;

  Constants(ProblemConstants constants) {
    this.constants = constants;
  }

  /** L: ‖∇f(x) − ∇f(y)‖ ≤ L‖x − y‖. */
  public Constant smoothness() {
    return constants.smoothness();
  }

  /** μ: f − (μ/2)‖x‖² is convex. */
  public Constant strongConvexity() {
    return constants.strongConvexity();
  }

  /** γ: 2h(x) ≥ γ·dist²(x, X). */
  public Constant gamma() {
    return constants.gamma();
  }

  /** g = ‖∇f(x*)‖. */
  public Constant gradientNorm() {
    return constants.gradientNorm();
  }

  /** G = ¼ inf ‖∇f‖² over X, taken at the projections of the path. */
  public Constant leastGradient() {
    return constants.leastGradient();
  }

  /** Δ = f* − inf f. */
  public Constant delta() {
    return constants.delta();
  }

  /**
   * K = m Σ‖yⱼ‖², over the multipliers of least norm at x*.
   *
   * @since 0.2
   */
  public Constant multiplierNorm() {
    return constants.multiplierNorm().get();
  }

  @Override
  public View view() {
    return new View.Html(ReportHtml.of(constants));
  }

  @Override
  public String toString() {
    return constants.toString();
  }
}
