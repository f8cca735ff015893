package org.penaltylab.solvers;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;
import org.penaltylab.model.Intersection;

/** The most violated sets that a pass meets outside a working set; O(1) for each that it sees. */
public final class Candidates extends ScreenedScan {
  private final int wanted;
  private long[] ids = new long[64];
  private double[] distances = new double[64];
  private int count;
  private double threshold;
  private double worst;
  private int violated;

  private Candidates(Screen screen, long[] excluded, int wanted, double threshold) {
    super(screen, excluded);
    this.wanted = wanted;
    this.threshold = threshold;
    worst = threshold;
  }

  /** Up to {@code wanted} sets further from x than the threshold; {@code excluded} ascends. */
  public static Candidates find(
      Intersection sets, double[] x, Screen screen, long[] excluded, int wanted, double threshold) {
    screen.moveTo(x);
    Candidates[] lanes = new Candidates[sets.lanes()];
    Arrays.setAll(lanes, lane -> new Candidates(screen, excluded, wanted, threshold));
    sets.scan(x, lane -> lanes[lane]);
    var all = new Candidates(Screen.NONE, new long[0], wanted, threshold);
    for (Candidates lane : lanes) {
      all.worst = Math.max(all.worst, lane.worst);
      for (int k = 0; k < lane.count; k++) {
        if (lane.distances[k] > all.threshold) {
          all.accept(lane.ids[k], lane.distances[k]);
        }
      }
    }
    all.keepWorst();
    all.violated = (int) Arrays.stream(all.distances, 0, all.count).filter(d -> d > 0).count();
    return all;
  }

  /** The largest distance from x to any of the sets. */
  public static double worstViolation(Intersection sets, double[] x) {
    return Math.max(0, find(sets, x, Screen.NONE, new long[0], 1, 0).worst);
  }

  @Override
  public double threshold() {
    return threshold;
  }

  @Override
  protected void keep(long id, double distance) {
    worst = Math.max(worst, distance);
    // A set that cannot tell how deep a point lies reports 0 for all of them.
    if (distance == 0) {
      return;
    }
    if (count == ids.length) {
      ids = Arrays.copyOf(ids, 2 * count);
      distances = Arrays.copyOf(distances, 2 * count);
    }
    ids[count] = id;
    distances[count++] = distance;
    if (count >= 2L * wanted) {
      keepWorst();
    }
  }

  private void keepWorst() {
    if (count <= wanted) {
      return;
    }
    threshold = new KthSelector().select(Arrays.copyOf(distances, count), null, count - wanted);
    long ties = wanted - Arrays.stream(distances, 0, count).filter(d -> d > threshold).count();
    int kept = 0;
    for (int k = 0; k < count; k++) {
      if (distances[k] > threshold || (distances[k] == threshold && ties-- > 0)) {
        ids[kept] = ids[k];
        distances[kept++] = distances[k];
      }
    }
    count = kept;
  }

  /** Ascending. */
  public long[] ids() {
    return Arrays.copyOf(ids, count);
  }

  /** The distance of the k-th of {@link #ids}. */
  public double distance(int k) {
    return distances[k];
  }

  /** No set outside is violated by more than this. */
  public double worst() {
    return worst;
  }

  /** Whether violated sets had to be left out. */
  public boolean overflowed() {
    return violated == wanted;
  }
}
