package org.penaltylab.solvers;

import java.util.Arrays;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;

/**
 * Lets a pass leave out sets that are sure to hold. No distance changes faster than x moves, so a
 * set that held x at the depth s still holds it until x has travelled that far.
 */
public final class Screen {
  /** Leaves out nothing. */
  public static final Screen NONE = new Screen(0);

  /** For each set, the length of x's path up to which it holds. */
  private final float[] safeUntil;

  private double[] last = new double[0];
  private double travelled;

  private Screen(int count) {
    safeUntil = new float[count];
    Arrays.fill(safeUntil, -1);
  }

  public static Screen of(Intersection sets) {
    boolean pays =
        sets.count() <= Tolerances.SCREEN_MOST_SETS
            && sets.passCost() >= Tolerances.SCREEN_WORTHWHILE * (double) sets.count();
    return pays ? new Screen((int) sets.count()) : NONE;
  }

  /** Comes before each pass. */
  public void moveTo(double[] x) {
    if (safeUntil.length > 0) {
      travelled += last.length == 0 ? 0 : Vectors.distance(x, last) * (1 + 1e-9);
      last = x.clone();
    }
  }

  boolean isSafe(long set) {
    return set < safeUntil.length && safeUntil[(int) set] > travelled;
  }

  /** Notes a set's signed distance from the present point. */
  void record(long set, double distance) {
    if (set < safeUntil.length) {
      safeUntil[(int) set] = (float) ((travelled - distance) * (1 - 1e-6));
    }
  }
}
