package org.penaltylab.solvers.methods;

import java.util.OptionalDouble;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.methods.oracle.Iterate;

/**
 * The method of multipliers with a stochastic inner method; not in the paper, and with no proved
 * rate. A round is
 *
 * <pre>
 * x ← the inner method on f(x) + (λ/m) Σ hⱼ(x + sⱼ)
 * sⱼ ← (1 − κ)sⱼ + κ∇hⱼ(x + sⱼ), for every j
 * </pre>
 *
 * <p>Its fixed point is x* itself, with the multipliers λsⱼ/m.
 *
 * <p>Source: Hestenes, <i>Multiplier and Gradient Methods</i>, 1969; the shifts are those of
 * Powell, <i>A Method for Nonlinear Constraints in Minimization Problems</i>, 1969.
 */
public final class ShiftedSets extends Stepper {
  public static final MethodDescriptor DESCRIPTOR =
      MethodDescriptor.wrapping("shifted sets", "shiftedSets(…)", ShiftedSets::new)
          .with(Trait.NEEDS_CONVEX_SETS)
          .taking(Setting.PENALTY, Setting.EPOCHS_PER_ROUND, Setting.KAPPA);

  private final Stepper inner;
  private final ShiftControl control;
  private final double[] previous;
  private long epochs;
  private double residual;

  private ShiftedSets(RunState run, Stepper inner) {
    super(run);
    oracle.allocateShifts();
    this.inner = inner;
    control = new ShiftControl(run, inner.share());
    previous = x.copy();
  }

  @Override
  void beginEpoch() {
    if (epochs > 0 && epochs % run.settings.epochsPerRound() == 0 && run.setCount() > 0) {
      moveShifts();
    }
    epochs++;
    inner.beginEpoch();
  }

  @Override
  void step() {
    inner.step();
  }

  private void moveShifts() {
    double kappa = control.kappa();
    residual = 0;
    oracle.forEachSetAt(
        x,
        set -> {
          // The shift of a set that x has left fades by itself, and says nothing about λ.
          double gap = set.heldNorm() == 0 ? 0 : set.distanceToShift();
          residual += gap * gap;
          set.blendShift(1 - kappa, kappa);
        });
    control.observe(Vectors.squaredDistance(x.values(), previous), residual);
    x.writeTo(previous);
  }

  /** The conditions of Karush, Kuhn and Tucker, with the multipliers (λ/m)∇hⱼ(x + sⱼ). */
  @Override
  OptionalDouble certifiedError(double[] point, StopTest test) {
    var at = new Iterate(point);
    double[] gradient = new double[point.length];
    oracle.writeGradient(at, gradient);
    residual = 0;
    oracle.forEachSetAt(at, set -> residual += Math.pow(set.distanceToShift(), 2));
    return OptionalDouble.of(
        test.errorOf(Vectors.norm(gradient), point) + StopTest.SLACK_WEIGHT * Math.sqrt(residual));
  }
}
