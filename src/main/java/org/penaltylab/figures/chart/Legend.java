package org.penaltylab.figures.chart;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.canvas.Theme;

/** Keys in centred lines. A legend has room of its own, and so is never over a curve. */
final class Legend {
  private static final double SAMPLE = 22;
  private static final double INDENT = SAMPLE + 6;
  private static final double GAP = 15;
  private static final double LINE = 17;
  private static final int MOST_KEYS = 40;

  private record Entry(Key key, String text, double width) {}

  private final List<List<Entry>> lines;

  Legend(List<Key> keys, double room) {
    List<Key> shown = new ArrayList<>(keys.subList(0, Math.min(keys.size(), MOST_KEYS)));
    if (keys.size() > MOST_KEYS) {
      shown.add(Key.area("and " + (keys.size() - MOST_KEYS) + " more", Theme.CLEAR, Theme.CLEAR));
    }
    List<Entry> entries = new ArrayList<>();
    for (Key key : shown) {
      String text = Label.fit(key.label(), Theme.SMALL, room - INDENT);
      entries.add(new Entry(key, text, INDENT + Label.width(text, Theme.SMALL)));
    }
    // As narrow as so many lines can be, which leaves no key alone on the last.
    int count = broken(entries, room).size();
    double narrow = room;
    while (count > 1 && narrow > SAMPLE && broken(entries, narrow - SAMPLE).size() == count) {
      narrow -= SAMPLE;
    }
    lines = broken(entries, narrow);
  }

  private static List<List<Entry>> broken(List<Entry> entries, double room) {
    List<List<Entry>> lines = new ArrayList<>();
    double used = Double.POSITIVE_INFINITY;
    for (Entry entry : entries) {
      if (used + entry.width() > room) {
        lines.add(new ArrayList<>());
        used = 0;
      }
      lines.get(lines.size() - 1).add(entry);
      used += entry.width() + GAP;
    }
    return lines;
  }

  /** The keys that have a label, each once. */
  static List<Key> distinct(List<Key> keys) {
    List<Key> distinct = new ArrayList<>();
    for (Key key : keys) {
      if (!key.label().isEmpty() && distinct.stream().noneMatch(key::isSameAs)) {
        distinct.add(key);
      }
    }
    return distinct;
  }

  double height() {
    return LINE * lines.size();
  }

  double width() {
    return lines.stream().mapToDouble(Legend::width).max().orElse(0);
  }

  private static double width(List<Entry> line) {
    return line.stream().mapToDouble(entry -> entry.width() + GAP).sum() - GAP;
  }

  void paint(Drawing drawing, double centre, double top) {
    double y = top + LINE / 2;
    for (List<Entry> line : lines) {
      double x = centre - width(line) / 2;
      for (Entry entry : line) {
        entry.key().sample().accept(drawing, new Rectangle2D.Double(x, y - 5, SAMPLE, 10));
        drawing.label(entry.text(), x + INDENT, y + 3.7, Theme.SMALL, Drawing.LEFT, Theme.INK);
        x += entry.width() + GAP;
      }
      y += LINE;
    }
  }
}
