package org.penaltylab.figures.chart;

import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;

/** Colours for values from 0 to 1, darkening steadily, so that they keep their order in grey. */
public final class Ramp {
  /** Quiet enough for sets and points to stand out on it. */
  public static final Ramp GROUND = new Ramp(0xFFFFFF, 0xF1F2F4, 0xE0E2E6, 0xC6CAD1);

  public static final Ramp RELIEF = new Ramp(0xFFFFFF, 0xE9EEF4, 0xC9D4E2, 0x9DAFC6);

  /** For a field that is itself the subject. */
  public static final Ramp VIVID = new Ramp(0xFCF4A8, 0xB5E1AE, 0x5BBBC0, 0x2B7FB8, 0x24357F);

  private final int[] stops;

  private Ramp(int... stops) {
    this.stops = stops;
  }

  public Color at(double share) {
    double position = Math.max(0, Math.min(1, share)) * (stops.length - 1);
    int stop = Math.min(stops.length - 2, (int) position);
    return mix(new Color(stops[stop]), new Color(stops[stop + 1]), position - stop);
  }

  public List<Color> steps(int count) {
    return IntStream.range(0, count).mapToObj(k -> at(k / Math.max(1.0, count - 1))).toList();
  }

  /** The colour that lies {@code share} of the way from a to b. */
  public static Color mix(Color a, Color b, double share) {
    return new Color(
        (int) Math.round(a.getRed() + share * (b.getRed() - a.getRed())),
        (int) Math.round(a.getGreen() + share * (b.getGreen() - a.getGreen())),
        (int) Math.round(a.getBlue() + share * (b.getBlue() - a.getBlue())));
  }
}
