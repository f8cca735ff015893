package org.penaltylab.notebook;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.jspecify.annotations.Nullable;
import org.penaltylab.figures.RenderedView;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.PlaygroundScene;
import org.penaltylab.figures.results.PlaygroundScene.Frame;
import org.penaltylab.studies.playground.Setting;
import org.penaltylab.work.Interrupts;

/**
 * A playground as an anywidget. Each move gets a hurried frame at once; when none has come for a
 * moment, the full solve follows, which the next move interrupts.
 */
final class PlaygroundPanel {
  /** The versions that the Python package's requirement allows. */
  private static final String ANYWIDGET = "~0.11.*";

  private static final long REST_MILLIS = 250;

  private static final AtomicBoolean REHEARSED = new AtomicBoolean();

  private record Move(Setting setting, double serial) {}

  private final CellThreads threads;
  private final PlaygroundScene scene;
  private final Widget widget;
  private final RenderedView.Png first;

  /** The last frame's state, which a failure keeps. */
  private Map<String, Object> shown;

  private volatile Move latest;

  /** The worker's thread, for as long as a move may interrupt it. */
  private @Nullable Thread resting;

  PlaygroundPanel(Widgets widgets, CellThreads threads, PlaygroundScene scene) {
    this.threads = threads;
    this.scene = scene;
    latest = new Move(scene.setting(), 0);
    Frame frame = threads.interruptibly(() -> scene.frame(latest.setting, false));
    first = threads.interruptibly(() -> still(frame));
    shown = PlaygroundState.frame(frame, 0);
    Map<String, Object> state = new HashMap<>();
    for (String side : List.of("_model", "_view")) {
      state.put(side + "_module", "anywidget");
      state.put(side + "_module_version", ANYWIDGET);
    }
    state.put("_esm", resource("playground.js"));
    state.put("_css", resource("playground.css"));
    state.put("_anywidget_id", "penaltylab.playground");
    state.put("board", PlaygroundState.board(scene));
    state.put("setting", PlaygroundState.write(latest.setting));
    state.putAll(Map.of("frame", shown, "border", frame.picture().border(), "still", Map.of()));
    widget = widgets.open("Any", state);
    widgets.finishPanel();
    var worker = new CoalescingWorker<Move>(this::follow);
    widget.onChange(
        changes -> {
          if (changes.get("setting") instanceof Map<?, ?> setting) {
            var move =
                new Move(PlaygroundState.read(setting), PlaygroundState.number(setting, "serial"));
            scene.move(move.setting);
            overtake(move);
            worker.offer(move);
          }
        });
    Polling.quicken();
    if (!REHEARSED.getAndSet(true)) {
      Daemons.named("penaltylab-rehearsal").newThread(this::rehearse).start();
    }
  }

  private void rehearse() {
    try {
      ProgressBar.without(
          () -> {
            scene.rehearse();
            return true;
          });
    } catch (IllegalArgumentException refused) {
      // Nobody asked for that position.
    }
  }

  /** The last picture for any front end, and then the widget for one that has anywidget. */
  List<DisplayData> bundles() {
    return LivePanel.bundles(new RenderedView(Optional.of(first), ""), "drag the figure", widget);
  }

  private void follow(Move move) {
    try {
      Frame hurried = apart(() -> scene.frame(move.setting, true));
      show(hurried, move);
      Frame settled =
          atRest(
              move,
              () ->
                  hurried.position().solved().settled()
                      ? hurried
                      : scene.frame(move.setting, false));
      show(settled, move);
      RenderedView.Png still = atRest(move, () -> still(settled));
      widget.update(
          Map.of(
              "still",
              Map.of(
                  "png",
                  still.base64(),
                  "width",
                  still.width(),
                  "height",
                  still.height(),
                  "alt",
                  still.alt())));
    } catch (RuntimeException failure) {
      if (move.equals(latest)) {
        fail(failure, move);
      }
    }
  }

  private <T> T apart(Supplier<T> work) {
    return threads.interruptibly(() -> ProgressBar.without(work));
  }

  /** Waits, and then works; a newer move ends either with a {@link CancellationException}. */
  private <T> T atRest(Move move, Supplier<T> work) {
    synchronized (this) {
      if (!move.equals(latest)) {
        throw Interrupts.stopped();
      }
      resting = Thread.currentThread();
    }
    try {
      Thread.sleep(REST_MILLIS);
      return apart(work);
    } catch (InterruptedException overtaken) {
      throw Interrupts.stopped();
    } finally {
      synchronized (this) {
        resting = null;
        // The kernel's sockets do not bear an interrupt.
        Thread.interrupted();
      }
    }
  }

  private synchronized void overtake(Move move) {
    latest = move;
    if (resting != null) {
      resting.interrupt();
    }
  }

  private void show(Frame frame, Move move) {
    shown = PlaygroundState.frame(frame, move.serial);
    widget.update(Map.of("frame", shown, "border", frame.picture().border()));
  }

  private void fail(RuntimeException failure, Move move) {
    shown = new HashMap<>(shown);
    shown.putAll(
        Map.of(
            "serial",
            move.serial,
            "settled",
            true,
            "failed",
            true,
            "steps",
            0,
            "html",
            RenderedView.failure(failure).html()));
    widget.update(Map.of("frame", shown));
  }

  private RenderedView.Png still(Frame frame) {
    return RenderedView.of(new View.Picture(scene.picture().still(frame.position())))
        .picture()
        .orElseThrow();
  }

  private static String resource(String name) {
    try (InputStream in = PlaygroundPanel.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
