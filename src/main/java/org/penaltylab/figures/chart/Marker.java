package org.penaltylab.figures.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import org.penaltylab.figures.canvas.Dash;
import org.penaltylab.figures.canvas.Theme;

/** The shape of a point. */
public enum Marker {
  DOT,
  RING,
  SQUARE,
  DIAMOND,
  TRIANGLE,
  STAR,
  CROSS;

  /** From this many times the chart's marker size on, a white rim lifts a symbol off its ground. */
  private static final double RIMMED = 1.5;

  /** An XChart marker, {@code scale} times as wide as the chart's marker size. */
  org.knowm.xchart.style.markers.Marker marker(double scale) {
    return new org.knowm.xchart.style.markers.Marker() {
      @Override
      public void paint(Graphics2D g, double x, double y, int markerSize) {
        draw(g, x, y, scale * markerSize / 2, scale >= RIMMED);
      }
    };
  }

  private void draw(Graphics2D g, double x, double y, double radius, boolean rimmed) {
    Shape shape = shape(x, y, radius);
    boolean open = this == RING || this == CROSS;
    double width = open ? Math.min(1.7, Math.max(1.1, radius / 3)) : 0;
    if (rimmed && this != RING) {
      Color color = g.getColor();
      g.setColor(Theme.PAPER);
      g.setStroke(Dash.SOLID.stroke(width + 1.8));
      g.draw(shape);
      g.setColor(color);
    }
    if (open) {
      g.setStroke(Dash.SOLID.stroke(width));
      g.draw(shape);
    } else {
      g.fill(shape);
    }
  }

  private Shape shape(double x, double y, double r) {
    return switch (this) {
      case DOT -> new Ellipse2D.Double(x - r, y - r, 2 * r, 2 * r);
      case RING -> new Ellipse2D.Double(x - 1.2 * r, y - 1.2 * r, 2.4 * r, 2.4 * r);
      case SQUARE -> polygon(x, y, 4, Math.PI / 4, 1.25 * r, 1.25 * r);
      case DIAMOND -> polygon(x, y, 4, 0, 1.3 * r, 1.3 * r);
      case TRIANGLE -> polygon(x, y, 3, 0, 1.4 * r, 1.4 * r);
      case STAR -> polygon(x, y, 10, 0, 1.6 * r, 0.68 * r);
      case CROSS -> polygon(x, y, 8, Math.PI / 4, 1.4 * r, 0);
    };
  }

  /** Corners around (x, y), at the two radii in turn. */
  private static Shape polygon(
      double x, double y, int corners, double turn, double even, double odd) {
    var path = new Path2D.Double();
    path.moveTo(x + even * Math.sin(turn), y - even * Math.cos(turn));
    for (int k = 1; k < corners; k++) {
      double angle = turn + 2 * Math.PI * k / corners;
      double radius = k % 2 == 0 ? even : odd;
      path.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
    }
    path.closePath();
    return path;
  }
}
