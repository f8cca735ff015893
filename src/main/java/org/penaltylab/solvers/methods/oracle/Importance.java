package org.penaltylab.solvers.methods.oracle;

import java.util.BitSet;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Memory;

/**
 * Learns from passes over the sets which of them matter: those that lately had a gradient, or lay
 * so near that x was likely to reach them. It keeps one byte for each set.
 */
public final class Importance {
  /** A set stays important for this many passes, in which its shift fades. */
  private static final byte PASSES_REMEMBERED = 3;

  private final double uniformShare;
  private final byte[] passesLeft;
  private final double[] previous;
  private double reach;

  public Importance(long sets, double[] start, double uniformShare) {
    this.uniformShare = uniformShare;
    passesLeft = new byte[Memory.requireDoubles((double) sets, "The importance of each set")];
    previous = start;
  }

  /** Comes before a pass at x. */
  public void moveTo(double[] x) {
    // A move's typical component along a set's normal.
    reach = Vectors.distance(x, previous) / Math.sqrt(x.length);
    System.arraycopy(x, 0, previous, 0, x.length);
  }

  /** Takes a set whose terms hold its gradient. */
  public void observe(Terms set) {
    int j = (int) set.number();
    boolean matters = set.heldNorm() > 0 || set.depth() < reach;
    passesLeft[j] = matters ? PASSES_REMEMBERED : (byte) Math.max(0, passesLeft[j] - 1);
  }

  public boolean matters(long j) {
    return passesLeft[(int) j] > 0;
  }

  /** What the passes so far suggest. */
  public SetDistribution distribution() {
    var important = new BitSet(passesLeft.length);
    for (int j = 0; j < passesLeft.length; j++) {
      if (matters(j)) {
        important.set(j);
      }
    }
    return important.cardinality() > Limits.MOST_IMPORTANT * passesLeft.length
        ? SetDistribution.uniform(passesLeft.length)
        : new SetDistribution(passesLeft.length, important, uniformShare);
  }
}
