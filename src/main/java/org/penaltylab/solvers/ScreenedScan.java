package org.penaltylab.solvers;

import org.penaltylab.model.Constraints;

/** One lane of a pass that leaves out the excluded sets, and those that a screen knows to hold. */
public abstract class ScreenedScan implements Constraints.Scan {
  private final Screen screen;
  private final long[] excluded;
  private int nextExcluded;

  /** {@code excluded} ascends, as the sets of a lane do. */
  protected ScreenedScan(Screen screen, long[] excluded) {
    this.screen = screen;
    this.excluded = excluded;
  }

  /** Takes a set beyond the threshold that is not excluded. */
  protected abstract void keep(long id, double distance);

  @Override
  public final boolean skips(long id) {
    return screen.isSafe(id);
  }

  @Override
  public final void offer(long id, double distance) {
    screen.record(id, distance);
    Constraints.Scan.super.offer(id, distance);
  }

  @Override
  public final void accept(long id, double distance) {
    while (nextExcluded < excluded.length && excluded[nextExcluded] < id) {
      nextExcluded++;
    }
    if (nextExcluded == excluded.length || excluded[nextExcluded] != id) {
      keep(id, distance);
    }
  }
}
