package org.penaltylab.figures.canvas;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** Paints a drawing with Java 2D. */
public final class RasterDevice implements Drawing.Device {
  private final Graphics2D g;

  private RasterDevice(Graphics2D g) {
    this.g = g;
  }

  /** Leaves the state of {@code target} as it was. */
  public static void paint(Drawing drawing, Graphics2D target, double scale) {
    var g = (Graphics2D) target.create();
    g.scale(scale, scale);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    drawing.replay(new RasterDevice(g));
    g.dispose();
  }

  @Override
  public void fill(Shape shape, Color color, boolean smooth) {
    pen(color, smooth);
    g.fill(shape);
  }

  @Override
  public void stroke(Shape shape, Color color, BasicStroke stroke) {
    pen(color, true);
    g.setStroke(stroke);
    g.draw(shape);
  }

  @Override
  public void text(String text, AffineTransform place, Color color) {
    fill(place.createTransformedShape(Typeface.outline(text).shape()), color, true);
  }

  @Override
  public void image(BufferedImage image, Rectangle2D area) {
    double across = area.getWidth() / image.getWidth();
    double down = area.getHeight() / image.getHeight();
    g.drawImage(image, new AffineTransform(across, 0, 0, down, area.getX(), area.getY()), null);
  }

  @Override
  public void clipped(Rectangle2D area, Drawing inside) {
    var inner = (Graphics2D) g.create();
    inner.clip(area);
    inside.replay(new RasterDevice(inner));
    inner.dispose();
  }

  private void pen(Color color, boolean smooth) {
    g.setColor(color);
    g.setRenderingHint(
        RenderingHints.KEY_ANTIALIASING,
        smooth ? RenderingHints.VALUE_ANTIALIAS_ON : RenderingHints.VALUE_ANTIALIAS_OFF);
  }
}
