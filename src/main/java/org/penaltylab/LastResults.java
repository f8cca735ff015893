package org.penaltylab;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.penaltylab.work.Progress;

/**
 * The latest long results. The kernel drops the value of an interrupted cell, so they wait here.
 */
final class LastResults {
  private static volatile @Nullable Sweep sweep;
  private static volatile @Nullable Race race;

  private static final ThreadLocal<Boolean> DRAWING = ThreadLocal.withInitial(() -> false);

  private LastResults() {}

  /** Draws a slider's figure, whose sweeps and races are no cell's result. */
  static <T> T unrecorded(Supplier<T> drawing) {
    boolean before = DRAWING.get();
    DRAWING.set(true);
    try {
      return drawing.get();
    } finally {
      DRAWING.set(before);
    }
  }

  static Sweep keepSweep(Supplier<Sweep> work) {
    Sweep result = Progress.keeping("lastSweep() has the rows that were done.", work);
    if (!DRAWING.get()) {
      sweep = result;
    }
    return result;
  }

  static Race keepRace(Supplier<Race> work) {
    Race result = Progress.keeping("lastRace() has the runs that were done.", work);
    if (!DRAWING.get()) {
      race = result;
    }
    return result;
  }

  static Sweep sweep() {
    return present(sweep, "sweep");
  }

  static Race race() {
    return present(race, "race");
  }

  private static <T> T present(@Nullable T result, String kind) {
    if (result == null) {
      throw new IllegalStateException("No " + kind + " has got as far as its first value yet.");
    }
    return result;
  }
}
