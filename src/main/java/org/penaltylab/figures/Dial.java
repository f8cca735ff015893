package org.penaltylab.figures;

import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Numbers;

/** A slider or a drop-down. Its position is a number: the slider's value, the option's index. */
public sealed interface Dial {
  String name();

  /** The position at which it is first shown. */
  double start();

  Dial startingAt(double position);

  /** The nearest position that the dial has. */
  double clamp(double position);

  /** At most {@code count} positions, evenly spread from one end to the other. */
  double[] positions(int count);

  /** A position as people read it. */
  String label(double position);

  /** A slider; a logarithmic one moves by {@code step} decades. */
  record Slider(String name, double from, double to, double step, boolean logarithmic, double start)
      implements Dial {
    @Override
    public Slider startingAt(double position) {
      return new Slider(name, from, to, step, logarithmic, position);
    }

    @Override
    public double clamp(double position) {
      return Math.max(from, Math.min(to, position));
    }

    @Override
    public double[] positions(int count) {
      double steps = (place(to) - place(from)) / step;
      return IntStream.range(0, count)
          .mapToDouble(i -> i == count - 1 ? to : after(Math.rint(steps * i / (count - 1))))
          .distinct()
          .toArray();
    }

    /** Where a value lies along the track, in the unit of {@code step}. */
    public double place(double value) {
      return logarithmic ? Math.log10(value) : value;
    }

    /** The value so many steps from the left end. */
    public double after(double steps) {
      double place = place(from) + steps * step;
      double value = logarithmic ? Math.pow(10, place) : place;
      // Rounding keeps 0.1 + 0.2 from reaching the user's lambda as 0.30000000000000004.
      return clamp(Double.parseDouble(Numbers.text(value, 14)));
    }

    @Override
    public String label(double position) {
      return Numbers.text(position, logarithmic ? 3 : 6);
    }
  }

  /** A drop-down. */
  record Choice(String name, List<String> options, double start) implements Dial {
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
      return new Slider(name, 0, options.size() - 1, 1, false, start).positions(count);
    }

    @Override
    public String label(double position) {
      return options.get((int) position);
    }
  }
}
