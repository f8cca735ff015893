package org.penaltylab.solvers.methods;

import java.util.Optional;
import java.util.OptionalDouble;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.methods.oracle.Importance;
import org.penaltylab.solvers.methods.oracle.Iterate;
import org.penaltylab.solvers.methods.oracle.SetDistribution;

/**
 * The method of multipliers with a stochastic inner method; not in the paper, and with no proved
 * rate. With weights pⱼ &gt; 0 that sum to 1, a round is
 *
 * <pre>
 * x ← the inner method on f(x) + λ Σ pⱼhⱼ(x + sⱼ), drawing set j with the probability pⱼ
 * sⱼ ← (1 − κ)sⱼ + κ∇hⱼ(x + sⱼ), for every j
 * </pre>
 *
 * <p>For any weights its fixed point is x* itself, with the multipliers λpⱼsⱼ. They start at 1/m,
 * and the pass that moves the shifts also learns each set's {@link Importance}.
 *
 * <p>Source: Hestenes, <i>Multiplier and Gradient Methods</i>, 1969; the shifts are those of
 * Powell, <i>A Method for Nonlinear Constraints in Minimization Problems</i>, 1969.
 */
public final class ShiftedSets extends Stepper {
  public static final MethodDescriptor DESCRIPTOR =
      MethodDescriptor.wrapping("shifted sets", "shiftedSets(…)", ShiftedSets::new)
          .with(Trait.CHOOSES_SETS, Trait.NEEDS_CONVEX_SETS)
          .taking(Setting.PENALTY, Setting.EPOCHS_PER_ROUND, Setting.KAPPA);

  private final Stepper inner;
  private final ShiftControl control;
  private final Importance importance;
  private final double[] previous;
  private long epochsInRound;
  private double residual;

  private ShiftedSets(RunState run, Stepper inner) {
    super(run);
    oracle.allocateShifts();
    this.inner = inner;
    control = new ShiftControl(run, inner);
    previous = x.copy();
    importance = new Importance(run.setCount(), x.copy(), Limits.SHIFTS_UNIFORM_SHARE);
  }

  @Override
  void beginEpoch() {
    if (epochsInRound >= control.roundLength() && run.setCount() > 0) {
      moveShifts();

      epochsInRound = 0;
    }
    epochsInRound++;

    inner.beginEpoch();
  }

  @Override
  void step() {
    inner.step();
  }

  private void moveShifts() {
    double kappa = control.kappa();
    importance.moveTo(x.values());
    residual = 0;
    oracle.forEachSetAt(
        x,
        set -> {
          // The shift of a set that x has left fades by itself, and says nothing about λ.
          double gap = set.heldNorm() == 0 ? 0 : set.distanceToShift();
          residual += gap * gap;
          importance.observe(set);
          set.blendShift(1 - kappa, kappa);
        });
    control.observe(Vectors.squaredDistance(x.values(), previous), residual);
    x.writeTo(previous);
    if (inner.followsWeights()) {
      reweigh();
    }
  }

  /** The multipliers λpⱼsⱼ stay as they are; but the shift of a set that x has left never grows. */
  private void reweigh() {
    SetDistribution before = oracle.weights();
    oracle.weighSetsBy(importance.distribution());
    SetDistribution after = oracle.weights();
    if (!after.equals(before)) {
      oracle.forEachSet(
          set -> {
            double ratio = before.probability(set.number()) / after.probability(set.number());
            set.blendShift(importance.matters(set.number()) ? ratio : Math.min(1, ratio), 0);
          });
    }
  }

  @Override
  Optional<Multipliers> multipliers(double[] point) {
    return Optional.of(oracle.multipliersAt(new Iterate(point)));
  }

  /** The conditions of Karush, Kuhn and Tucker, with the multipliers λpⱼ∇hⱼ(x + sⱼ). */
  @Override
  OptionalDouble estimatedError(double[] point, StopTest test) {
    var at = new Iterate(point);
    double[] gradient = new double[point.length];
    oracle.writeGradient(at, gradient);
    residual = 0;
    oracle.forEachSetAt(at, set -> residual += Math.pow(set.distanceToShift(), 2));
    return OptionalDouble.of(
        test.errorOf(Vectors.norm(gradient), point)
            + Limits.STOP_SLACK_WEIGHT * Math.sqrt(residual));
  }
}
