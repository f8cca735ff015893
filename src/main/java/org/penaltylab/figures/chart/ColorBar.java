package org.penaltylab.figures.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.canvas.Theme;

/**
 * The scale of a field, beside its panel.
 *
 * @param steps its colours from the bottom up
 * @param ticks with values from 0 at the bottom to 1 at the top
 */
public record ColorBar(List<Color> steps, List<Axis.Tick> ticks) {
  private static final double GAP = 7;
  private static final double BAR = 9;

  /** Room for labels is at least this, so that a panel stays put while a slider changes them. */
  private static final double LEAST_LABEL = 38;

  /** A bar whose colours stand for equal parts of a scale. */
  public static ColorBar of(List<Color> steps, Axis scale) {
    return new ColorBar(
        steps,
        scale.ticks(6).stream()
            .filter(t -> !t.label().isEmpty())
            .map(t -> new Axis.Tick(scale.share(t.value()), t.label()))
            .toList());
  }

  /** From the least to the greatest of sorted values, or between the ends that are not NaN. */
  public static Axis scale(double[] sorted, double lo, double hi) {
    double from = Double.isNaN(lo) && sorted.length > 0 ? sorted[0] : lo;
    double to = Double.isNaN(hi) && sorted.length > 0 ? sorted[sorted.length - 1] : hi;
    return to - from > 1e-12 * Math.abs(to)
        ? new Axis(from, to, false)
        : Axis.around(Arrays.stream(sorted), false, lo, hi);
  }

  double width() {
    double widest =
        ticks.stream().mapToDouble(tick -> Label.width(tick.label(), Theme.SMALL)).max().orElse(0);
    return GAP + BAR + 4 + Math.max(LEAST_LABEL, widest);
  }

  void paint(Drawing drawing, Rectangle2D plot) {
    double x = plot.getMaxX() + GAP;
    double step = plot.getHeight() / steps.size();
    for (int k = 0; k < steps.size(); k++) {
      // Each reaches to the top, so that no viewer shows seams.
      var box = new Rectangle2D.Double(x, plot.getY(), BAR, plot.getHeight() - k * step);
      drawing.tile(box, steps.get(k));
    }
    drawing.stroke(new Rectangle2D.Double(x, plot.getY(), BAR, plot.getHeight()), Theme.FRAME, 0.6);
    double last = Double.POSITIVE_INFINITY;
    for (Axis.Tick tick : ticks) {
      double y = plot.getMaxY() - tick.value() * plot.getHeight();
      if (last - y >= 1.3 * Theme.SMALL) {
        drawing.line(x + BAR, y, x + BAR + 2, y, Theme.FRAME, 0.6);
        drawing.label(tick.label(), x + BAR + 4, y + 3.7, Theme.SMALL, Drawing.LEFT, Theme.MUTED);
        last = y;
      }
    }
  }
}
