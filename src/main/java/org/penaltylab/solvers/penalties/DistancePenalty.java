package org.penaltylab.solvers.penalties;

import org.penaltylab.model.Model;
import org.penaltylab.solvers.global.Effort;
import org.penaltylab.solvers.ladder.Engine;

/** The paper's λh, which the engine solves as it stands. */
final class DistancePenalty extends PenaltyTerm {
  DistancePenalty(Model model) {
    super(PenaltyKind.DISTANCE, model);
  }

  @Override
  public double value(double[] x) {
    return model.sets().penalty(x);
  }

  @Override
  public double weight(double lambda) {
    return lambda;
  }

  /** √(2h) is a root mean square of distances, so it moves no further than x does. */
  @Override
  public double variation(double[] x, double distance) {
    return distance * (Math.sqrt(2 * value(x)) + distance / 2);
  }

  @Override
  public PenaltySolver solver(Engine engine) {
    return (lambda, optimum, known) -> engine.penalized(lambda, known, Effort.after(optimum.get()));
  }
}
