package org.penaltylab.solvers.methods.oracle;

import java.util.Arrays;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.Slabs;
import org.penaltylab.work.Memory;

/** Terms φᵢ(aᵢᵀx), whose gradient is a number times aᵢ: one number is held, stored or shifted. */
abstract class ScalarTerms extends Terms {

  private double held;

  /** aᵀx plus the shift, where the slope was last taken. */
  private double argument;

  private double[] memory = {};
  private double[] shifts = {};

  private ScalarTerms(long count) {
    super(count);
  }

  abstract double dot(double[] x);

  abstract double slope(double product);

  abstract void addRow(double weight, double[] out);

  /** As {@link #moveAndDrift}, for the row itself. */
  void addRow(Iterate x, double weight, double share) {
    if (weight != 0 || share != 0) {
      addRow(x.onBase(weight, share), x.base);
      addRow(share, x.drift);
    }
  }

  /** The losses of a linear model, without its ridge. */
  static Terms of(LinearModel model) {
    Rows samples = model.data().matrix();
    return new ScalarTerms(samples.count()) {
      @Override
      double dot(double[] x) {
        return samples.dot((int) index, x);
      }

      @Override
      double touch(long term) {
        return samples.touch((int) term) + model.label((int) term) + super.touch(term);
      }

      @Override
      double slope(double product) {
        return model.slope((int) index, product);
      }

      @Override
      void addRow(double weight, double[] out) {
        samples.addTo((int) index, weight, out);
      }

      @Override
      void addRow(Iterate x, double weight, double share) {
        samples.addTo((int) index, x.onBase(weight, share), x.base, share, x.drift);
      }
    };
  }

  /** The hⱼ of half-spaces, hyperplanes and slabs. */
  static Terms of(RowFamily family) {
    if (family instanceof Slabs slabs
        && slabs.rows().isDense()
        && slabs.rows().entries() <= Limits.MOST_UNPACKED) {
      return ofUnpacked(slabs);
    }
    return new ScalarTerms(family.count()) {
      @Override
      double dot(double[] x) {
        return family.dot(index, x);
      }

      @Override
      double slope(double product) {
        return family.excess(index, product);
      }

      @Override
      double depth() {
        return depthIn(family);
      }

      @Override
      void addRow(double weight, double[] out) {
        family.addRow(index, weight, out);
      }
    };
  }

  /** The JIT vectorises a sum of two arrays only if both start at 0, so each row gets its own. */
  private static Terms ofUnpacked(Slabs slabs) {
    double[][] rows = new double[slabs.rows().count()][];
    Arrays.setAll(rows, slabs.rows()::row);
    return new ScalarTerms(rows.length) {
      @Override
      double dot(double[] x) {
        return Vectors.dot(rows[(int) index], x);
      }

      @Override
      double slope(double product) {
        return slabs.excess(index, product);
      }

      @Override
      double depth() {
        return depthIn(slabs);
      }

      @Override
      void addRow(double weight, double[] out) {
        Vectors.addScaled(weight, rows[(int) index], out);
      }

      @Override
      void addRow(Iterate x, double weight, double share) {
        x.addAndJoin(rows[(int) index], weight, share);
      }
    };
  }

  /** One term that is 0 everywhere. */
  static Terms zero() {
    return new ScalarTerms(1) {
      @Override
      double dot(double[] x) {
        return 0;
      }

      @Override
      double slope(double product) {
        return 0;
      }

      @Override
      void addRow(double weight, double[] out) {}
    };
  }

  @Override
  double touch(long term) {
    return memory.length == 0 ? 0 : memory[(int) term];
  }

  private double slopeAt(Iterate x) {
    double product = x.scale * dot(x.base) + (x.lag == 0 ? 0 : x.lag * dot(x.drift));
    argument = shifts.length == 0 ? product : product + shifts[(int) index];
    return slope(argument);
  }

  /** The multiple of its row that the held gradient is. */
  final double held() {
    return held;
  }

  final double depthIn(RowFamily family) {
    return Math.min(family.upper(index) - argument, argument - family.lower(index));
  }

  @Override
  public final void gradientAt(Iterate x) {
    held = slopeAt(x);
  }

  @Override
  final void subtractGradientAt(Iterate x) {
    held -= slopeAt(x);
  }

  @Override
  public final void addHeld(double weight, double[] out) {
    if (held != 0) {
      addRow(weight * held, out);
    }
  }

  @Override
  final void moveAndDrift(Iterate x, double weight, double share) {
    addRow(x, weight * held, share * held);
  }

  @Override
  public final double heldNorm() {
    return Math.abs(held);
  }

  @Override
  final double storageBytes() {
    return 8.0 * (double) count;
  }

  private double[] oneNumberEach() {
    return new double[Memory.requireDoubles((double) count, "One number for each set")];
  }

  @Override
  final void allocateMemory() {
    memory = oneNumberEach();
  }

  @Override
  final void exchangeWithMemory() {
    double before = memory[(int) index];
    memory[(int) index] = held;
    held -= before;
  }

  @Override
  final void recall() {
    held = memory[(int) index];
  }

  @Override
  final void allocateShifts() {
    shifts = oneNumberEach();
  }

  @Override
  public final void blendShift(double keep, double take) {
    shifts[(int) index] = keep * shifts[(int) index] + take * held;
  }

  @Override
  public final double distanceToShift() {
    return Math.abs(held - shifts[(int) index]);
  }
}
