package org.penaltylab;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.penaltylab.figures.Dial;
import org.penaltylab.linalg.Require;

/**
 * A slider or a drop-down that feeds values of type {@code T} to {@code interact}.
 *
 * @param <T> Double or Integer for a slider; the type of the options for a drop-down
 */
public final class Control<T> {
  private final Dial dial;
  private final DoubleFunction<T> valueAt;
  private final ToDoubleFunction<T> positionOf;

  private Control(Dial dial, DoubleFunction<T> valueAt, ToDoubleFunction<T> positionOf) {
    this.dial = dial;
    this.valueAt = valueAt;
    this.positionOf = positionOf;
  }

  static Control<Double> slider(String name, double from, double to) {
    return new Control<>(Dial.linear(name, from, to), at -> at, value -> value);
  }

  static Control<Double> logSlider(String name, double from, double to) {
    return new Control<>(Dial.logarithmic(name, from, to), at -> at, value -> value);
  }

  static Control<Integer> intSlider(String name, int from, int to) {
    return new Control<>(Dial.whole(name, from, to), at -> (int) Math.rint(at), value -> value);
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
    return dial.toString();
  }
}
