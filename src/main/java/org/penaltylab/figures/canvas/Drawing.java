package org.penaltylab.figures.canvas;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;

/** Shapes and text in the order of painting, in pixels with y pointing down; no format's own. */
public final class Drawing {
  /** What a format has to be able to draw. */
  public interface Device {
    /** A fill that is not {@code smooth} has hard edges, which leave no seam between neighbours. */
    void fill(Shape shape, Color color, boolean smooth);

    void stroke(Shape shape, Color color, BasicStroke stroke);

    /** Text of size 1 at the origin, moved and scaled by {@code place}. */
    void text(String text, AffineTransform place, Color color);

    /** An image whose pixels stay sharp squares. */
    void image(BufferedImage image, Rectangle2D area);

    void clipped(Rectangle2D area, Drawing inside);
  }

  /** Which part of a label stands at the given x. */
  public static final double LEFT = 0;

  public static final double CENTRE = 0.5;
  public static final double RIGHT = 1;

  private interface Step {
    void on(Device device);
  }

  private final List<Step> steps = new ArrayList<>();

  public void replay(Device device) {
    steps.forEach(step -> step.on(device));
  }

  public void fill(Shape shape, Color color) {
    if (color.getAlpha() > 0) {
      steps.add(device -> device.fill(shape, color, true));
    }
  }

  /** A fill that abuts others, or whose edge a line will cover; it is much quicker. */
  public void tile(Shape shape, Color color) {
    if (color.getAlpha() > 0) {
      steps.add(device -> device.fill(shape, color, false));
    }
  }

  public void stroke(Shape shape, Color color, BasicStroke stroke) {
    steps.add(device -> device.stroke(shape, color, stroke));
  }

  public void stroke(Shape shape, Color color, double width) {
    stroke(shape, color, Dash.SOLID.stroke(width));
  }

  public void line(double x0, double y0, double x1, double y1, Color color, double width) {
    stroke(new Line2D.Double(x0, y0, x1, y1), color, width);
  }

  public void image(BufferedImage image, Rectangle2D area) {
    steps.add(device -> device.image(image, area));
  }

  /**
   * A drawing of which only what lies in {@code area} is seen; it takes this place in the order.
   */
  public Drawing clipped(Rectangle2D area) {
    var inside = new Drawing();
    steps.add(device -> device.clipped(area, inside));
    return inside;
  }

  /** A label on the baseline y. */
  public void label(String label, double x, double y, double size, double align, Color color) {
    label(label, AffineTransform.getTranslateInstance(x, y), size, align, color);
  }

  /** A label that reads upwards, centred on y, with its baseline at x. */
  public void uprightLabel(String label, double x, double y, double size, Color color) {
    label(label, new AffineTransform(0, -1, 1, 0, x, y), size, CENTRE, color);
  }

  /** Centred lines from {@code top} down; returns where they end. */
  public double lines(List<String> lines, double x, double top, double size, Color color) {
    double y = top;
    for (String line : lines) {
      label(line, x, y + size, size, CENTRE, color);
      y += size * Theme.LEADING;
    }
    return y;
  }

  private void label(String label, AffineTransform at, double size, double align, Color color) {
    double x = -align * Label.width(label, size);
    for (Label.Run run : Label.runs(label)) {
      var place = new AffineTransform(at);
      place.translate(x, -size * run.rise());
      place.scale(size * run.size(), size * run.size());
      steps.add(device -> device.text(run.text(), place, color));
      x += size * run.size() * Typeface.width(run.text());
    }
  }
}
