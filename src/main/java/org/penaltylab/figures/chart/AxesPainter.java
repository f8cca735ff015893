package org.penaltylab.figures.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.style.XYStyler;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Label;

/** A panel's grid, frame, ticks and axis titles, which XChart cannot set as mathematics. */
final class AxesPainter {
  private static final double TICK = 3.5;
  private static final double LINE = 0.8;

  /** Room for tick labels is at least this, so that panels of a kind come out alike. */
  private static final double LEAST_LABEL = 22;

  private final PanelChart chart;
  private final XYStyler styler;
  private final Axis horizontal;
  private final Axis vertical;
  private final double tickSize;
  private final double titleSize;

  AxesPainter(PanelChart chart) {
    this.chart = chart;
    styler = chart.getStyler();
    horizontal = chart.horizontal();
    vertical = chart.vertical();
    tickSize = styler.getAxisTickLabelsFont().getSize2D();
    titleSize = styler.getAxisTitleFont().getSize2D();
  }

  Viewport view(Rectangle2D area) {
    return new Viewport(area, horizontal, vertical);
  }

  /** The room needed left of a plot of about this height. */
  double left(double height) {
    return Math.max(LEAST_LABEL, widest(yTicks(height)))
        + TICK
        + 4
        + (yTitle().isEmpty() ? 0 : 1.55 * titleSize);
  }

  double below() {
    return TICK + 1.6 * tickSize + (xTitle().isEmpty() ? 0 : 1.5 * titleSize);
  }

  void paintGrid(Drawing drawing, Rectangle2D area) {
    Viewport view = view(area);
    Color color = styler.getPlotGridLinesColor();
    for (Axis.Tick tick : xTicks(area.getWidth())) {
      if (styler.isPlotGridVerticalLinesVisible() && !tick.label().isEmpty()) {
        double x = view.x(tick.value());
        drawing.line(x, area.getMinY(), x, area.getMaxY(), color, LINE);
      }
    }
    for (Axis.Tick tick : yTicks(area.getHeight())) {
      if (styler.isPlotGridHorizontalLinesVisible() && !tick.label().isEmpty()) {
        double y = view.y(tick.value());
        drawing.line(area.getMinX(), y, area.getMaxX(), y, color, LINE);
      }
    }
  }

  /** Nothing reaches out of {@code cell}. */
  void paintFrame(Drawing drawing, Rectangle2D area, Rectangle2D cell) {
    Viewport view = view(area);
    Color frame = styler.getPlotBorderColor();
    Color ink = styler.getChartFontColor();
    if (styler.isPlotBorderVisible()) {
      drawing.stroke(area, frame, LINE);
    }
    for (Axis.Tick tick : xTicks(area.getWidth())) {
      double x = view.x(tick.value());
      drawing.line(x, area.getMaxY(), x, area.getMaxY() + length(tick), frame, LINE);
      double within = Math.min(x, cell.getMaxX() - Label.width(tick.label(), tickSize) / 2);
      double y = area.getMaxY() + TICK + 1.25 * tickSize;
      drawing.label(tick.label(), within, y, tickSize, Drawing.CENTRE, ink);
    }
    List<Axis.Tick> ticks = yTicks(area.getHeight());
    for (Axis.Tick tick : ticks) {
      double y = view.y(tick.value());
      drawing.line(area.getX() - length(tick), y, area.getX(), y, frame, LINE);
      double x = area.getX() - TICK - 3;
      drawing.label(tick.label(), x, y + 0.36 * tickSize, tickSize, Drawing.RIGHT, ink);
    }
    String across = Label.fit(xTitle(), titleSize, area.getWidth() + 16);
    double baseline = area.getMaxY() + below() - 0.4 * titleSize;
    drawing.label(across, area.getCenterX(), baseline, titleSize, Drawing.CENTRE, ink);
    double x = area.getX() - TICK - 4 - widest(ticks) - 0.55 * titleSize;
    String up = Label.fit(yTitle(), titleSize, area.getHeight() + 8);
    drawing.uprightLabel(up, x, area.getCenterY(), titleSize, ink);
  }

  private List<Axis.Tick> xTicks(double width) {
    if (!styler.isXAxisTicksVisible()) {
      return List.of();
    }
    for (int most = (int) Math.min(10, width / 32); ; most--) {
      var ticks = named(horizontal.ticks(most), styler.getXAxisTickLabelsFormattingFunction());
      long labels = ticks.stream().filter(tick -> !tick.label().isEmpty()).count();
      if (most <= 2 || (double) labels * (widest(ticks) + 10) <= width) {
        return ticks;
      }
    }
  }

  private List<Axis.Tick> yTicks(double height) {
    int most = (int) Math.min(10, height / (vertical.log() ? 26 : 32));
    return styler.isYAxisTicksVisible()
        ? named(vertical.ticks(most), styler.getYAxisTickLabelsFormattingFunction())
        : List.of();
  }

  private static List<Axis.Tick> named(
      List<Axis.Tick> ticks, @Nullable Function<Double, String> format) {
    return format == null
        ? ticks
        : ticks.stream()
            .map(t -> t.label().isEmpty() ? t : new Axis.Tick(t.value(), format.apply(t.value())))
            .toList();
  }

  private double widest(List<Axis.Tick> ticks) {
    return ticks.stream().mapToDouble(tick -> Label.width(tick.label(), tickSize)).max().orElse(0);
  }

  private static double length(Axis.Tick tick) {
    return tick.label().isEmpty() ? 0.55 * TICK : TICK;
  }

  private String xTitle() {
    return styler.isXAxisTitleVisible() ? chart.getXAxisTitle() : "";
  }

  private String yTitle() {
    return styler.isYAxisTitleVisible() ? chart.getYAxisTitle() : "";
  }
}
