package org.penaltylab.figures.chart;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.canvas.Theme;

/** A falling slope on log-log axes, in the corner under the data. It has no height to compare. */
record SlopeTriangle(String label, double slope) implements Layer {
  private static final double INSET = 22;
  private static final double LARGEST_SHARE = 0.3;

  @Override
  public void paint(Drawing drawing, Viewport view) {
    if (!view.horizontal().log() || !view.vertical().log()) {
      return;
    }
    Rectangle2D area = view.area();
    double steepness =
        -slope
            * (area.getHeight() / decades(view.vertical()))
            / (area.getWidth() / decades(view.horizontal()));
    double run = LARGEST_SHARE * Math.min(area.getWidth(), area.getHeight() / steepness);
    double rise = steepness * run;
    double left = area.getMinX() + INSET;
    double bottom = area.getMaxY() - INSET;
    var triangle = new Path2D.Double();
    triangle.moveTo(left, bottom - rise);
    triangle.lineTo(left, bottom);
    triangle.lineTo(left + run, bottom);
    triangle.closePath();
    drawing.fill(triangle, Hue.GREY.translucent(0.2));
    drawing.stroke(triangle, Theme.MUTED, 1);
    drawing.label("1", left + run / 2, bottom + 13, Theme.SMALL, Drawing.CENTRE, Theme.MUTED);
    drawing.label(
        Label.number(-slope),
        left - 5,
        bottom - rise / 2 + 4,
        Theme.SMALL,
        Drawing.RIGHT,
        Theme.MUTED);
    drawing.label(label, left + run + 6, bottom, Theme.SMALL, Drawing.LEFT, Theme.MUTED);
  }

  private static double decades(Axis axis) {
    return Math.log10(axis.hi()) - Math.log10(axis.lo());
  }
}
