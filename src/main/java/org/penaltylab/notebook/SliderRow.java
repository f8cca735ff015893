package org.penaltylab.notebook;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.penaltylab.figures.ControlModel;

/**
 * A slider, and beside it a box that shows its value and takes a typed one. The slider's own number
 * cannot serve: it snaps every value to a stop, and writes 1000 as 1e+3.
 */
final class SliderRow {
  private final ControlModel.Slider model;
  private final Widget slider;
  private final Widget box;
  private final Widget row;

  /** The start, or what was typed last. The stop nearest to it stands for it. */
  private double exact;

  private double value;

  /** The listener is told each new value, on the kernel's shell thread. */
  SliderRow(Widgets widgets, ControlModel.Slider model, DoubleConsumer listener) {
    this.model = model;
    exact = model.start();
    value = exact;
    slider =
        widgets.open(
            model.logarithmic() ? "FloatLogSlider" : "FloatSlider",
            Map.of(
                "description", model.name(),
                "min", model.place(model.from()),
                "max", model.place(model.to()),
                "step", model.step(),
                "value", model.nearestStop(exact),
                "readout", false,
                "continuous_update", true,
                "style",
                    widgets.open("SliderStyle", Map.of("description_width", "initial")).reference(),
                "layout", widgets.open("Layout", Map.of("width", "480px")).reference()));
    box =
        widgets.open(
            "Text",
            Map.of(
                "value",
                model.label(value),
                "description",
                "",
                "tooltip",
                "The value of " + model.name(),
                "continuous_update",
                false,
                "layout",
                widgets.open("Layout", Map.of("width", "7em")).reference()));
    row = widgets.open("HBox", Map.of("children", List.of(slider.reference(), box.reference())));
    slider.onChange(
        changes -> {
          if (changes.get("value") instanceof Number at) {
            moved(model.clamp(at.doubleValue()), listener);
          }
        });
    box.onChange(
        changes -> {
          if (changes.get("value") instanceof String text) {
            typed(text, listener);
          }
        });
  }

  String reference() {
    return row.reference();
  }

  private void moved(double at, DoubleConsumer listener) {
    double stop = model.nearestStop(at);
    // The browser's 10^x differs from ours in the last digits.
    boolean atStop = Math.abs(model.place(at) - model.place(stop)) < 1e-6 * model.step();
    take(!atStop ? at : stop == model.nearestStop(exact) ? exact : stop, listener);
  }

  /** What is no number gives way to the value as it was. */
  private void typed(String text, DoubleConsumer listener) {
    try {
      exact = model.clamp(new BigDecimal(text.strip().replace('−', '-')).doubleValue());
    } catch (NumberFormatException noNumber) {
      take(value, listener);
      return;
    }
    take(exact, listener);
    slider.update(Map.of("value", model.nearestStop(exact)));
  }

  private void take(double next, DoubleConsumer listener) {
    box.update(Map.of("value", model.label(next)));
    if (next != value) {
      value = next;
      listener.accept(next);
    }
  }
}
