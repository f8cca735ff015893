package org.penaltylab.solvers.methods;

import java.util.Optional;
import java.util.OptionalDouble;
import org.penaltylab.solvers.Multipliers;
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

  /** The share of an error that an epoch removes, along a direction of this curvature. */
  double rate(double curvature) {
    return (double) run.epochLength * run.varianceReducedStep(share()) * curvature;
  }

  /** The epochs for which an outer method should leave the function as it is. */
  long roundLength(double curvature) {
    return 1;
  }

  /** Asks for no more momentum than suits this curvature, even if μ is smaller. */
  void limitMomentum(double curvature) {}

  /** Whether it follows the oracle's weights of the sets, and so lets an outer method set them. */
  boolean followsWeights() {
    return true;
  }

  /** The method's own estimate of the distance to x*, if it keeps multipliers to give one. */
  OptionalDouble estimatedError(double[] point, StopTest test) {
    return OptionalDouble.empty();
  }

  /** Those multipliers. */
  Optional<Multipliers> multipliers(double[] point) {
    return Optional.empty();
  }
}
