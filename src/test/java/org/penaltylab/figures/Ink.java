package org.penaltylab.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Typeface;

/** What a figure puts on its page, for tests to look at. */
public final class Ink implements Drawing.Device {
  record Word(String text, Rectangle2D box) {}

  record Mark(Shape shape, Color color, boolean filled) {}

  final List<Word> words = new ArrayList<>();
  public final List<Rectangle2D> plots = new ArrayList<>();

  /** What is drawn within plots. */
  final List<Mark> marks = new ArrayList<>();

  private boolean inPlot;

  public static Ink of(Figure figure) {
    var ink = new Ink();
    figure.page().drawing().replay(ink);
    return ink;
  }

  public String text() {
    return words.stream().map(Word::text).collect(Collectors.joining("|"));
  }

  public List<Shape> shapes(Hue hue, boolean filled) {
    return marks.stream()
        .filter(mark -> mark.color().equals(hue.color()) && mark.filled() == filled)
        .map(Mark::shape)
        .toList();
  }

  @Override
  public void fill(Shape shape, Color color, boolean smooth) {
    if (inPlot) {
      marks.add(new Mark(shape, color, true));
    }
  }

  @Override
  public void stroke(Shape shape, Color color, BasicStroke stroke) {
    if (inPlot) {
      marks.add(new Mark(shape, color, false));
    }
  }

  @Override
  public void text(String text, AffineTransform place, Color color) {
    Shape outline = place.createTransformedShape(Typeface.outline(text).shape());
    if (!text.isBlank()) {
      words.add(new Word(text, outline.getBounds2D()));
    }
  }

  @Override
  public void image(BufferedImage image, Rectangle2D area) {}

  @Override
  public void clipped(Rectangle2D area, Drawing inside) {
    plots.add(area);
    inPlot = true;
    inside.replay(this);
    inPlot = false;
  }
}
