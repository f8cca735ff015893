package org.penaltylab.solvers.methods;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.judge.Judge;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.work.Lazy;

/** Proposes a run's point to the {@link Judge}, with multipliers where it needs them. */
final class Certifier {
  private final RunState run;
  private final Stepper stepper;
  private final boolean needsMultipliers;
  private final Lazy<Judge> judge;
  private final Lazy<Judge> ofFeasibility;
  private final Lazy<Engine> engine;

  /** For x_λ, or for x* if {@code lambda} is empty. */
  Certifier(RunState run, Stepper stepper, OptionalDouble lambda) {
    this.run = run;
    this.stepper = stepper;
    needsMultipliers = lambda.isEmpty() && run.setCount() > 0;
    Goal constrained = Goal.of(run.model.objective(), run.model.sets());
    ofFeasibility = new Lazy<>(() -> Judge.ofRuns(constrained));
    judge =
        lambda.isEmpty() || run.setCount() == 0
            ? ofFeasibility
            : new Lazy<>(() -> Judge.ofRuns(constrained.penalized(lambda.getAsDouble())));
    engine = new Lazy<>(() -> new Engine(run.model));
  }

  /**
   * The judge judges each variable on its own scale, and no method lands exactly on 0. So if x is
   * refused, it is proposed again with 0 for its entries below {@code negligible}.
   */
  Outcome minimiser(double[] x, double negligible) {
    Multipliers y =
        needsMultipliers
            ? stepper.multipliers(x).orElseGet(() -> byProjection(x))
            : Multipliers.NONE;
    Outcome asItIs = judge.get().of(new Certificate.Minimiser(x, y));
    double[] rounded =
        Arrays.stream(x).map(entry -> Math.abs(entry) <= negligible ? 0 : entry).toArray();
    if (asItIs.converged() || Arrays.equals(rounded, x)) {
      return asItIs;
    }
    Outcome second = judge.get().of(new Certificate.Minimiser(rounded, y));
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

  Outcome withoutProjection(double[] x, Outcome projection, Message message) {
    return judge.get().withoutProjection(x, projection, message);
  }

  Outcome diverged(double[] x, Message message) {
    return judge.get().diverged(x, message);
  }
}
