package org.penaltylab.figures.chart;

import java.awt.Color;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.penaltylab.figures.canvas.Label;

/** What the pointer reads over one panel, in the form that {@code read-outs.js} takes. */
@FunctionalInterface
public interface Readout {
  /** Its entries; {@code store} puts a column in the figure, and returns the key to refer to it. */
  Map<String, Object> entries(Function<Column, String> store);

  /** A label as pairs of a text and the element that sets it: sub, sup or span. */
  static List<List<String>> name(String label) {
    return Label.runs(label).stream()
        .map(run -> List.of(run.text(), run.rise() < 0 ? "sub" : run.rise() > 0 ? "sup" : "span"))
        .toList();
  }

  /** An opaque colour for CSS. */
  static String color(Color color) {
    return "#%06x".formatted(color.getRGB() & 0xFFFFFF);
  }

  /** So many digits, and one more for each that all values between lo and hi have in common. */
  static int digits(int least, double lo, double hi) {
    double common = hi > lo ? Math.log10(Math.max(Math.abs(lo), Math.abs(hi)) / (hi - lo)) : 0;
    return (int) Math.min(Column.MOST_DIGITS, least + Math.max(0, common));
  }
}
