package org.penaltylab.model;

import java.util.Optional;

/**
 * Where the solvers begin, and whether they may look elsewhere.
 *
 * @param point the user's start, if there is one; shared, and nobody may change it
 * @param local whether only the minimiser reached from the start is wanted
 */
public record Start(Optional<double[]> point, boolean local) {
  public static final Start ANYWHERE = new Start(Optional.empty(), false);

  public Start at(double[] x) {
    return new Start(Optional.of(x.clone()), local);
  }

  public Start locally() {
    return new Start(point, true);
  }
}
