package org.penaltylab.solvers.methods.oracle;

import java.util.BitSet;

/**
 * The probabilities pⱼ with which sets are drawn: a share θ of the draws is uniform on all m sets,
 * and the rest on the k important ones. So pⱼ is θ/m, plus (1 − θ)/k if j is important. Immutable.
 */
public final class SetDistribution {

  private final BitSet isImportant;
  private final int[] important;
  private final int uniformParts;
  private final double least;
  private final double greatest;

  /** Takes {@code isImportant} over. If it is empty, the draws are uniform. */
  SetDistribution(long sets, BitSet isImportant, double uniformShare) {
    this.isImportant = isImportant;
    important = isImportant.stream().toArray();
    uniformParts = isUniform() ? Limits.SHARE_PARTS : (int) (uniformShare * Limits.SHARE_PARTS);
    double theta = (double) uniformParts / Limits.SHARE_PARTS;
    least = theta / (double) Math.max(1, sets);
    greatest = least + (1 - theta) / Math.max(1, important.length);
  }

  static SetDistribution uniform(long sets) {
    return new SetDistribution(sets, new BitSet(), 1);
  }

  public boolean isUniform() {
    return important.length == 0;
  }

  /** pⱼ. */
  public double probability(long j) {
    return !isUniform() && isImportant.get((int) j) ? greatest : least;
  }

  long draw(DrawStream draws) {
    return isUniform() || draws.below(Limits.SHARE_PARTS) < uniformParts
        ? draws.set()
        : important[(int) draws.below(important.length)];
  }
}
