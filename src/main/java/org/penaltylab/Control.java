package org.penaltylab;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.penaltylab.figures.Dial;
import org.penaltylab.linalg.Numbers;
import org.penaltylab.linalg.Require;

/**
 * A slider or a drop-down that feeds values of type {@code T} to {@code interact}.
 *
 * @param <T> Double or Integer for a slider; the type of the options for a drop-down
 */
public final class Control<T> {
  private static final double DECADES_PER_STEP = 0.05;
  private static final int FEWEST_STEPS = 50;

  private final Dial dial;
  private final DoubleFunction<T> valueAt;
  private final ToDoubleFunction<T> positionOf;

  private Control(Dial dial, DoubleFunction<T> valueAt, ToDoubleFunction<T> positionOf) {
    this.dial = dial;
    this.valueAt = valueAt;
    this.positionOf = positionOf;
  }

  static Control<Double> slider(String name, double from, double to) {
    requireRange(from, to);
    double step = Math.pow(10, Math.floor(Math.log10((to - from) / FEWEST_STEPS)));
    return new Control<>(centred(name, from, to, step, false), at -> at, value -> value);
  }

  static Control<Double> logSlider(String name, double from, double to) {
    requireRange(Require.positive(from, "from"), to);
    double step = Math.min(DECADES_PER_STEP, (Math.log10(to) - Math.log10(from)) / 20);
    return new Control<>(centred(name, from, to, step, true), at -> at, value -> value);
  }

  static Control<Integer> intSlider(String name, int from, int to) {
    requireRange(from, to);
    return new Control<>(
        centred(name, from, to, 1, false), at -> (int) Math.rint(at), value -> value);
  }

  static <T> Control<T> dropdown(String name, List<T> options) {
    Require.atLeast(1, options.size(), "The number of options");
    options.forEach(option -> Require.present(option, "An option"));
    List<T> values = List.copyOf(options);
    List<String> labels = values.stream().map(Object::toString).toList();
    return new Control<>(
        new Dial.Choice(Require.present(name, "name"), labels, 0),
        at -> values.get((int) at),
        // Options such as sgd() are made anew by each call, so their labels identify them too.
        value ->
            Stream.of(values.indexOf(value), labels.indexOf(value.toString()))
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1));
  }

  private static void requireRange(double from, double to) {
    if (Require.finite(from, "from") >= Require.finite(to, "to")) {
      throw new IllegalArgumentException(
          "A slider needs from < to, but from is %s and to is %s."
              .formatted(Numbers.text(from), Numbers.text(to)));
    }
    Require.finite(to - from, "to − from");
  }

  private static Dial centred(String name, double from, double to, double step, boolean log) {
    var slider = new Dial.Slider(Require.present(name, "name"), from, to, step, log, from);
    double steps = (slider.place(to) - slider.place(from)) / step;
    return slider.startingAt(slider.after(Math.rint(steps / 2)));
  }

  /** This control, first shown at {@code value} and not at its middle or its first option. */
  public Control<T> startingAt(T value) {
    double position = positionOf.applyAsDouble(Require.present(value, "value"));
    if (dial.clamp(position) != position) {
      throw new IllegalArgumentException(this + " cannot start at " + value + ".");
    }
    return new Control<>(dial.startingAt(position), valueAt, positionOf);
  }

  Dial dial() {
    return dial;
  }

  T valueAt(double position) {
    return valueAt.apply(position);
  }

  @Override
  public String toString() {
    return dial instanceof Dial.Slider slider
        ? "%s from %s to %s"
            .formatted(dial.name(), dial.label(slider.from()), dial.label(slider.to()))
        : dial.name() + " in " + ((Dial.Choice) dial).options();
  }
}
