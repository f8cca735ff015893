package org.penaltylab.figures.canvas;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Bidi;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/**
 * DejaVu Sans, read from the class path, so that a figure is the same on every machine and needs no
 * installed font. Only text that DejaVu cannot set is left to the system's fonts.
 */
public final class Typeface {
  private static final String FILE = "/org/penaltylab/fonts/DejaVuSans.ttf";
  private static final TrueTypeFont FONT = load();
  private static final Map<Integer, Outline> GLYPHS = new ConcurrentHashMap<>();

  /** The system sets text at this size, since it rounds small sizes coarsely. */
  private static final int SYSTEM_SIZE = 100;

  /**
   * Text of size 1 that starts at the origin, with y pointing down.
   *
   * @param own whether DejaVu has all of it
   */
  public record Outline(Shape shape, double advance, boolean own) {}

  private Typeface() {}

  static InputStream open() {
    return Objects.requireNonNull(Typeface.class.getResourceAsStream(FILE), FILE);
  }

  static double width(String text) {
    return covers(text) ? ownWidth(text) : outline(text).advance();
  }

  /** Whether the text can be set in DejaVu, one glyph after the other. */
  static boolean covers(String text) {
    return text.codePoints().allMatch(c -> glyph(c).own())
        && !Bidi.requiresBidi(text.toCharArray(), 0, text.length());
  }

  public static Outline outline(String text) {
    if (covers(text)) {
      return glyphByGlyph(text, true);
    }
    try {
      var font = new Font(Font.SANS_SERIF, Font.PLAIN, SYSTEM_SIZE);
      var layout = new TextLayout(text, font, new FontRenderContext(null, true, true));
      double unit = 1.0 / SYSTEM_SIZE;
      Shape shape = layout.getOutline(AffineTransform.getScaleInstance(unit, unit));
      return new Outline(shape, unit * layout.getAdvance(), false);
    } catch (RuntimeException | LinkageError | InternalError noSystemFonts) {
      return glyphByGlyph(text, false);
    }
  }

  private static double ownWidth(String text) {
    return text.codePoints().mapToDouble(c -> glyph(c).advance()).sum();
  }

  private static Outline glyphByGlyph(String text, boolean own) {
    var path = new Path2D.Float();
    double x = 0;
    for (int c : text.codePoints().toArray()) {
      Outline glyph = glyph(c);
      path.append(glyph.shape().getPathIterator(AffineTransform.getTranslateInstance(x, 0)), false);
      x += glyph.advance();
    }
    return new Outline(path, x, own);
  }

  private static Outline glyph(int codePoint) {
    return GLYPHS.computeIfAbsent(codePoint, Typeface::read);
  }

  private static synchronized Outline read(int codePoint) {
    try {
      CmapLookup characters = FONT.getUnicodeCmapLookup();
      int id = characters.getGlyphId(codePoint);
      double unit = 1.0 / FONT.getUnitsPerEm();
      GlyphData data = FONT.getGlyph().getGlyph(id);
      Shape shape =
          data == null
              ? new Path2D.Float()
              : data.getPath()
                  .createTransformedShape(AffineTransform.getScaleInstance(unit, -unit));
      return new Outline(shape, unit * FONT.getAdvanceWidth(id), id != 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static TrueTypeFont load() {
    try (InputStream in = open()) {
      TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(in));
      font.setEnableGsub(false);
      return font;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
