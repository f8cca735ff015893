package org.penaltylab.solvers.methods.oracle;

/**
 * The terms of a sum, the fᵢ or the hⱼ of one family, as a small machine: it points at one term and
 * holds one gradient. Only the two methods that set storage aside allocate.
 */
public abstract class Terms {
  public final long count;

  /** The term that every operation refers to. */
  public long index;

  /** The number, among all sets, of this family's first. */
  long offset;

  Terms(long count) {
    this.count = count;
  }

  /** j, for the terms of sets. */
  public long number() {
    return offset + index;
  }

  /** How far inside its set the point of the last gradient lay; ∞ if the set cannot tell. */
  double depth() {
    return Double.POSITIVE_INFINITY;
  }

  /** Brings a term's data into the cache; the result only keeps the reads alive. */
  double touch(long term) {
    return 0;
  }

  /** Holds the term's gradient at x plus its shift. */
  public abstract void gradientAt(Iterate x);

  /** Subtracts the term's gradient at x plus its shift from the one held. */
  abstract void subtractGradientAt(Iterate x);

  /** out += weight·held. */
  public abstract void addHeld(double weight, double[] out);

  /** x += weight·held, and x's drift += share·held without moving x. */
  void moveAndDrift(Iterate x, double weight, double share) {
    addHeld(x.onBase(weight, share), x.base);
    addHeld(share, x.drift);
  }

  /** ‖held‖, for the terms of sets. */
  public abstract double heldNorm();

  /** The bytes that one stored gradient for each term takes. */
  abstract double storageBytes();

  /** Sets a gradient aside for each term, at first 0. */
  abstract void allocateMemory();

  /** Remembers the held gradient, and then holds it less the one remembered before. */
  abstract void exchangeWithMemory();

  /** Holds the remembered gradient. */
  abstract void recall();

  /** Sets a shift aside for each term, at first 0. */
  abstract void allocateShifts();

  /** shift ← keep·shift + take·held. */
  public abstract void blendShift(double keep, double take);

  /** ‖held − shift‖. */
  public abstract double distanceToShift();
}
