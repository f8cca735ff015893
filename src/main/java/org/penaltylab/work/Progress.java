package org.penaltylab.work;

import org.jspecify.annotations.Nullable;

/** How far a piece of work has come. Only the outermost piece on a thread is announced. */
public final class Progress implements AutoCloseable {
  /** Told on the working thread when work starts and ends; in between it polls the fraction. */
  public interface Listener {
    void started(Progress progress);

    void finished(Progress progress);
  }

  private static final ThreadLocal<@Nullable Progress> OUTERMOST = new ThreadLocal<>();
  private static volatile @Nullable Listener listener;

  private final String title;
  private final double total;
  private final @Nullable Listener told;
  private volatile double done;

  private Progress(String title, double total, @Nullable Listener told) {
    this.title = title;
    this.total = total;
    this.told = told;
  }

  /** Sets the one listener, or none. */
  public static void listen(@Nullable Listener replacement) {
    listener = replacement;
  }

  /** Starts work of {@code total} units; NaN if the amount is not known. */
  public static Progress start(String title, double total) {
    if (OUTERMOST.get() != null) {
      return new Progress(title, total, null);
    }
    var progress = new Progress(title, total, listener);
    if (progress.told != null) {
      progress.told.started(progress);
    }
    OUTERMOST.set(progress);
    return progress;
  }

  /** Records that {@code units} are done in all, and ends the work if it was interrupted. */
  public void reached(double units) {
    done = units;
    Interrupts.check();
  }

  public String title() {
    return title;
  }

  /** The share done, from 0 to 1, or NaN if the amount of work is not known. */
  public double fraction() {
    return Math.min(1, done / total);
  }

  @Override
  public void close() {
    if (equals(OUTERMOST.get())) {
      OUTERMOST.remove();
    }
    if (told != null) {
      told.finished(this);
    }
  }
}
