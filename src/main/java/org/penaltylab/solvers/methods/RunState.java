package org.penaltylab.solvers.methods;

import java.util.List;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;

/** What the parts of one run share. */
final class RunState {
  final Model model;
  final MethodSettings recipe;
  final StepConstants constants;
  final Oracle oracle;
  final Iterate x;

  final long epochLength;

  RunState(Model model, MethodSettings recipe) {
    this.model = model;
    this.recipe = recipe;
    double[] start = recipe.startFor(model);
    constants = new StepConstants(model, start);
    Intersection penalized =
        recipe.algorithm() == Algorithm.PROJECTED
            ? new Intersection(model.dimension(), List.of())
            : model.sets();
    oracle = new Oracle(model.objective(), penalized, recipe.seed());
    x = new Iterate(start);
    epochLength = recipe.epochLength(model);
  }

  long setCount() {
    return model.sets().count();
  }

  /** Starts the method that runs inside this one. */
  Stepper startInner() {
    return recipe.base().start(this);
  }

  /** The user's step, or else the standard one, times the user's factor. */
  double step(double standard) {
    return recipe.get(Setting.STEP, standard) * recipe.get(Setting.STEP_FACTOR, 1);
  }

  /**
   * A step that goes at most the share c of the way to the drawn set, and at most half the way to
   * the drawn sample's minimum. What limits c is the noise that an epoch leaves: c/(2 − c) of the
   * snapshot's squared error.
   */
  double varianceReducedStep(double share) {
    double smoothness = constants.sampleSmoothness();
    double forSample = Math.min(0.5, share) / smoothness;
    double forBoth = Math.max(1, share) / (smoothness + oracle.lambda);
    return step(Math.min(share / oracle.lambda, Math.min(forSample, forBoth)));
  }

  /** 1/(L + λ). */
  double fullGradientStep() {
    return step(1 / (constants.smoothness() + oracle.lambda));
  }
}
