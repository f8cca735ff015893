package org.penaltylab.figures.canvas;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;

/** Writes a drawing as a PDF of one page, with real text in an embedded font. */
public final class PdfDevice implements Drawing.Device {
  private static final float POINTS_PER_PIXEL = 0.75f;

  /** How far, in pixels, the straight pieces that stand for a curve may stray from it. */
  private static final double FLATNESS = 0.005;

  private final PDDocument document;
  private final PDPageContentStream out;
  private final PDType0Font font;
  private final Map<Integer, PDExtendedGraphicsState> opacities = new HashMap<>();

  private interface Writing {
    void run() throws IOException;
  }

  private PdfDevice(PDDocument document, PDPageContentStream out, PDType0Font font) {
    this.document = document;
    this.out = out;
    this.font = font;
  }

  public static byte[] write(Page page, String title, String description) {
    try (var document = new PDDocument();
        InputStream file = Typeface.open();
        TrueTypeFont face = new TTFParser().parse(new RandomAccessReadBuffer(file))) {
      // Ligatures would change the widths by which the text was laid out.
      face.setEnableGsub(false);
      float height = POINTS_PER_PIXEL * page.height();
      var sheet = new PDPage(new PDRectangle(POINTS_PER_PIXEL * page.width(), height));
      document.addPage(sheet);
      document.getDocumentInformation().setTitle(title);
      document.getDocumentInformation().setSubject(description);
      try (var out = new PDPageContentStream(document, sheet)) {
        float scale = (float) (POINTS_PER_PIXEL * page.scale());
        out.transform(new Matrix(scale, 0, 0, -scale, 0, height));
        page.drawing().replay(new PdfDevice(document, out, PDType0Font.load(document, face, true)));
      }
      var bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void fill(Shape shape, Color color, boolean smooth) {
    isolated(
        () -> {
          paint(color);
          if (trace(shape) == PathIterator.WIND_EVEN_ODD) {
            out.fillEvenOdd();
          } else {
            out.fill();
          }
        });
  }

  @Override
  public void stroke(Shape shape, Color color, BasicStroke stroke) {
    isolated(
        () -> {
          paint(color);
          out.setLineWidth(stroke.getLineWidth());
          out.setLineCapStyle(stroke.getEndCap());
          out.setLineJoinStyle(stroke.getLineJoin());
          if (stroke.getDashArray() != null) {
            out.setLineDashPattern(stroke.getDashArray(), stroke.getDashPhase());
          }
          trace(shape);
          out.stroke();
        });
  }

  @Override
  public void text(String text, AffineTransform place, Color color) {
    if (!Typeface.covers(text)) {
      fill(place.createTransformedShape(Typeface.outline(text).shape()), color, true);
      return;
    }
    var upright = new AffineTransform(place);
    upright.scale(1, -1);
    isolated(
        () -> {
          paint(color);
          out.beginText();
          out.setFont(font, 1);
          out.setTextMatrix(new Matrix(upright));
          out.showText(text);
          out.endText();
        });
  }

  @Override
  public void image(BufferedImage image, Rectangle2D area) {
    var place =
        new AffineTransform(area.getWidth(), 0, 0, -area.getHeight(), area.getX(), area.getMaxY());
    isolated(
        () -> out.drawImage(LosslessFactory.createFromImage(document, image), new Matrix(place)));
  }

  @Override
  public void clipped(Rectangle2D area, Drawing inside) {
    isolated(
        () -> {
          trace(area);
          out.clip();
          inside.replay(this);
        });
  }

  private void paint(Color color) throws IOException {
    out.setStrokingColor(color);
    out.setNonStrokingColor(color);
    if (color.getAlpha() < 255) {
      out.setGraphicsStateParameters(opacities.computeIfAbsent(color.getAlpha(), PdfDevice::state));
    }
  }

  private static PDExtendedGraphicsState state(int alpha) {
    var state = new PDExtendedGraphicsState();
    state.setStrokingAlphaConstant(alpha / 255f);
    state.setNonStrokingAlphaConstant(alpha / 255f);
    return state;
  }

  /** Makes the shape the current path, and returns its winding rule. */
  private int trace(Shape shape) throws IOException {
    PathIterator path = shape.getPathIterator(null, FLATNESS);
    if (path.isDone()) {
      // Viewers complain of painting without a path.
      out.moveTo(0, 0);
    }
    for (float[] at = new float[6]; !path.isDone(); path.next()) {
      switch (path.currentSegment(at)) {
        case PathIterator.SEG_MOVETO -> out.moveTo(at[0], at[1]);
        case PathIterator.SEG_LINETO -> out.lineTo(at[0], at[1]);
        default -> out.closePath();
      }
    }
    return path.getWindingRule();
  }

  /** Writes without a lasting change to the graphics state. */
  private void isolated(Writing writing) {
    try {
      out.saveGraphicsState();
      writing.run();
      out.restoreGraphicsState();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
