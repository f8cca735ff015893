package org.penaltylab.figures.canvas;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.util.Optional;
import org.apache.xmlgraphics.java2d.AbstractGraphics2D;
import org.apache.xmlgraphics.java2d.GraphicContext;
import org.jspecify.annotations.Nullable;

/**
 * Takes down what XChart paints. XChart draws a curve segment by segment, which restarts its dashes
 * at every point; here the segments are joined again, and cut where they run far out of sight.
 */
public final class RecordingGraphics extends AbstractGraphics2D {
  private final Drawing drawing;
  private final Rectangle2D sight;
  private @Nullable Polyline open;

  private record Polyline(Path2D path, Color color, BasicStroke stroke) {}

  /** The origin is the corner of {@code area}, outside which nothing needs to be kept. */
  public RecordingGraphics(Drawing drawing, Rectangle2D area) {
    super(true);
    this.drawing = drawing;
    sight = Geometry.grown(area, 12);
    gc = new GraphicContext();
    translate(area.getX(), area.getY());
  }

  private RecordingGraphics(RecordingGraphics other) {
    super(other);
    drawing = other.drawing;
    sight = other.sight;
  }

  @Override
  public void draw(Shape shape) {
    if (!(getStroke() instanceof BasicStroke stroke)) {
      fill(getStroke().createStrokedShape(shape));
    } else if (shape instanceof Line2D line) {
      Point2D from = getTransform().transform(line.getP1(), new Point2D.Double());
      Point2D to = getTransform().transform(line.getP2(), new Point2D.Double());
      Geometry.cut(new Line2D.Double(from, to), sight).ifPresent(seen -> extend(seen, stroke));
    } else {
      placed(shape).ifPresent(seen -> drawing.stroke(seen, getColor(), stroke));
    }
  }

  @Override
  public void fill(Shape shape) {
    placed(shape).ifPresent(seen -> drawing.fill(seen, getColor()));
  }

  private Optional<Shape> placed(Shape shape) {
    return Optional.of(getTransform().createTransformedShape(shape))
        .filter(moved -> Geometry.grown(moved.getBounds2D(), 1).intersects(sight));
  }

  private void extend(Line2D segment, BasicStroke stroke) {
    Polyline line = open;
    if (line == null || !line.color().equals(getColor()) || !line.stroke().equals(stroke)) {
      line = new Polyline(new Path2D.Double(), getColor(), stroke);
      drawing.stroke(line.path(), line.color(), stroke);
      open = line;
    }
    if (!segment.getP1().equals(line.path().getCurrentPoint())) {
      line.path().moveTo(segment.getX1(), segment.getY1());
    }
    line.path().lineTo(segment.getX2(), segment.getY2());
  }

  @Override
  public void drawString(String text, float x, float y) {
    Point2D at = getTransform().transform(new Point2D.Double(x, y), new Point2D.Double());
    drawing.label(
        Label.literal(text), at.getX(), at.getY(), getFont().getSize2D(), Drawing.LEFT, getColor());
  }

  @Override
  public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
    return drawImage(image, x, y, image.getWidth(observer), image.getHeight(observer), observer);
  }

  @Override
  public boolean drawImage(Image image, int x, int y, int w, int h, ImageObserver observer) {
    if (!(image instanceof BufferedImage pixels)) {
      throw unsupported("an image that is no BufferedImage");
    }
    placed(new Rectangle2D.Double(x, y, w, h))
        .ifPresent(area -> drawing.image(pixels, area.getBounds2D()));
    return true;
  }

  @Override
  public Graphics create() {
    return new RecordingGraphics(this);
  }

  @Override
  public void dispose() {
    open = null;
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    return screen().getFontMetrics(font);
  }

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    return screen().getDeviceConfiguration();
  }

  @Override
  public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
    throw unsupported("a RenderedImage");
  }

  @Override
  public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
    throw unsupported("a RenderableImage");
  }

  @Override
  public void setXORMode(Color color) {
    throw unsupported("XOR mode");
  }

  @Override
  public void copyArea(int x, int y, int width, int height, int dx, int dy) {
    throw unsupported("copied pixels");
  }

  private static Graphics2D screen() {
    return new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
  }

  private static IllegalArgumentException unsupported(String what) {
    return new IllegalArgumentException("A figure cannot hold " + what + ".");
  }
}
