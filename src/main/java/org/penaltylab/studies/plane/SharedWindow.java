package org.penaltylab.studies.plane;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.model.Model;

/** One window for the frames of a slider, each of which may draw a problem of its own. */
public final class SharedWindow {
  /** In a window that is wider than its own by more than this, a problem could not be seen. */
  private static final double MOST_WIDENING = 6;

  private static final ThreadLocal<@Nullable SharedWindow> ACTIVE = new ThreadLocal<>();

  private final Map<Integer, Window> byDimension = new HashMap<>();
  private int widenings;

  /** Whether this thread is drawing a frame. */
  public static boolean isActive() {
    return ACTIVE.get() != null;
  }

  /** Draws a frame, whose problems take this window, widened to hold their own. */
  public <T> T during(Supplier<T> drawing) {
    SharedWindow outer = ACTIVE.get();
    ACTIVE.set(this);
    try {
      return drawing.get();
    } finally {
      ACTIVE.set(outer);
    }
  }

  /** How often it has grown; frames from before that have a smaller one. */
  public synchronized int widenings() {
    return widenings;
  }

  /** A search box is the user's own choice of window, and stays. */
  static Window inPlaceOf(Window own, Model model) {
    SharedWindow shared = ACTIVE.get();
    return shared == null || model.searchBox().isPresent() ? own : shared.holding(own);
  }

  private synchronized Window holding(Window own) {
    int dimension = own.corners().get(0).length;
    Window common = byDimension.computeIfAbsent(dimension, first -> own);
    List<double[]> corners =
        Stream.concat(common.corners().stream(), own.corners().stream()).toList();
    double side = Window.span(corners);
    if (side > MOST_WIDENING * Math.min(own.width(), common.width())) {
      return own;
    }
    if (side > (1 + 1e-9) * common.width()) {
      common = Window.centred(corners, side);
      byDimension.put(dimension, common);
      widenings++;
    }
    return common;
  }
}
