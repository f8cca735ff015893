package org.penaltylab.solvers.methods;

import java.util.Arrays;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.methods.oracle.Iterate;

/**
 * Algorithm 2, with the λₖ of a {@link Schedule}. Round k is
 *
 * <pre>
 * yᵏ = the inner method on F_λₖ, from xᵏ
 * xᵏ⁺¹ = yᵏ − ω∇h(yᵏ)
 * </pre>
 *
 * <p>Option I has ω = (λₖ₊₁ − λₖ)/(γλₖ₊₁), and Option II the ω ≤ 2 with the least F_λₖ₊₁. That move
 * opens the next round, so the point that a round leaves is yᵏ, as in Theorem 4. A run that makes
 * no pass leaves the move out, since it needs ∇h.
 *
 * <p>Source: Mishchenko and Richtárik, <i>A Stochastic Penalty Model for Convex and Nonconvex
 * Optimization with Big Constraints</i>, 2018.
 */
public final class IncreasingPenalty extends Stepper {
  public static final MethodDescriptor DESCRIPTOR =
      MethodDescriptor.wrapping(
              "increasing penalty", "increasingPenalty(…)", IncreasingPenalty::new)
          .with(Trait.ONLY_DRAWS)
          .taking(Setting.EPOCHS_PER_ROUND, Setting.POWER, Setting.BETA, Setting.NU, Setting.GAMMA);

  private final Stepper inner;
  private final Schedule schedule;
  private final Iterate trial;
  private final double[] direction;
  private final double[] gradient;
  private long epochs;

  private IncreasingPenalty(RunState run, Stepper inner) {
    super(run);
    this.inner = inner;
    schedule = Schedule.of(run, inner.share() * run.settings.uniformShare());
    oracle.lambda = schedule.lambda(0);
    trial = new Iterate(x.copy());
    direction = new double[run.model.dimension()];
    gradient = new double[direction.length];
  }

  @Override
  void beginEpoch() {
    int perRound = run.settings.epochsPerRound();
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
    if (run.makesNoPass) {
      return;
    }
    Arrays.fill(direction, 0);
    oracle.addPenaltyGradient(x, -1, direction);
    double omega =
        schedule.gamma().isPresent() ? rise / schedule.gamma().getAsDouble() : bestMove();
    Vectors.addScaled(omega, direction, x.values());
  }

  /** Option II, by false position on the slope, which is nearly linear in ω. */
  private double bestMove() {
    double high = Limits.OPTION_II_LONGEST_MOVE;
    double highSlope = slopeAt(high);
    if (highSlope <= 0) {
      return high;
    }
    double low = 0;
    double lowSlope = slopeAt(low);
    double flat = -Limits.OPTION_II_SLOPE_LEFT * lowSlope;
    for (int trials = 0; trials < Limits.OPTION_II_MOST_TRIALS && lowSlope < 0; trials++) {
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
