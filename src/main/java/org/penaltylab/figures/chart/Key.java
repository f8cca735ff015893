package org.penaltylab.figures.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.function.BiConsumer;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.RecordingGraphics;

/**
 * An entry of a legend.
 *
 * @param color with the label, what makes the entries of two panels the same
 * @param sample paints the sample into a small box
 */
public record Key(String label, Color color, BiConsumer<Drawing, Rectangle2D> sample) {
  public static Key area(String label, Color fill, Color edge) {
    return new Key(
        label,
        edge.getAlpha() > 0 ? edge : fill,
        (drawing, box) -> {
          drawing.fill(box, fill);
          drawing.stroke(box, edge, 1.2);
        });
  }

  public static Key line(String label, Color color, BasicStroke stroke) {
    return new Key(
        label,
        color,
        (drawing, box) -> {
          double y = box.getCenterY();
          drawing.stroke(new Line2D.Double(box.getMinX(), y, box.getMaxX(), y), color, stroke);
        });
  }

  public static Key dot(String label, Color color) {
    return new Key(
        label,
        color,
        (drawing, box) ->
            drawing.fill(
                new Ellipse2D.Double(box.getCenterX() - 3, box.getCenterY() - 3, 6, 6), color));
  }

  static Key of(XYSeries series, int markerSize) {
    Key line = line(series.getLabel(), series.getLineColor(), series.getLineStyle());
    return new Key(
        line.label,
        line.color,
        (drawing, box) -> {
          if (isJoined(series)) {
            line.sample.accept(drawing, box);
          }
          var g = new RecordingGraphics(drawing, box);
          g.setColor(series.getMarkerColor());
          series.getMarker().paint(g, box.getWidth() / 2, box.getHeight() / 2, markerSize);
        });
  }

  /** Whether a line runs through the points of a series. */
  static boolean isJoined(XYSeries series) {
    return !SeriesLines.NONE.getClass().isInstance(series.getLineStyle())
        && series.getXYSeriesRenderStyle().orElseThrow() != XYSeries.XYSeriesRenderStyle.Scatter;
  }

  boolean isSameAs(Key other) {
    return label.equals(other.label) && color.equals(other.color);
  }
}
