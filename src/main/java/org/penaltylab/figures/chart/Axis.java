package org.penaltylab.figures.chart;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.penaltylab.figures.canvas.Label;

/** The range of one axis, lo < hi, and its ticks. */
public record Axis(double lo, double hi, boolean log) {
  /** A tick without a label is a minor one. */
  public record Tick(double value, String label) {}

  /** Values beyond this are left out, so that their differences and margins stay finite. */
  private static final double HUGE = 1e300;

  private static final double MARGIN = 0.04;

  /** Whether the value has a place on such an axis. */
  public static boolean holds(double value, boolean log) {
    return Math.abs(value) <= HUGE && (!log || value >= 1 / HUGE);
  }

  /** An axis around the values; an end that it can hold, unlike NaN, is taken as it is given. */
  public static Axis around(DoubleStream values, boolean log, double givenLo, double givenHi) {
    boolean hasLo = holds(givenLo, log);
    boolean hasHi = holds(givenHi, log) && !(hasLo && givenHi <= givenLo);
    DoubleSummaryStatistics seen =
        DoubleStream.concat(values, DoubleStream.of(givenLo, givenHi))
            .filter(v -> holds(v, log) && !(hasLo && v < givenLo) && !(hasHi && v > givenHi))
            .map(v -> log ? Math.log10(v) : v)
            .summaryStatistics();
    double lo = seen.getCount() == 0 ? 0 : seen.getMin();
    double hi = seen.getCount() == 0 ? 1 : seen.getMax();
    double size = Math.max(Math.abs(lo), Math.abs(hi));
    double margin = MARGIN * (hi - lo);
    if (log) {
      // A curve that is flat but for rounding has to look flat.
      margin = Math.max(margin, (1 - (hi - lo)) / 2);
    } else if (hi - lo <= Math.max(1e-12 * size, 1 / HUGE)) {
      margin = size < 1 / HUGE ? 1 : size / 2;
    }
    double from = log ? Math.pow(10, Math.max(-307, lo - margin)) : lo - margin;
    double to = log ? Math.pow(10, Math.min(307, hi + margin)) : hi + margin;
    return new Axis(hasLo ? givenLo : from, hasHi ? givenHi : to, log);
  }

  /** 0 at the low end and 1 at the high end. */
  public double share(double value) {
    return log
        ? (Math.log10(value) - Math.log10(lo)) / (Math.log10(hi) - Math.log10(lo))
        : (value - lo) / (hi - lo);
  }

  /** The value, moved in if it is so far out that pixels cannot count the way. */
  double tamed(double value) {
    return log ? value : Math.max(lo - 1e6 * (hi - lo), Math.min(hi + 1e6 * (hi - lo), value));
  }

  /** Ticks of which about {@code most} have labels, and no more. */
  public List<Tick> ticks(int most) {
    List<Tick> ticks = log ? powersOfTen(most) : List.of();
    return ticks.stream().filter(tick -> !tick.label().isEmpty()).count() >= 2
        ? ticks
        : evenSteps(most);
  }

  private List<Tick> powersOfTen(int most) {
    int first = (int) Math.ceil(Math.log10(lo) - 1e-9);
    int last = (int) Math.floor(Math.log10(hi) + 1e-9);
    int stride = 1;
    for (int longer : new int[] {2, 3, 4, 5, 10, 20, 50, 100, 200}) {
      if (Math.floorDiv(last, stride) - Math.floorDiv(first - 1, stride) > Math.max(3, most)) {
        stride = longer;
      }
    }
    List<Tick> ticks = new ArrayList<>();
    for (int power = first - 1; power <= last; power++) {
      String label = last <= first ? Label.number(Math.pow(10, power)) : Label.power(power);
      if (power >= first && (power % stride == 0 || stride <= 5)) {
        ticks.add(new Tick(Math.pow(10, power), power % stride == 0 ? label : ""));
      }
      for (int digit = 2; digit <= 9 && last - first < 5 && stride == 1; digit++) {
        double value = digit * Math.pow(10, power);
        boolean named = last <= first && (digit == 2 || digit == 5);
        if (value >= lo && value <= hi) {
          ticks.add(new Tick(value, named ? Label.number(value) : ""));
        }
      }
    }
    return ticks;
  }

  private List<Tick> evenSteps(int most) {
    double least = (hi - lo) / Math.max(2, most);
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double step =
        power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    double size = Math.max(Math.abs(lo), Math.abs(hi));
    int digits = (int) Math.min(16, Math.max(1, Math.log10(size / power) + 1.001));
    List<Tick> ticks = new ArrayList<>();
    double first = Math.ceil(lo / step - 1e-9);
    for (int k = 0; k <= most + 2 && (first + k) * step <= hi + 1e-9 * step; k++) {
      double value = (first + k) * step;
      ticks.add(new Tick(value, Label.number(value, digits)));
    }
    return ticks;
  }
}
