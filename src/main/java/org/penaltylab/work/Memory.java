package org.penaltylab.work;

import java.util.Locale;

/** Refuses work that cannot fit, before anything is allocated. */
public final class Memory {
  /** The most entries that a Java array can have. */
  public static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** The share of the heap that one request may take; the rest is for what is there already. */
  private static final double USABLE = 0.8;

  private Memory() {}

  /** Throws, naming {@code what} and its need, unless {@code bytes} fit in the heap. */
  public static void require(double bytes, String what) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > USABLE * heap) {
      throw new IllegalArgumentException(
          "%s would need about %s of memory, and Java's heap is %s. Make it smaller, or give Java more with -Xmx."
              .formatted(what, size(bytes), size((double) heap)));
    }
  }

  /** As {@link #require}, for one array of doubles; returns its length. */
  public static int requireDoubles(double count, String what) {
    if (count > LONGEST_ARRAY) {
      throw new IllegalArgumentException(
          "%s would need %s in one array, and Java's limit is %s. Make it smaller."
              .formatted(what, size(8 * count), size(8.0 * LONGEST_ARRAY)));
    }
    require(8 * count, what);
    return (int) count;
  }

  /**
   * A new array, after {@link #requireDoubles}; also refused if what is in the heap leaves no room.
   */
  public static double[] newDoubles(double count, String what) {
    int length = requireDoubles(count, what);
    try {
      return new double[length];
    } catch (OutOfMemoryError full) {
      // Only the collector knows what is still in use, and a failed allocation changes nothing.
      throw new IllegalArgumentException(
          "%s would need about %s of memory, and too much of Java's heap of %s is in use. Make it smaller, or give Java more with -Xmx."
              .formatted(what, size(8 * count), size((double) Runtime.getRuntime().maxMemory())),
          full);
    }
  }

  /** As {@link #require}, for a solver that holds about so many vectors at its peak. */
  public static void requireVectors(int vectors, int dimension, String solver) {
    require(8.0 * vectors * dimension, solver + " in " + Numbers.count(dimension) + " variables");
  }

  private static String size(double bytes) {
    return bytes < 1e9
        ? String.format(Locale.ROOT, "%.0f MB", bytes / 1e6)
        : String.format(Locale.ROOT, "%,.1f GB", bytes / 1e9);
  }
}
