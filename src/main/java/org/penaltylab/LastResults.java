package org.penaltylab;

import org.jspecify.annotations.Nullable;

/**
 * The latest long results. The kernel drops the value of an interrupted cell, so they wait here.
 */
final class LastResults {
  private static volatile @Nullable Sweep sweep;
  private static volatile @Nullable Race race;

  private LastResults() {}

  static Sweep keep(Sweep result) {
    sweep = result;
    return result;
  }

  static Race keep(Race result) {
    race = result;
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
