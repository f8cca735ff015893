package org.penaltylab.notebook;

import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.dflib.jjava.jupyter.kernel.DisplayStream;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.jspecify.annotations.Nullable;
import org.penaltylab.figures.canvas.Escape;
import org.penaltylab.work.Progress;

/** One bar at a time, which appears after half a second, moves in place, and leaves nothing. */
final class ProgressBar implements Progress.Listener {
  private static final long DELAY_MILLIS = 500;
  private static final long PERIOD_MILLIS = 250;
  private static final ThreadLocal<Boolean> HIDDEN = ThreadLocal.withInitial(() -> false);

  private final DisplayStream display;
  private final ScheduledThreadPoolExecutor clock =
      new ScheduledThreadPoolExecutor(1, Daemons.named("penaltylab-progress"));
  private @Nullable Bar current;

  ProgressBar(DisplayStream display) {
    this.display = display;
    clock.setRemoveOnCancelPolicy(true);
  }

  /** Does work that belongs to no cell, and whose bar would appear under another's. */
  static <T> T without(Supplier<T> work) {
    HIDDEN.set(true);
    try {
      return work.get();
    } finally {
      HIDDEN.remove();
    }
  }

  @Override
  public synchronized void started(Progress progress) {
    if (current == null && !HIDDEN.get() && !Thread.currentThread().isInterrupted()) {
      var ticks =
          clock.scheduleWithFixedDelay(
              () -> tick(progress), DELAY_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
      current = new Bar(progress, ticks);
    }
  }

  @Override
  public synchronized void finished(Progress progress) {
    if (current != null && current.progress.equals(progress)) {
      end(current, Bundles.blank());
    }
  }

  /** Called just before the kernel ends the cell, after which nothing could be shown in it. */
  synchronized void interrupted() {
    if (current != null) {
      double fraction = current.progress.fraction();
      String where = Double.isNaN(fraction) ? "" : " at " + percent(fraction);
      Optional<String> kept = current.progress.kept();
      var last =
          new DisplayData(
              current.progress.title()
                  + ": interrupted"
                  + where
                  + "."
                  + kept.map(text -> " " + text).orElse(""));
      if (kept.isPresent() && !current.shown) {
        show(current, last);
      }
      end(current, last);
    }
  }

  private synchronized void tick(Progress progress) {
    if (current != null && current.progress.equals(progress)) {
      String text = text(progress.title(), progress.fraction(), current.seconds());
      var data = new DisplayData(text);
      String value =
          Double.isNaN(progress.fraction()) ? "" : " value=\"" + progress.fraction() + "\"";
      data.putHTML(
          Bundles.untypeset(
              "<progress max=\"1\"%s style=\"width:260px;vertical-align:middle\"></progress> %s"
                  .formatted(value, Escape.html(text))));
      show(current, data);
    }
  }

  private void end(Bar bar, DisplayData last) {
    current = null;
    bar.ticks.cancel(false);
    if (bar.shown) {
      show(bar, last);
    }
  }

  private void show(Bar bar, DisplayData data) {
    data.putTransientData("display_id", bar.id());
    boolean interrupted = Thread.interrupted(); // sending would throw, and clear the flag
    try {
      if (bar.shown) {
        display.updateDisplay(data);
      } else {
        display.display(data);
      }
      bar.shown = true;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The line beside the bar. The time left assumes that the pace so far goes on. */
  static String text(String title, double fraction, double seconds) {
    return fraction > 0
        ? "%s: %s, about %s left"
            .formatted(title, percent(fraction), duration(seconds * (1 - fraction) / fraction))
        : title + ": " + duration(seconds) + " so far";
  }

  private static String percent(double fraction) {
    return (int) (100 * fraction) + "%";
  }

  private static String duration(double seconds) {
    if (seconds < 90) {
      return Math.max(1, Math.round(seconds)) + " s";
    }
    return seconds < 90 * 60
        ? Math.round(seconds / 60) + " min"
        : Math.round(seconds / 3600) + " h";
  }

  private static final class Bar {
    final Progress progress;
    final Future<?> ticks;
    final long start = System.nanoTime();
    boolean shown;

    Bar(Progress progress, Future<?> ticks) {
      this.progress = progress;
      this.ticks = ticks;
    }

    String id() {
      return "penaltylab-progress-" + start;
    }

    double seconds() {
      return (System.nanoTime() - start) / 1e9;
    }
  }
}
