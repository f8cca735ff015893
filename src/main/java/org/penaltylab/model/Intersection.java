package org.penaltylab.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Parallel;
import org.penaltylab.work.Require;

/**
 * X = X₁ ∩ … ∩ Xₘ, the sets of several families numbered in a row from 0, and its penalty h(x) =
 * (1/2m) Σ dist²(x, Xⱼ). With no set, X is the whole space and h is 0.
 */
public final class Intersection {
  private final int dimension;
  private final List<Constraints> families;

  /** The number of each family's first set, and m at the end. */
  private final long[] offsets;

  private final double passCost;
  private final int lanes;

  public Intersection(int dimension, List<Constraints> families) {
    this.dimension = dimension;
    offsets = new long[families.size() + 1];
    double cost = 0;
    boolean userCode = false;
    for (int k = 0; k < families.size(); k++) {
      Constraints family = Require.present(families.get(k), "A constraint");
      if (family.dimension() != dimension) {
        throw new IllegalArgumentException(
            "The problem has %s variables, but the constraint \"%s\" has dimension %s."
                .formatted(dimension, family, family.dimension()));
      }
      offsets[k + 1] = Math.addExact(offsets[k], family.count());
      cost += (double) family.count() * family.cost();
      userCode |= family.runsUserCode();
    }
    this.families = List.copyOf(families);
    passCost = cost;
    lanes = userCode ? 1 : Parallel.lanes(cost);
  }

  public int dimension() {
    return dimension;
  }

  /** m. */
  public long count() {
    return offsets[families.size()];
  }

  public List<Constraints> families() {
    return families;
  }

  /** The position in {@link #families} of the family that holds set j. */
  public int familyOf(long j) {
    int found = Arrays.binarySearch(offsets, j);
    return found >= 0 ? found : -found - 2;
  }

  /** The number of a family's first set. */
  public long offset(int family) {
    return offsets[family];
  }

  /** Set j as a family of one. */
  public Constraints member(long j) {
    int family = familyOf(j);
    return families.get(family).member(j - offsets[family]);
  }

  public String name(long j) {
    int family = familyOf(j);
    return families.get(family).name(j - offsets[family]);
  }

  /** Writes Πⱼx into {@code out}, which is not x. */
  public void project(long j, double[] x, double[] out) {
    int family = familyOf(j);
    families.get(family).project(j - offsets[family], x, out);
  }

  public boolean isConvex() {
    return families.stream().allMatch(Constraints::isConvex);
  }

  /** About how many operations a pass over all sets takes. */
  public double passCost() {
    return passCost;
  }

  /** The number of parts in which a pass runs; it depends on the sets alone. */
  public int lanes() {
    return lanes;
  }

  /** One pass over all sets. Each lane has its own receiver, which sees its sets in order. */
  public void scan(double[] x, IntFunction<? extends Constraints.Scan> receiverOfLane) {
    Parallel.forRange(
        count(),
        passCost / (double) Math.max(1, count()),
        lanes,
        (lane, from, to) -> {
          Constraints.Scan receiver = receiverOfLane.apply(lane);
          for (int k = familyOf(from); offsets[k] < to; k++) {
            long offset = offsets[k];
            long end = Math.min(to, offsets[k + 1]) - offset;
            families.get(k).scan(Math.max(0, from - offset), end, x, new Offset(receiver, offset));
          }
        });
  }

  private record Offset(Constraints.Scan receiver, long offset) implements Constraints.Scan {
    @Override
    public double threshold() {
      return receiver.threshold();
    }

    @Override
    public void accept(long index, double distance) {
      receiver.accept(offset + index, distance);
    }

    @Override
    public boolean skips(long index) {
      return receiver.skips(offset + index);
    }

    @Override
    public void offer(long index, double distance) {
      receiver.offer(offset + index, distance);
    }
  }

  /** h(x), in one pass. */
  public double penalty(double[] x) {
    return penalty(x, null);
  }

  /** h(x), in one pass; ∇h(x) = (1/m) Σ (x − Πⱼx) is written into {@code gradient}, if given. */
  public double penalty(double[] x, double @Nullable [] gradient) {
    Sum[] sums = new Sum[lanes];
    Arrays.setAll(sums, lane -> new Sum(x, gradient == null ? null : new double[dimension]));
    scan(x, lane -> sums[lane]);
    double m = (double) Math.max(1, count());
    double squares = 0;
    if (gradient != null) {
      Arrays.fill(gradient, 0);
    }
    for (Sum sum : sums) {
      squares += sum.squares;
      if (gradient != null && sum.residuals != null) {
        Vectors.addScaled(1 / m, sum.residuals, gradient);
      }
    }
    return squares / (2 * m);
  }

  private final class Sum implements Constraints.Scan {
    private final double[] x;
    private final double @Nullable [] residuals;
    private double squares;

    Sum(double[] x, double @Nullable [] residuals) {
      this.x = x;
      this.residuals = residuals;
    }

    @Override
    public double threshold() {
      return 0;
    }

    @Override
    public void accept(long j, double distance) {
      squares += distance * distance;
      if (residuals != null) {
        int family = familyOf(j);
        families.get(family).addResidual(j - offsets[family], x, 1, residuals);
      }
    }
  }
}
