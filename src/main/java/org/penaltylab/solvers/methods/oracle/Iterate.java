package org.penaltylab.solvers.methods.oracle;

/**
 * A point kept as scale·base + lag·drift. Every sampled step has a dense part, x ← x − η(ℓx +
 * drift), and in this form that part changes two numbers, so a step costs only its nonzeros.
 */
public final class Iterate {

  final double[] base;
  public final double[] drift;
  double scale = 1;
  double lag;

  /** A point over {@code values}, which it takes over, with no drift. */
  public Iterate(double[] values) {
    this(values, new double[values.length]);
  }

  private Iterate(double[] base, double[] drift) {
    this.base = base;
    this.drift = drift;
  }

  /** A point that shares this one's vectors, and so can {@link #follow} it in O(1). */
  public Iterate shadow() {
    return new Iterate(base, drift);
  }

  /** Moves a shadow to where its owner is. It stays there during {@link #descendDensely}. */
  public void follow(Iterate owner) {
    scale = owner.scale;
    lag = owner.lag;
  }

  /** The coordinates, which the caller may change; so may it the drift, until the next step. */
  public double[] values() {
    if (scale != 1 || lag != 0) {
      writeTo(base);
      scale = 1;
      lag = 0;
    }
    return base;
  }

  /** Reads the coordinates and changes no bit of the point, so watching a run cannot alter it. */
  public void writeTo(double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = scale * base[i] + lag * drift[i];
    }
  }

  double coordinate(int i) {
    return scale * base[i] + lag * drift[i];
  }

  public double[] copy() {
    double[] copy = new double[base.length];
    writeTo(copy);
    return copy;
  }

  /** x ← x − step·(ridge·x + drift), in O(1). */
  public void descendDensely(double step, double ridge) {
    double kept = 1 - step * ridge;
    scale *= kept;
    lag = kept * lag - step;
  }

  /**
   * The multiple of a vector to add to the base, for x to gain one multiple and the drift another.
   */
  double onBase(double weight, double share) {
    return (weight - share * lag) / scale;
  }

  /** Adds multiples of a dense vector to x and to the drift, and joins x's parts, in one pass. */
  void addAndJoin(double[] row, double weight, double share) {
    double kept = scale;
    double behind = lag;
    for (int i = 0; i < base.length; i++) {
      double old = drift[i];
      base[i] = kept * base[i] + behind * old + weight * row[i];
      drift[i] = old + share * row[i];
    }
    scale = 1;
    lag = 0;
  }

  void rescale() {
    if (Math.abs(scale) < Limits.LEAST_SCALE) {
      values();
    }
  }
}
