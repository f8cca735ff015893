package org.penaltylab.solvers.methods;

import java.util.List;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.methods.oracle.Iterate;
import org.penaltylab.solvers.methods.oracle.SparseOracle;
import org.penaltylab.solvers.methods.oracle.StepConstants;

/** What the parts of one run share. */
final class RunState {
  final Model model;
  final MethodSettings settings;
  final StepConstants constants;
  final Intersection penalizedSets;
  final SparseOracle oracle;
  final Iterate x;
  final boolean sampled;
  final boolean makesNoPass;

  /** The model, or a small sample of it if no pass is made: it gives the run its scales. */
  final Model gauge;

  final long epochLength;

  /** Whether the settings of the step size have been read, and so have an effect. */
  boolean askedForStep;

  /** If the method {@code projects} on X, the oracle has no sets. */
  RunState(
      Model model,
      MethodSettings settings,
      boolean sampled,
      boolean projects,
      boolean makesNoPass) {
    this.makesNoPass = makesNoPass;
    gauge = makesNoPass ? model.overMembers(model.sets().draws(Limits.SETS_FOR_A_SCALE, 0)) : model;
    this.model = model;
    this.settings = settings;
    this.sampled = sampled;
    double[] start = settings.startFor(model);
    constants = new StepConstants(gauge, start);
    penalizedSets = projects ? new Intersection(model.dimension(), List.of()) : model.sets();
    oracle = new SparseOracle(model.objective(), penalizedSets, settings.seed());
    x = new Iterate(start);
    epochLength = epochLength(model, sampled, makesNoPass);
  }

  /** max(n, m) sampled steps, or one step of a method that takes whole gradients. */
  static long epochLength(Model model, boolean sampled, boolean makesNoPass) {
    return sampled
        ? Math.max(
            StepConstants.samples(model), makesNoPass ? Limits.DRAWN_EPOCH : model.sets().count())
        : 1;
  }

  long setCount() {
    return model.sets().count();
  }

  /** The user's step, or else the standard one, times the user's factor. */
  double step(double standard) {
    askedForStep = true;
    return settings.get(Setting.STEP, standard) * settings.get(Setting.STEP_FACTOR, 1);
  }

  /**
   * A step that goes at most the share c of the way to the drawn set, and at most half the way to
   * the drawn sample's minimum. What limits c is the noise that an epoch leaves: c/(2 − c) of the
   * snapshot's squared error.
   */
  double varianceReducedStep(double share) {
    double smoothness = constants.sampleSmoothness();
    double forSample = Math.min(0.5, share) / smoothness;
    double forBoth = Math.max(1, share) / (smoothness + drawnPenalty());
    return step(Math.min(share / drawnPenalty(), Math.min(forSample, forBoth)));
  }

  /** The most weight that a drawn set can have: λ, or λ/θ under importance sampling. */
  double drawnPenalty() {
    return oracle.lambda / settings.uniformShare();
  }

  /** 1/(L + λ). */
  double fullGradientStep() {
    return step(1 / (constants.smoothness() + oracle.lambda));
  }
}
