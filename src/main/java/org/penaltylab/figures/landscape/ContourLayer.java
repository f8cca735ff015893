package org.penaltylab.figures.landscape;

import java.awt.Color;
import java.awt.Shape;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Geometry;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.canvas.Theme;
import org.penaltylab.figures.chart.Axis;
import org.penaltylab.figures.chart.ColorBar;
import org.penaltylab.figures.chart.Key;
import org.penaltylab.figures.chart.Layer;
import org.penaltylab.figures.chart.Ramp;
import org.penaltylab.figures.chart.Viewport;
import org.penaltylab.work.Interrupts;

/** A field as filled contours. */
final class ContourLayer implements Layer {
  /** The shares of the window below the levels. They crowd towards the minimum, to ring it. */
  private static final double[] SHARES = {0.008, 0.03, 0.07, 0.13, 0.22, 0.34, 0.49, 0.66, 0.84};

  private static final Color LINE = new Color(0x8A909B);
  private static final Color UNDEFINED = new Color(0xF3E6DC);

  /** A field that varies by less than this share of its size shows only rounding. */
  private static final double FLAT = 1e-11;

  private final double[] levels;
  private final List<Color> colors;
  private final boolean lined;
  private final boolean hasHoles;

  /** What lies at or below each level, and last where the field is defined. */
  private final List<Shape> below = new ArrayList<>();

  /** Lines are left out if the levels are so many that they stand for a smooth scale. */
  ContourLayer(Field field, double[] levels, Ramp ramp, int halvings) {
    this.levels = levels.clone();
    colors = ramp.steps(levels.length + 1);
    lined = levels.length <= SHARES.length;
    hasHoles = !field.isDefinedEverywhere();
    for (int k = 0; k <= levels.length; k++) {
      Interrupts.check();
      double level = k < levels.length ? levels[k] : Double.POSITIVE_INFINITY;
      below.add(Geometry.polygons(Contours.loops(field, level, halvings), field.step() / 30));
    }
  }

  /** With round levels that spread over the window, however unevenly the field grows. */
  static ContourLayer of(Field field, int halvings) {
    // A contour along a valley narrower than a cell would fall apart into beads.
    double[] levels =
        Arrays.stream(levels(field.sorted())).dropWhile(level -> !field.resolves(level)).toArray();
    return new ContourLayer(field, levels, Ramp.GROUND, halvings);
  }

  private static double[] levels(double[] sorted) {
    int count = sorted.length;
    if (count == 0 || sorted[count - 1] - sorted[0] <= FLAT * Math.abs(sorted[0])) {
      return new double[0];
    }
    DoubleStream.Builder levels = DoubleStream.builder();
    double last = sorted[0];
    for (int k = 0; k < SHARES.length; k++) {
      double level = sorted[(int) (SHARES[k] * count)];
      double toNext =
          sorted[(int) ((k + 1 < SHARES.length ? SHARES[k + 1] : 0.99) * count)] - level;
      if (level - last > Math.max(1e-6 * toNext, 0.01 * FLAT * Math.abs(level))) {
        double room =
            toNext > 0.01 * (level - last) ? Math.min(level - last, toNext) : level - last;
        int decimals = (int) -Math.floor(Math.log10(room / 1.5));
        last = BigDecimal.valueOf(level).setScale(decimals, RoundingMode.HALF_UP).doubleValue();
        levels.add(last);
      }
    }
    return levels.build().toArray();
  }

  /** Its levels; those too long to read are named by their rise over the lowest. */
  ColorBar bar() {
    boolean close = levels.length > 1 && levels[1] - levels[0] < 1e-4 * Math.abs(levels[0]);
    List<Axis.Tick> ticks = new ArrayList<>();
    for (int k = 0; k < levels.length; k++) {
      String label =
          close && k > 0 ? "+" + Label.number(levels[k] - levels[0]) : Label.number(levels[k], 6);
      ticks.add(new Axis.Tick((k + 1.0) / colors.size(), label));
    }
    return new ColorBar(colors, ticks);
  }

  @Override
  public void paint(Drawing drawing, Viewport view) {
    if (hasHoles) {
      drawing.tile(view.area(), UNDEFINED);
    }
    List<Shape> placed = below.stream().map(view::place).toList();
    for (int k = levels.length; k >= 0; k--) {
      drawing.tile(placed.get(k), colors.get(k));
    }
    for (int k = 0; k < levels.length && lined; k++) {
      drawing.stroke(placed.get(k), LINE, Theme.HAIRLINE);
    }
  }

  @Override
  public List<Key> keys() {
    return hasHoles ? List.of(Key.area("not defined", UNDEFINED, Theme.GRID)) : List.of();
  }
}
