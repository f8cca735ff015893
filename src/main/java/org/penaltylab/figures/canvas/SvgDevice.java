package org.penaltylab.figures.canvas;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Writes a drawing as SVG. Text is drawn as outlines, which need no font in the viewer, and lies
 * over them unseen as text, which can be searched and copied.
 */
public final class SvgDevice implements Drawing.Device {
  /** Text is written at this size and scaled, since browsers enlarge tiny fonts. */
  private static final double EM = 100;

  private static final List<String> CAPS = List.of("butt", "round", "square");
  private static final List<String> JOINS = List.of("miter", "round", "bevel");

  private final StringBuilder out = new StringBuilder();
  private final Set<String> defined = new HashSet<>();

  private SvgDevice() {}

  public static String write(Page page, String title, String description) {
    var device = new SvgDevice();
    page.drawing().replay(device);
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" \
        width="%d" height="%d" viewBox="0 0 %s" role="img" font-size="%.0f" \
        font-family="DejaVu Sans, Verdana, sans-serif" xml:space="preserve">
        <title>%s</title>
        <desc>%s</desc>
        %s</svg>
        """,
        page.width(),
        page.height(),
        numbers(2, page.width() / page.scale(), page.height() / page.scale()),
        EM,
        Escape.html(title),
        Escape.html(description),
        device.out);
  }

  @Override
  public void fill(Shape shape, Color color, boolean smooth) {
    boolean evenOdd = shape.getPathIterator(null).getWindingRule() == PathIterator.WIND_EVEN_ODD;
    out.append("<path").append(attribute("d", path(shape))).append(paint("fill", color));
    out.append(evenOdd ? " fill-rule=\"evenodd\"" : "");
    out.append(smooth ? "" : " shape-rendering=\"crispEdges\"").append("/>\n");
  }

  @Override
  public void stroke(Shape shape, Color color, BasicStroke stroke) {
    out.append("<path fill=\"none\"")
        .append(attribute("d", path(shape)))
        .append(paint("stroke", color))
        .append(attribute("stroke-width", numbers(2, stroke.getLineWidth())))
        .append(attribute("stroke-linecap", CAPS.get(stroke.getEndCap())))
        .append(attribute("stroke-linejoin", JOINS.get(stroke.getLineJoin())));
    float[] dashes = stroke.getDashArray();
    if (dashes != null) {
      out.append(attribute("stroke-dasharray", numbers(2, widened(dashes, dashes.length))));
    }
    out.append("/>\n");
  }

  @Override
  public void text(String text, AffineTransform place, Color color) {
    var shrunk = new AffineTransform(place);
    shrunk.scale(1 / EM, 1 / EM);
    double[] matrix = new double[6];
    shrunk.getMatrix(matrix);
    out.append("<g").append(attribute("transform", "matrix(" + numbers(4, matrix) + ")"));
    out.append(paint("fill", color)).append('>');
    if (Typeface.covers(text)) {
      glyphs(text);
    } else {
      out.append("<path").append(attribute("d", outline(text))).append("/>");
    }
    out.append("<text fill-opacity=\"0\">").append(Escape.html(text)).append("</text></g>\n");
  }

  private void glyphs(String text) {
    double x = 0;
    for (int codePoint : text.codePoints().toArray()) {
      String glyph = Character.toString(codePoint);
      String id = "glyph" + codePoint;
      if (defined.add(id)) {
        out.append("<defs><path").append(attribute("id", id));
        out.append(attribute("d", outline(glyph))).append("/></defs>");
      }
      out.append("<use").append(attribute("xlink:href", "#" + id));
      out.append(attribute("x", numbers(1, x))).append("/>");
      x += EM * Typeface.width(glyph);
    }
  }

  @Override
  public void image(BufferedImage image, Rectangle2D area) {
    String png = Base64.getEncoder().encodeToString(Png.exact(image, 1));
    out.append("<image preserveAspectRatio=\"none\" image-rendering=\"optimizeSpeed\"")
        .append(" style=\"image-rendering:pixelated\"")
        .append(box(area))
        .append(attribute("xlink:href", "data:image/png;base64," + png))
        .append("/>\n");
  }

  @Override
  public void clipped(Rectangle2D area, Drawing inside) {
    // Named after its area, so that the figures of one web page cannot take each other's.
    String id = "clip" + Integer.toHexString(box(area).hashCode());
    if (defined.add(id)) {
      out.append("<clipPath").append(attribute("id", id)).append("><rect").append(box(area));
      out.append("/></clipPath>");
    }
    out.append("<g").append(attribute("clip-path", "url(#" + id + ")")).append(">\n");
    inside.replay(this);
    out.append("</g>\n");
  }

  private static String outline(String text) {
    Shape shape = Typeface.outline(text).shape();
    return path(AffineTransform.getScaleInstance(EM, EM).createTransformedShape(shape));
  }

  private static String path(Shape shape) {
    var data = new StringBuilder();
    float[] at = new float[6];
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      int kind = path.currentSegment(at);
      int count = kind == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, kind);
      data.append("MLQCZ".charAt(kind)).append(numbers(2, widened(at, count)));
    }
    return data.toString();
  }

  private static String box(Rectangle2D area) {
    return attribute("x", numbers(2, area.getX()))
        + attribute("y", numbers(2, area.getY()))
        + attribute("width", numbers(2, area.getWidth()))
        + attribute("height", numbers(2, area.getHeight()));
  }

  private static String paint(String name, Color color) {
    String rgb = attribute(name, String.format(Locale.ROOT, "#%06x", color.getRGB() & 0xFFFFFF));
    return color.getAlpha() == 255
        ? rgb
        : rgb + attribute(name + "-opacity", numbers(3, color.getAlpha() / 255.0));
  }

  private static String attribute(String name, String value) {
    return " " + name + "=\"" + value + "\"";
  }

  private static double[] widened(float[] values, int count) {
    double[] wide = new double[count];
    for (int i = 0; i < count; i++) {
      wide[i] = values[i];
    }
    return wide;
  }

  private static String numbers(int decimals, double... values) {
    var text = new StringBuilder();
    for (double value : values) {
      var rounded = BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals);
      text.append(text.isEmpty() ? "" : " ").append(rounded.stripTrailingZeros().toPlainString());
    }
    return text.toString();
  }
}
