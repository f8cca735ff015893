package org.penaltylab.solvers.methods.oracle;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** A seeded stream of draws. Sampled steps take a sample and then a set from it, in turn. */
final class DrawStream {
  private final UniformRandomProvider random;
  private final long samples;
  private final long sets;

  DrawStream(long seed, long samples, long sets) {
    random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
    this.samples = samples;
    this.sets = sets;
  }

  long below(long bound) {
    return bound <= Integer.MAX_VALUE ? random.nextInt((int) bound) : random.nextLong(bound);
  }

  long sample() {
    return below(samples);
  }

  /** 0 if there is no set. */
  long set() {
    return sets > 0 ? below(sets) : 0;
  }
}
