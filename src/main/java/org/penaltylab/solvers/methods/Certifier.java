package org.penaltylab.solvers.methods;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Checker;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.global.Engine;
import org.penaltylab.work.Lazy;

/** Proposes a run's point to the {@link Checker}, with multipliers where it needs them. */
final class Certifier {
  private final RunState run;
  private final Stepper stepper;
  private final boolean needsMultipliers;
  private final Lazy<Checker> checker;
  private final Lazy<Checker> ofFeasibility;
  private final Lazy<Engine> engine;

  /** For x_λ, or for x* if {@code lambda} is empty. */
  Certifier(RunState run, Stepper stepper, OptionalDouble lambda) {
    this.run = run;
    this.stepper = stepper;
    needsMultipliers = lambda.isEmpty() && run.setCount() > 0;
    Goal constrained = Goal.of(run.model.objective(), run.model.sets());
    ofFeasibility = new Lazy<>(() -> new Checker(constrained, Tolerances.FIRST_ORDER));
    checker =
        lambda.isEmpty() || run.setCount() == 0
            ? ofFeasibility
            : new Lazy<>(
                () ->
                    new Checker(
                        constrained.penalized(lambda.getAsDouble()), Tolerances.FIRST_ORDER));
    engine = new Lazy<>(() -> new Engine(run.model));
  }

  /**
   * The checker judges each variable on its own scale, and no method lands exactly on 0. So if x is
   * refused, it is proposed again with 0 for its entries below {@code negligible}.
   */
  Outcome minimiser(double[] x, double negligible) {
    Multipliers y =
        needsMultipliers
            ? stepper.multipliers(x).orElseGet(() -> byProjection(x))
            : Multipliers.NONE;
    Outcome asItIs = checker.get().minimiser(x, y);
    double[] rounded =
        Arrays.stream(x).map(entry -> Math.abs(entry) <= negligible ? 0 : entry).toArray();
    if (asItIs.converged() || Arrays.equals(rounded, x)) {
      return asItIs;
    }
    Outcome second = checker.get().minimiser(rounded, y);
    return second.converged() ? second : asItIs;
  }

  /** x* = Π(x* − ∇f(x*)/L), and that projection's multipliers are those of x*, divided by L. */
  private Multipliers byProjection(double[] x) {
    double smoothness = run.constants.smoothness();
    Outcome nearest =
        engine.get().project(Vectors.along(x, -1 / smoothness, run.model.objective().gradient(x)));
    return nearest.converged() ? nearest.multipliers().times(smoothness) : Multipliers.NONE;
  }

  boolean isFeasible(double[] x) {
    return ofFeasibility.get().isFeasible(x);
  }

  Outcome diverged(double[] x, String message) {
    return checker.get().diverged(x, message);
  }
}
