package org.penaltylab.figures.chart;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;

/** Where a panel's data lie on the page. */
public record Viewport(Rectangle2D area, Axis horizontal, Axis vertical) {
  public double x(double value) {
    return area.getX() + area.getWidth() * horizontal.share(horizontal.tamed(value));
  }

  public double y(double value) {
    return area.getMaxY() - area.getHeight() * vertical.share(vertical.tamed(value));
  }

  public double[] pixel(double[] point) {
    return new double[] {x(point[0]), y(point[1])};
  }

  /** A shape in data coordinates, in pixels; for linear axes. */
  public Shape place(Shape shape) {
    double across = area.getWidth() / (horizontal.hi() - horizontal.lo());
    double up = area.getHeight() / (vertical.hi() - vertical.lo());
    double x = area.getX() - across * horizontal.lo();
    double y = area.getMaxY() + up * vertical.lo();
    return new AffineTransform(across, 0, 0, -up, x, y).createTransformedShape(shape);
  }
}
