package org.penaltylab.solvers.methods;

/** Where a run stops to be looked at. Stops depend on step counts alone, so a seed repeats them. */
public enum Spacing {
  /** After every step. */
  EVERY_STEP,
  /** After every epoch. */
  EVERY_EPOCH,
  /** Evenly on a logarithmic axis of steps. */
  STEPS,
  /** At the ends of epochs, evenly on a logarithmic axis. */
  EPOCHS,
  /** The same, after a few stops inside the first epoch, which may be all that a method manages. */
  RACE;

  long next(long steps, long epochLength) {
    long epochs = steps / epochLength;
    return switch (this) {
      case EVERY_STEP -> steps + 1;
      case EVERY_EPOCH -> (epochs + 1) * epochLength;
      case STEPS -> steps + 1 + steps / 4;
      case EPOCHS -> (epochs + 1 + epochs / 8) * epochLength;
      case RACE ->
          epochs > 0
              ? (epochs + 1 + epochs / 6) * epochLength
              : Math.min(
                  epochLength,
                  Math.max(2 * steps, (epochLength - 1) / Limits.RACE_FIRST_FRACTION + 1));
    };
  }
}
