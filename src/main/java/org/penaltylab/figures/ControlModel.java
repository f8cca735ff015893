package org.penaltylab.figures;

import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/** A slider or a drop-down. Its position is a number: the slider's value, the option's index. */
public sealed interface ControlModel {
  /** A slider whose step is a power of ten, at least 50 of which span it. */
  static Slider linear(String name, double from, double to) {
    double width = Slider.width(from, to);
    return Slider.centred(
        name, from, to, Math.pow(10, Math.floor(Math.log10(width / 50))), Kind.LINEAR);
  }

  /** A slider with 20 steps to a decade, and at least 20 in all. */
  static Slider logarithmic(String name, double from, double to) {
    Slider.width(Require.positive(from, "from"), to);
    double decades = Math.log10(to) - Math.log10(from);
    return Slider.centred(name, from, to, Math.min(1, decades) / 20, Kind.LOGARITHMIC);
  }

  /** A slider over whole numbers. */
  static Slider whole(String name, int from, int to) {
    Slider.width(from, to);
    return Slider.centred(name, from, to, 1, Kind.WHOLE);
  }

  String name();

  /** The position at which it is first shown. */
  double start();

  ControlModel startingAt(double position);

  /** The nearest position that the control has. */
  double clamp(double position);

  /** At most {@code count} positions, evenly spread from one end to the other. */
  double[] positions(int count);

  /** A position as people read it. */
  String label(double position);

  /** Which values a slider takes, and how they lie along its track. */
  enum Kind {
    LINEAR,
    LOGARITHMIC,
    WHOLE
  }

  /** A slider; a logarithmic one moves by {@code step} decades. */
  record Slider(String name, double from, double to, double step, Kind kind, double start)
      implements ControlModel {
    private static double width(double from, double to) {
      if (Require.finite(from, "from") >= Require.finite(to, "to")) {
        throw new IllegalArgumentException(
            "A slider needs from < to, but from is %s and to is %s."
                .formatted(Numbers.text(from), Numbers.text(to)));
      }
      return Require.finite(to - from, "to − from");
    }

    private static Slider centred(String name, double from, double to, double step, Kind kind) {
      var slider = new Slider(Require.present(name, "name"), from, to, step, kind, from);
      return slider.startingAt(slider.after(Math.rint(slider.steps() / 2)));
    }

    /** The same range in so many steps, starting in the middle. */
    public Slider inSteps(int count) {
      return centred(name, from, to, step * steps() / count, kind);
    }

    public boolean logarithmic() {
      return kind == Kind.LOGARITHMIC;
    }

    private double steps() {
      return (place(to) - place(from)) / step;
    }

    @Override
    public String toString() {
      return name + " from " + label(from) + " to " + label(to);
    }

    @Override
    public Slider startingAt(double position) {
      return new Slider(name, from, to, step, kind, position);
    }

    @Override
    public double clamp(double position) {
      return Math.max(from, Math.min(to, kind == Kind.WHOLE ? Math.rint(position) : position));
    }

    @Override
    public double[] positions(int count) {
      return IntStream.range(0, count)
          .mapToDouble(i -> i == count - 1 ? to : after(Math.rint(steps() * i / (count - 1))))
          .distinct()
          .toArray();
    }

    /** Where a value lies along the track, in the unit of {@code step}. */
    public double place(double value) {
      return logarithmic() ? Math.log10(value) : value;
    }

    /** The stop of the handle that is nearest to a value; the right end is one. */
    public double nearestStop(double value) {
      double stop = after(Math.rint((place(value) - place(from)) / step));
      return place(to) - place(value) < Math.abs(place(value) - place(stop)) ? to : stop;
    }

    /** The value so many steps from the left end. */
    private double after(double steps) {
      double place = place(from) + steps * step;
      double value = logarithmic() ? Math.pow(10, place) : place;
      // Rounding keeps 0.1 + 0.2 from reaching the user's lambda as 0.30000000000000004.
      return clamp(Double.parseDouble(Numbers.text(value, 14)));
    }

    @Override
    public String label(double position) {
      return Numbers.text(position, logarithmic() && position == nearestStop(position) ? 3 : 6);
    }
  }

  /** A drop-down. */
  record Choice(String name, List<String> options, double start) implements ControlModel {
    public Choice {
      options = List.copyOf(options);
    }

    @Override
    public Choice startingAt(double position) {
      return new Choice(name, options, position);
    }

    @Override
    public double clamp(double position) {
      return Math.max(0, Math.min(options.size() - 1, Math.rint(position)));
    }

    @Override
    public double[] positions(int count) {
      return new Slider(name, 0, options.size() - 1, 1, Kind.WHOLE, start).positions(count);
    }

    @Override
    public String label(double position) {
      return options.get((int) position);
    }

    @Override
    public String toString() {
      return name + " in " + options;
    }
  }
}
