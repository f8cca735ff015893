package org.penaltylab.solvers.methods;

import java.util.OptionalDouble;
import org.penaltylab.solvers.methods.oracle.Iterate;
import org.penaltylab.solvers.methods.oracle.SparseOracle;

/** A method under way. It is only its step; {@link Driver} does the rest. */
abstract class Stepper {
  final RunState run;
  final SparseOracle oracle;
  final Iterate x;

  Stepper(RunState run) {
    this.run = run;
    this.oracle = run.oracle;
    this.x = run.x;
  }

  /** Comes before every epoch. Since the last one, x, λ and the shifts may have been changed. */
  void beginEpoch() {}

  abstract void step();

  /** ηλ at large λ: how far a standard step goes toward a set, as a share of the distance. */
  double share() {
    return 0.5;
  }

  /** The method's own proof that the point is near x*, if it keeps multipliers to give one. */
  OptionalDouble certifiedError(double[] point, StopTest test) {
    return OptionalDouble.empty();
  }
}
