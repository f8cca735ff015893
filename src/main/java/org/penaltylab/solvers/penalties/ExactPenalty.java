package org.penaltylab.solvers.penalties;

import java.util.Arrays;
import java.util.Optional;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Known;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.ladder.Engine;

/**
 * (λ/m) Σ dist(x, Xⱼ). Its slope across a boundary is λ/m, so x* minimises F_λ once that exceeds
 * every multiplier's length (Nocedal and Wright, Numerical Optimization, section 17.2).
 */
final class ExactPenalty extends PenaltyTerm {
  ExactPenalty(Model model) {
    super(PenaltyKind.EXACT, model);
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (Constraints family : model.sets().families()) {
      for (long j = 0; j < family.count(); j++) {
        sum += family.distance(j, x);
      }
    }
    return sum;
  }

  @Override
  public double variation(double[] x, double distance) {
    return m * distance;
  }

  @Override
  public PenaltySolver solver(Engine engine) {
    return new ExactPenaltySolver(this, engine);
  }

  /** P with a subgradient. */
  Objective asObjective() {
    return new Objective() {
      @Override
      public int dimension() {
        return model.dimension();
      }

      @Override
      protected String describe() {
        return "the sum of the distances";
      }

      @Override
      public double value(double[] x) {
        return ExactPenalty.this.value(x);
      }

      @Override
      public void gradient(double[] x, double[] out) {
        Arrays.fill(out, 0);
        for (Constraints family : model.sets().families()) {
          for (long j = 0; j < family.count(); j++) {
            double distance = family.distance(j, x);
            if (distance > 0) {
              family.addResidual(j, x, 1 / distance, out);
            }
          }
        }
      }

      @Override
      public boolean isDifferentiable() {
        return false;
      }

      @Override
      public Optional<Known> lowerBound() {
        return Optional.of(new Known(0, false));
      }
    };
  }
}
