package org.penaltylab;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.penaltylab.figures.ControlModel;
import org.penaltylab.work.Require;

/**
 * A slider or a drop-down that feeds values of type {@code T} to {@code interact}.
 *
 * @param <T> Double or Integer for a slider; the type of the options for a drop-down
 */
public final class Control<T> {
  private final ControlModel model;
  private final DoubleFunction<T> valueAt;

  /** NaN for a value that the control cannot give. */
  private final ToDoubleFunction<Object> positionOf;

  private Control(
      ControlModel model, DoubleFunction<T> valueAt, ToDoubleFunction<Object> positionOf) {
    this.model = model;
    this.valueAt = valueAt;
    this.positionOf = positionOf;
  }

  static Control<Double> slider(String name, double from, double to) {
    return new Control<>(ControlModel.linear(name, from, to), at -> at, Control::number);
  }

  static Control<Double> logSlider(String name, double from, double to) {
    return new Control<>(ControlModel.logarithmic(name, from, to), at -> at, Control::number);
  }

  static Control<Integer> intSlider(String name, int from, int to) {
    return new Control<>(
        ControlModel.whole(name, from, to),
        at -> (int) Math.rint(at),
        value -> Math.rint(number(value)));
  }

  static <T> Control<T> dropdown(String name, List<T> options) {
    Require.atLeast(1, options.size(), "The number of options");
    options.forEach(option -> Require.present(option, "An option"));
    List<T> values = List.copyOf(options);
    List<String> labels = values.stream().map(Object::toString).toList();
    return new Control<>(
        new ControlModel.Choice(Require.present(name, "name"), labels, 0),
        at -> values.get((int) at),
        value ->
            IntStream.range(0, values.size())
                .filter(index -> same(values.get(index), value))
                .asDoubleStream()
                .findFirst()
                .orElse(Double.NaN));
  }

  /** Options such as sgd() are made anew by each call, so they are compared by their labels. */
  private static boolean same(Object option, Object value) {
    return number(option) == number(value) || option.toString().equals(value.toString());
  }

  private static double number(Object value) {
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** This control, first shown at {@code value} and not at its middle or its first option. */
  public Control<T> startingAt(T value) {
    return at(Require.present(value, "value"));
  }

  /** The same for a number of any primitive type, so that 30 will do for 30.0. */
  public Control<T> startingAt(double value) {
    return at(value);
  }

  private Control<T> at(Object value) {
    double position = positionOf.applyAsDouble(value);
    if (model.clamp(position) != position) {
      throw new IllegalArgumentException(this + " cannot start at " + value + ".");
    }
    return new Control<>(model.startingAt(position), valueAt, positionOf);
  }

  ControlModel model() {
    return model;
  }

  T valueAt(double position) {
    return valueAt.apply(position);
  }

  @Override
  public String toString() {
    return model.toString();
  }
}
