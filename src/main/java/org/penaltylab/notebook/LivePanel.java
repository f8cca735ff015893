package org.penaltylab.notebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.penaltylab.figures.ControlModel;
import org.penaltylab.figures.RenderedView;
import org.penaltylab.figures.Scene;
import org.penaltylab.figures.SteadyFrames;

/** A scene as live widgets: its controls, above a picture and a text that follow them. */
final class LivePanel {
  private static final String VIEW_TYPE = "application/vnd.jupyter.widget-view+json";

  private static final long SURVEY_SECONDS = 3;
  private static final int REHEARSED_FRAMES = 21;
  private static final AtomicBoolean REHEARSED = new AtomicBoolean();

  // Without the kernel that made it, a widget says "model not found" or stays blank. So the first
  // frame stands before it, in outputs of its own, and these rules show the one or the other.
  // The classes of an output are JupyterLab's and VS Code's.
  private static final String STILL_OR_LIVE =
      """
      <style>
      %1$s:has(.penaltylab-still):has(+ * .penaltylab-live),
      %1$s:has(+ * .penaltylab-under-picture):has(+ * + * .penaltylab-live),
      .jp-OutputArea-child:has(.penaltylab-still) + :not(:has(.penaltylab-live)) { display: none }
      </style>"""
          .formatted(":is(.jp-OutputArea-child, .output_container)");

  private static final String STILL =
      """
      %s<div class="penaltylab-still%s">%s\
      <p style="opacity:.7">Run this cell to %s.</p></div>""";

  private final Widgets widgets;
  private final CellThreads threads;
  private final SteadyFrames frames;
  private final Widget picture;
  private final Widget pictureLayout;
  private final Widget text;
  private final Widget box;
  private final RenderedView first;
  private volatile boolean moved;

  LivePanel(Widgets widgets, CellThreads threads, Scene scene) {
    this.widgets = widgets;
    this.threads = threads;
    frames = new SteadyFrames(scene);
    first = threads.interruptibly(() -> draw(scene.start()));
    double[] setting = scene.start();
    CoalescingWorker<double[]> redraw = new CoalescingWorker<>(at -> show(drawApart(at)));
    List<String> children = new ArrayList<>();
    for (int i = 0; i < setting.length; i++) {
      int index = i;
      children.add(
          open(
              scene.controls().get(i),
              at -> {
                setting[index] = at;
                moved = true;
                redraw.offer(setting.clone());
              }));
    }
    children.add(widgets.busyNotice().reference());
    pictureLayout = widgets.open("Layout", Map.of("align_self", "flex-start"));
    // An Image has no alt; its tooltip names it instead, but only beside an empty description.
    picture = widgets.open("Image", Map.of("description", "", "layout", pictureLayout.reference()));
    text = widgets.open("HTML", Map.of());
    children.addAll(List.of(picture.reference(), text.reference()));
    box =
        widgets.open(
            "VBox", Map.of("children", children, "_dom_classes", List.of("penaltylab-live")));
    widgets.finishPanel();
    show(first);
    Polling.quicken();
    if (scene.cheap() && !REHEARSED.getAndSet(true)) {
      Daemons.named("penaltylab-rehearsal").newThread(() -> rehearse(scene)).start();
    }
  }

  /** The first frames take three times as long as later ones, so the JIT gets some in advance. */
  private void rehearse(Scene scene) {
    Arrays.stream(scene.controls().get(0).positions(REHEARSED_FRAMES))
        .takeWhile(position -> !moved)
        .forEach(position -> ProgressBar.without(() -> draw(scene.startWith(position))));
  }

  /** The scene at a setting, or why it cannot be drawn. */
  private RenderedView draw(double[] setting) {
    return RenderedView.of(frames.at(setting, this::survey));
  }

  private void survey(Runnable work) {
    threads.briefly(
        () ->
            ProgressBar.without(
                () -> {
                  work.run();
                  return true;
                }),
        SURVEY_SECONDS);
  }

  /** The outputs: the first frame for any front end, and then the panel for one with widgets. */
  List<DisplayData> bundles() {
    return bundles(first, "move the sliders", box);
  }

  /** The same for any widget, which needs a kernel for its {@code purpose}. */
  static List<DisplayData> bundles(RenderedView first, String purpose, Widget box) {
    List<DisplayData> outputs = new ArrayList<>();
    first.picture().map(Bundles::picture).ifPresent(outputs::add);
    String place = outputs.isEmpty() ? "" : " penaltylab-under-picture";
    DisplayData still = Bundles.html(first.html());
    still.putHTML(Bundles.untypeset(STILL.formatted(STILL_OR_LIVE, place, first.html(), purpose)));
    DisplayData panel = Bundles.html("");
    panel.putData(
        VIEW_TYPE, Map.of("model_id", box.getID(), "version_major", 2, "version_minor", 0));
    outputs.addAll(List.of(still, panel));
    return outputs;
  }

  private RenderedView drawApart(double[] setting) {
    try {
      return threads.interruptibly(() -> ProgressBar.without(() -> draw(setting)));
    } catch (RuntimeException failure) {
      return RenderedView.failure(failure);
    }
  }

  /** Returns how the panel names the control. */
  private String open(ControlModel model, DoubleConsumer listener) {
    if (model instanceof ControlModel.Slider slider) {
      return new SliderRow(widgets, slider, listener).reference();
    }
    var choice = (ControlModel.Choice) model;
    Widget style = widgets.open("DescriptionStyle", Map.of("description_width", "initial"));
    Widget dropdown =
        widgets.open(
            "Dropdown",
            Map.of(
                "description", choice.name(),
                "_options_labels", choice.options(),
                "index", (int) choice.start(),
                "style", style.reference()));
    dropdown.onChange(
        changes -> {
          if (changes.get("index") instanceof Number at) {
            listener.accept(choice.clamp(at.doubleValue()));
          }
        });
    return dropdown.reference();
  }

  /** A frame without a picture hides the last one, which would pass for the current. */
  private void show(RenderedView still) {
    still
        .picture()
        .ifPresent(
            png ->
                picture.update(
                    Map.of(
                        "value", Base64.getDecoder().decode(png.base64()),
                        "width", Integer.toString(png.width()),
                        "tooltip", png.alt())));
    text.update(Map.of("value", still.html()));
    pictureLayout.update(Map.of("display", still.picture().isPresent() ? "block" : "none"));
  }
}
