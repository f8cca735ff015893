package org.penaltylab.figures.canvas;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Breaks labels into lines. */
public final class Paragraphs {
  /** A space, unless it stands beside a relation or in a script. */
  private static final Pattern BREAK = Pattern.compile("(?<![=≤≥<>]) (?![=≤≥<>]|[^{}]{0,20}\\})");

  private Paragraphs() {}

  /** At most {@code mostLines} lines, of which the last is cut short if need be. */
  public static List<String> wrap(String text, double size, double room, int mostLines) {
    List<String> lines = new ArrayList<>();
    for (String paragraph : text.lines().filter(line -> !line.isBlank()).toList()) {
      int left = mostLines - lines.size();
      List<String> full = broken(paragraph, size, room, left);
      if (full.size() > 1) {
        // Lines of one length leave no word alone on the last.
        double even =
            full.stream().mapToDouble(line -> Label.width(line, size)).average().orElse(0);
        List<String> balanced = broken(paragraph, size, Math.min(room, even + 6 * size), left);
        boolean whole = balanced.stream().noneMatch(line -> line.endsWith("…"));
        lines.addAll(whole && balanced.size() == full.size() ? balanced : full);
      } else {
        lines.addAll(full);
      }
    }
    return lines;
  }

  private static List<String> broken(String paragraph, double size, double room, int mostLines) {
    List<String> lines = new ArrayList<>();
    String rest = paragraph.strip();
    while (!rest.isEmpty() && lines.size() < mostLines) {
      int end = lines.size() == mostLines - 1 ? rest.length() : lineEnd(rest, size, room);
      lines.add(Label.fit(rest.substring(0, end), size, room));
      rest = rest.substring(end).strip();
    }
    return lines;
  }

  private static int lineEnd(String text, double size, double room) {
    if (Label.fits(text, size, room)) {
      return text.length();
    }
    Matcher space = BREAK.matcher(text);
    int end = space.find() ? space.start() : text.length();
    while (end < text.length()
        && space.find()
        && Label.fits(text.substring(0, space.start()), size, room)) {
      end = space.start();
    }
    return end;
  }
}
