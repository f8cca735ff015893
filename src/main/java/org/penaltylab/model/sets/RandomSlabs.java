package org.penaltylab.model.sets;

import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.PortableRandom;
import org.penaltylab.model.Slabs;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Require;

/** Random linear constraints around a point z that satisfies them all. */
public final class RandomSlabs {
  private RandomSlabs() {}

  /**
   * Draws the rows aⱼ, then z/√d, then t, from {@link PortableRandom}. The first ⌊m/2⌋ sets are
   * aⱼᵀx = aⱼᵀz, the others aⱼᵀx ≤ aⱼᵀz + 0.1|tⱼ|. Costs O(md).
   */
  public static Slabs draw(int m, int d, long seed) {
    Require.atLeast(0, m, "m");
    Require.dimension(d, "d");
    var random = new PortableRandom(seed);
    String what = m + " random rows of length " + d;
    Memory.require(8.0 * m * (d + 5), what);
    Rows rows = Rows.wrap(m, d, random.next(Memory.requireDoubles((double) m * d, what)));
    double[] inside = random.next(d);
    Vectors.scale(1 / Math.sqrt(d), inside);
    double[] room = random.next(m);
    double[] hi = rows.times(inside);
    double[] lo = hi.clone();
    for (int j = m / 2; j < m; j++) {
      lo[j] = Double.NEGATIVE_INFINITY;
      hi[j] += 0.1 * Math.abs(room[j]);
    }
    return new Slabs(rows, lo, hi);
  }
}
