package org.penaltylab.solvers.methods;

import java.util.Arrays;
import org.penaltylab.linalg.Vectors;

/**
 * Algorithm 2. Round k runs the inner method on F_λₖ, which gives yᵏ; then xᵏ⁺¹ = yᵏ − ω∇h(yᵏ).
 * That last move opens the next round, so the point that a round leaves is yᵏ, as in Theorem 4.
 */
final class IncreasingPenalty extends Stepper {
  private static final double LONGEST_MOVE = 2;
  private static final double SLOPE_LEFT = 1e-3;
  private static final int MOST_TRIALS = 20;

  private final Stepper inner;
  private final Schedule schedule;
  private final Iterate trial;
  private final double[] direction;
  private final double[] gradient;
  private long epochs;

  IncreasingPenalty(RunState run) {
    super(run);
    inner = run.startInner();
    schedule = Schedule.of(run, inner.share());
    oracle.lambda = schedule.lambda(0);
    trial = new Iterate(x.copy());
    direction = new double[run.model.dimension()];
    gradient = new double[direction.length];
  }

  @Override
  void beginEpoch() {
    int perRound = run.recipe.epochsPerRound();
    if (epochs > 0 && epochs % perRound == 0 && run.setCount() > 0) {
      raisePenalty(schedule.lambda(epochs / perRound));
    }
    epochs++;
    inner.beginEpoch();
  }

  @Override
  void step() {
    inner.step();
  }

  private void raisePenalty(double next) {
    double rise = (next - oracle.lambda) / next;
    oracle.lambda = next;
    Arrays.fill(direction, 0);
    oracle.forEachSetAt(x, set -> set.addHeld(-oracle.setShare(), direction));
    double omega =
        schedule.gamma().isPresent() ? rise / schedule.gamma().getAsDouble() : bestMove();
    Vectors.addScaled(omega, direction, x.values());
  }

  /** Option II, by false position on the slope, which is nearly linear in ω. */
  private double bestMove() {
    double high = LONGEST_MOVE;
    double highSlope = slopeAt(high);
    if (highSlope <= 0) {
      return high;
    }
    double low = 0;
    double lowSlope = slopeAt(low);
    double flat = -SLOPE_LEFT * lowSlope;
    for (int trials = 0; trials < MOST_TRIALS && lowSlope < 0; trials++) {
      double omega = low + (high - low) * lowSlope / (lowSlope - highSlope);
      double slope = slopeAt(omega);
      if (Math.abs(slope) <= flat) {
        return omega;
      }
      // Halving the far end's slope keeps that end from sticking at a kink.
      if (slope < 0) {
        low = omega;
        lowSlope = slope;
        highSlope /= 2;
      } else {
        high = omega;
        highSlope = slope;
        lowSlope /= 2;
      }
    }
    return low;
  }

  private double slopeAt(double omega) {
    x.writeTo(trial.values());
    Vectors.addScaled(omega, direction, trial.values());
    oracle.writeGradient(trial, gradient);
    return Vectors.dot(gradient, direction);
  }
}
