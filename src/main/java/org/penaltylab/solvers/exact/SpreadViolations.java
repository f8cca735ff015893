package org.penaltylab.solvers.exact;

import java.util.Arrays;
import org.penaltylab.model.Intersection;
import org.penaltylab.solvers.Screen;
import org.penaltylab.solvers.ScreenedScan;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Numbers;

/**
 * The worst set in each of many equal ranges of their numbers. Neighbouring rows are often nearly
 * the same, as on a grid, and then the worst of all would all say the same thing.
 */
final class SpreadViolations extends ScreenedScan {
  private final long width;
  private final double threshold;
  private long[] ids = new long[64];
  private double[] distances = new double[64];
  private int count;

  private SpreadViolations(Screen screen, long[] excluded, long width, double threshold) {
    super(screen, excluded);
    this.width = width;
    this.threshold = threshold;
  }

  /**
   * One pass, over the sets further from x than the threshold.
   *
   * @param excluded ascends
   * @param ranges 0 for every such set
   */
  static SpreadViolations find(
      Intersection sets, double[] x, Screen screen, long[] excluded, int ranges, double threshold) {
    screen.moveTo(x);
    SpreadViolations[] lanes = new SpreadViolations[sets.lanes()];
    Arrays.setAll(
        lanes,
        lane ->
            new SpreadViolations(
                screen, excluded, ranges == 0 ? 1 : sets.count() / ranges + 1, threshold));
    sets.scan(x, lane -> lanes[lane]);
    for (int lane = 1; lane < lanes.length; lane++) {
      for (int k = 0; k < lanes[lane].count; k++) {
        lanes[0].keep(lanes[lane].ids[k], lanes[lane].distances[k]);
      }
    }
    return lanes[0];
  }

  @Override
  public double threshold() {
    return threshold;
  }

  @Override
  protected void keep(long id, double distance) {
    if (count > 0 && ids[count - 1] / width == id / width) {
      if (distance <= distances[count - 1]) {
        return;
      }
      count--;
    } else if (count == ids.length) {
      Memory.require(
          400.0 * count,
          "Holding the " + Numbers.count(count) + " sets that are violated or nearly so");
      ids = Arrays.copyOf(ids, 2 * count);
      distances = Arrays.copyOf(distances, 2 * count);
    }
    ids[count] = id;
    distances[count++] = distance;
  }

  /** Ascending. */
  long[] ids() {
    return Arrays.copyOf(ids, count);
  }

  double worst() {
    return Arrays.stream(distances, 0, count).max().orElse(threshold);
  }

  /** The number of ranges with a violated set. */
  long violated() {
    return Arrays.stream(distances, 0, count).filter(distance -> distance > 0).count();
  }
}
