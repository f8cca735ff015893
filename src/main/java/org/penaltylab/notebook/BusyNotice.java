package org.penaltylab.notebook;

import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * Says on every live panel that it waits for a cell: the kernel reads no move while one runs. All
 * panels show the same widget, so a long cell costs two messages.
 */
final class BusyNotice {
  private static final long DELAY_MILLIS = 500;

  // It takes no room, so that the page does not jump whenever a cell starts.
  private static final String NOTICE =
      """
      <div role="status" style="position:absolute;z-index:1;padding:0 12px;white-space:nowrap;\
      border:1px solid #e69f00;border-radius:4px;background:#fff4dc;color:#1a1a1a">\
      A cell is running. The figure follows when it ends, or when you interrupt it.</div>""";

  private final Widgets widgets;
  private final ScheduledThreadPoolExecutor clock =
      new ScheduledThreadPoolExecutor(1, Daemons.named("penaltylab-busy"));
  private @Nullable Widget widget;
  private boolean running;

  BusyNotice(Widgets widgets) {
    this.widgets = widgets;
    clock.setRemoveOnCancelPolicy(true);
  }

  /** From now on, it shows during each long cell. */
  void install() {
    Handlers.change(
        "the notice that a slider waits for a cell",
        connection -> {
          var stock = connection.getHandler(MessageType.EXECUTE_REQUEST);
          connection.setHandler(
              MessageType.EXECUTE_REQUEST,
              (reply, message) -> during(() -> stock.handle(reply, message)));
        });
  }

  /** How a panel names it among its children. */
  synchronized String reference() {
    if (widget == null) {
      Widget layout =
          widgets.openForGood(
              "Layout", Map.of("height", "0", "margin", "0", "overflow", "visible"));
      widget = widgets.openForGood("HTML", Map.of("value", "", "layout", layout.reference()));
    }
    return widget.reference();
  }

  private void during(Runnable cell) {
    setRunning(true);
    Future<?> late = clock.schedule(this::show, DELAY_MILLIS, TimeUnit.MILLISECONDS);
    try {
      cell.run();
    } finally {
      late.cancel(false);
      setRunning(false);
      show();
    }
  }

  private synchronized void setRunning(boolean now) {
    running = now;
  }

  private synchronized void show() {
    if (widget != null) {
      widget.update(Map.of("value", running ? NOTICE : ""));
    }
  }
}
