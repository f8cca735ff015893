package org.penaltylab.theory;

import java.util.Map;
import org.penaltylab.solvers.Scope;

/**
 * A measured point as the bounds see it.
 *
 * @param scope how sure it is that x* and x_λ are global minimisers
 * @param epsilon F_λ(x) − Opt_λ; missing for x_λ itself
 * @param trialGap f* − F_λ(z) at Remark 1's point z, if it was measured
 * @param previous the quantities at the next smaller λ, if there is one
 */
public record Observation(
    PathPoint point,
    Scope scope,
    Measured epsilon,
    Measured trialGap,
    Map<Quantity, Measured> previous) {

  /** What varies from point to point: λ, or ε at a fixed λ. */
  public Symbol axis() {
    return epsilon.isMissing() ? Symbol.LAMBDA : Symbol.EPSILON;
  }

  /** Its place on that axis. */
  public double position() {
    return epsilon.isMissing() ? point.lambda() : epsilon.value();
  }

  /** How sure it is that the quantity is the one that the theorems speak of. */
  public Scope scope(Quantity quantity) {
    boolean projects = quantity == Quantity.DIST_TO_SET_SQ || quantity == Quantity.PROJECTED_GAP;
    return point.projection().filter(p -> projects).map(p -> scope.and(p.scope())).orElse(scope);
  }
}
