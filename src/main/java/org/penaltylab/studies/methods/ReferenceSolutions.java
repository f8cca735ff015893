package org.penaltylab.studies.methods;

import org.penaltylab.solvers.Outcome;

/** The exact answers against which methods are measured. */
final class ReferenceSolutions {
  private ReferenceSolutions() {}

  /** The point found, or else an error that says who needs it and why there is none. */
  static double[] solved(Outcome outcome, String user, String point) {
    if (!outcome.converged()) {
      throw new IllegalArgumentException(
          "%s needs %s, and the exact solve ended as %s. %s"
              .formatted(user, point, outcome.status(), outcome.message()));
    }
    return outcome.x();
  }
}
