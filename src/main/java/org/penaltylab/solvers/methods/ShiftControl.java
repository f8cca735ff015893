package org.penaltylab.solvers.methods;

import org.penaltylab.model.LinearModel;

/**
 * Steers λ and κ of {@link ShiftedSets}. One set weighs λ/m, so a small λ slows the shifts, and a
 * large one shortens the inner steps. Each choice is judged over a window long enough for the inner
 * method to answer it; windows grow with λ, so λ cannot outrun the inner method.
 */
final class ShiftControl {

  private final RunState run;
  private final Stepper inner;
  private final double curvature;
  private final boolean steersPenalty;
  private double kappa;
  private int rounds;
  private double moves;
  private double residuals;
  private double lastMean = Double.NaN;

  ShiftControl(RunState run, Stepper inner) {
    this.run = run;
    this.inner = inner;
    MethodSettings settings = run.settings;
    kappa = settings.get(Setting.KAPPA, Limits.SHIFTS_KAPPA);
    double typical =
        run.model.objective() instanceof LinearModel
            ? run.constants.sampleSmoothness() / run.model.dimension()
            : run.constants.smoothness();
    curvature = Math.max(run.constants.strongConvexity(), Limits.SHIFTS_FLATTEST * typical);
    inner.limitMomentum(curvature);
    // A fixed step is safe only for the λ that it was chosen for.
    steersPenalty = !settings.has(Setting.PENALTY) && !settings.has(Setting.STEP);
    double standard = steersPenalty ? Math.max(least(), balancedPenalty()) : smoothness();
    run.oracle.lambda = run.setCount() == 0 ? 0 : settings.get(Setting.PENALTY, standard);
  }

  private double smoothness() {
    return run.sampled ? run.constants.sampleSmoothness() : run.constants.smoothness();
  }

  /** Below this a smaller λ buys no longer step. */
  private double least() {
    return Math.max(1, 2 * inner.share() - 1) * smoothness();
  }

  /** Up to this λ the inner method is faster than the shifts can be, if the sets are many. */
  private double balancedPenalty() {
    return inner.share()
        * (double) Math.min(run.setCount(), run.epochLength)
        * curvature
        / Limits.SHIFTS_KAPPA;
  }

  /** In epochs. */
  long roundLength() {
    return run.settings.has(Setting.EPOCHS_PER_ROUND)
        ? run.settings.epochsPerRound()
        : inner.roundLength(curvature);
  }

  double kappa() {
    return kappa;
  }

  /** Takes a round's ‖x − x_prev‖² and Σ ‖∇hⱼ(x + sⱼ) − sⱼ‖². */
  void observe(double move, double residual) {
    moves += move;
    residuals += residual;

    double innerRate = Math.min(kappa, (double) roundLength() * inner.rate(curvature));
    if (++rounds * innerRate < Limits.SHIFTS_WINDOW) {
      return;
    }
    double mean = (moves + residuals) / rounds;
    double rate = Math.log(lastMean / mean) / (2.0 * rounds);
    double lead = Math.sqrt(moves / residuals) / kappa;
    if (mean > Limits.SHIFTS_ALARMING_GROWTH * lastMean && !run.settings.has(Setting.KAPPA)) {
      kappa = Math.max(Limits.SHIFTS_LEAST_KAPPA, kappa / 2);
    }
    lastMean = mean;
    if (rate < Limits.SHIFTS_SLOW * innerRate && lead < Limits.SHIFTS_X_LEADS) {
      changePenalty(2 * run.oracle.lambda);
    } else if (rate < innerRate
        && lead > Limits.SHIFTS_X_RUNS_ALONE
        && run.oracle.lambda > least()) {
      changePenalty(Math.max(least(), run.oracle.lambda / 2));
    }
    rounds = 0;
    moves = 0;
    residuals = 0;
  }

  /** The multipliers λsⱼ/m stay as they are. */
  private void changePenalty(double lambda) {
    if (steersPenalty) {
      double ratio = run.oracle.lambda / lambda;
      run.oracle.forEachSet(set -> set.blendShift(ratio, 0));
      run.oracle.lambda = lambda;
      lastMean = Double.NaN;
    }
  }
}
