package org.penaltylab.work;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How far a piece of work has come. Only the outermost piece on a thread is announced. */
public final class Progress implements AutoCloseable {
  /** Told on the working thread when work starts and ends; in between it polls the fraction. */
  public interface Listener {
    void started(Progress progress);

    void finished(Progress progress);
  }

  private static final ThreadLocal<@Nullable Progress> INNERMOST = new ThreadLocal<>();
  private static final ThreadLocal<@Nullable String> KEPT = new ThreadLocal<>();
  private static volatile @Nullable Listener listener;

  private final String title;
  private final double total;
  private final @Nullable Progress outer;
  private final @Nullable Listener told;
  private final @Nullable String kept = KEPT.get();
  private volatile double done;

  /** How far the work inside has come with the present unit. */
  private volatile double partOfNext;

  private Progress(String title, double total, @Nullable Progress outer) {
    this.title = title;
    this.total = total;
    this.outer = outer;
    this.told = outer == null ? listener : null;
  }

  /** Sets the one listener, or none. */
  public static void listen(@Nullable Listener replacement) {
    listener = replacement;
  }

  /** Starts work of {@code total} units; NaN if the amount is not known. */
  public static Progress start(String title, double total) {
    var progress = new Progress(title, total, INNERMOST.get());
    if (progress.told != null) {
      progress.told.started(progress);
    }
    INNERMOST.set(progress);
    return progress;
  }

  /** Does work whose finished part outlasts an interrupt; {@code where} tells the user so. */
  public static <T> T keeping(String where, Supplier<T> work) {
    KEPT.set(where);
    try {
      return work.get();
    } finally {
      KEPT.remove();
    }
  }

  /** Where the part that is done would be after an interrupt, if there is such a part. */
  public Optional<String> kept() {
    return Optional.ofNullable(done > 0 ? kept : null);
  }

  /** Records that {@code units} are done in all, and ends the work if it was interrupted. */
  public void reached(double units) {
    done = units;
    partOfNext = 0;
    // A solve's single unit is only a guess, and an outer unit may hold many solves.
    if (outer != null && total > 1) {
      outer.partOfNext = fraction();
    }
    Interrupts.check();
  }

  public String title() {
    return title;
  }

  /** The share done, from 0 to 1, or NaN if the amount of work is not known. */
  public double fraction() {
    return Math.min(1, (done + partOfNext) / total);
  }

  @Override
  public void close() {
    INNERMOST.set(outer);
    if (told != null) {
      told.finished(this);
    }
  }
}
