package org.penaltylab.studies.plane;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Sample;

/**
 * Finds points of X's boundary from the sets' own projections. An outline takes hundreds of them,
 * and any nearby one will do, so the exact engine would be wasted on it.
 */
public final class Feasibility {
  private static final int MOST_STEPS = 60;

  /** A nonconvex set follows its tangent only so far, in distances of the point from it. */
  private static final double NEARBY = 20;

  private Feasibility() {}

  /** The set that is furthest from a point. */
  private static final class Furthest implements Constraints.Scan {
    private long index;
    private double distance;

    @Override
    public double threshold() {
      return distance;
    }

    @Override
    public void accept(long j, double further) {
      index = j;
      distance = further;
    }
  }

  /** The largest distance from x to a set: 0 exactly in X. */
  public static double violation(Intersection sets, double[] x) {
    return furthest(Sample.furthestFrom(sets, x), x).distance;
  }

  /**
   * A point within {@code tolerance} of every set, found by projecting on the furthest set again
   * and again; empty if that leads to none.
   */
  public static Optional<double[]> pull(Intersection sets, double[] start, double tolerance) {
    double[] x = start;
    double @Nullable [] before = null;
    for (int step = 0; step < MOST_STEPS; step++) {
      Intersection here = Sample.furthestFrom(sets, x);
      Furthest worst = furthest(here, x);
      if (worst.distance <= Math.max(tolerance, 4 * Math.ulp(Vectors.largest(x)))) {
        return Optional.of(x);
      }
      double[] next = new double[x.length];
      here.project(worst.index, x, next);
      double[] outward = Vectors.difference(x, next);
      Vectors.scale(1 / worst.distance, outward);
      double reach = sets.isConvex() ? Double.POSITIVE_INFINITY : NEARBY * worst.distance;
      x = before != null && x.length == 2 ? corner(x, before, next, outward, reach) : next;
      before = outward;
      if (!Vectors.isFinite(x)) {
        break;
      }
    }
    return Optional.empty();
  }

  /**
   * Plain projections zigzag down a narrow wedge. X lies behind both the last tangent, through x,
   * and the new one, through {@code next}; if the step crosses the last, go to where they meet.
   */
  private static double[] corner(
      double[] x, double[] before, double[] next, double[] outward, double reach) {
    double crossed = Vectors.dot(before, Vectors.difference(next, x));
    double[] along = {-outward[1], outward[0]};
    double slope = Vectors.dot(before, along);
    return crossed > 0 && Math.abs(slope) > 1e-9
        ? Vectors.along(next, Math.max(-reach, Math.min(reach, -crossed / slope)), along)
        : next;
  }

  private static Furthest furthest(Intersection sets, double[] x) {
    Furthest[] lanes = new Furthest[sets.lanes()];
    Arrays.setAll(lanes, lane -> new Furthest());
    sets.scan(x, lane -> lanes[lane]);
    return lanes.length == 1
        ? lanes[0]
        : Arrays.stream(lanes).max(Comparator.comparingDouble(Furthest::threshold)).orElseThrow();
  }
}
