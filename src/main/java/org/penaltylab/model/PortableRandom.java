package org.penaltylab.model;

/**
 * Numbers in (−1, 1) that any language repeats in one line: s ← 48271·s mod (2³¹ − 1), then u =
 * 2s/(2³¹ − 1) − 1. It defines test problems; the stochastic methods use a better generator.
 */
public final class PortableRandom {
  private static final long MODULUS = Integer.MAX_VALUE;

  private long state;

  /** A seed outside 1 to 2³¹ − 2 is wrapped into that range, since 0 would stay 0. */
  public PortableRandom(long seed) {
    state = 1 + Math.floorMod(seed - 1, MODULUS - 1);
  }

  /** The next {@code count} numbers. */
  public double[] next(int count) {
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      state = state * 48271 % MODULUS;
      numbers[i] = 2.0 * (double) state / MODULUS - 1;
    }
    return numbers;
  }
}
