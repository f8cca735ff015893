package org.penaltylab.solvers.methods.oracle;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Objective;

/** Terms with a gradient of any shape: a whole vector is held, stored or shifted. */
abstract class VectorTerms extends Terms {

  private final double[] held;
  private final double[] point;
  private final double[] other;
  private double[][] memory = {};
  private double[][] shifts = {};

  private VectorTerms(long count, int dimension) {
    super(count);
    held = new double[dimension];
    point = new double[dimension];
    other = new double[dimension];
  }

  abstract void gradient(double[] x, double[] out);

  /** An objective as a sum of one term. */
  static Terms of(Objective objective) {
    return new VectorTerms(1, objective.dimension()) {
      @Override
      void gradient(double[] x, double[] out) {
        objective.gradient(x, out);
      }
    };
  }

  /** The hⱼ of any sets: ∇hⱼ(x) = x − Πⱼx. */
  static Terms of(Constraints family) {
    return new VectorTerms(family.count(), family.dimension()) {
      @Override
      void gradient(double[] x, double[] out) {
        family.project(index, x, out);
        for (int i = 0; i < out.length; i++) {
          out[i] = x[i] - out[i];
        }
      }
    };
  }

  private void shiftedGradient(Iterate x, double[] out) {
    x.writeTo(point);
    if (shifts.length > 0) {
      Vectors.addScaled(1, shifts[(int) index], point);
    }
    gradient(point, out);
  }

  @Override
  public final void gradientAt(Iterate x) {
    shiftedGradient(x, held);
  }

  @Override
  final void subtractGradientAt(Iterate x) {
    shiftedGradient(x, other);
    Vectors.addScaled(-1, other, held);
  }

  @Override
  public final void addHeld(double weight, double[] out) {
    Vectors.addScaled(weight, held, out);
  }

  @Override
  public final double heldNorm() {
    return Vectors.norm(held);
  }

  @Override
  final double storageBytes() {
    return (double) count * (8.0 * held.length + Limits.ARRAY_HEADER_BYTES);
  }

  @Override
  final void allocateMemory() {
    memory = new double[Math.toIntExact(count)][held.length];
  }

  @Override
  final void exchangeWithMemory() {
    double[] stored = memory[(int) index];
    for (int i = 0; i < held.length; i++) {
      double before = stored[i];
      stored[i] = held[i];
      held[i] -= before;
    }
  }

  @Override
  final void recall() {
    System.arraycopy(memory[(int) index], 0, held, 0, held.length);
  }

  @Override
  final void allocateShifts() {
    shifts = new double[Math.toIntExact(count)][held.length];
  }

  @Override
  public final void blendShift(double keep, double take) {
    Vectors.scale(keep, shifts[(int) index]);
    Vectors.addScaled(take, held, shifts[(int) index]);
  }

  @Override
  public final double distanceToShift() {
    return Vectors.distance(held, shifts[(int) index]);
  }
}
