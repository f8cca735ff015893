package org.penaltylab.figures.canvas;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.penaltylab.work.Numbers;

/**
 * A line of text with sub- and superscripts: x_λ, x_{k+1}, 10^{−6}. Without braces, _ and ^ act
 * only on one character that ends a word, so that f_gap stays as it is.
 */
public final class Label {
  /** Follows a _ or ^ that is to stay what it is. */
  private static final String GUARD = "\u200B";

  private static final Pattern SCRIPT =
      Pattern.compile(
          "(?<=\\S)(?<![_^]\\w)([_^])(?:\\{([^{}]*)\\}|([\\p{L}\\p{Nd}*∞])(?![\\p{L}\\p{Nd}_^]|\\.\\d))");
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Cn}]");
  private static final double SCRIPT_SIZE = 0.74;
  private static final int MOST_CHARACTERS = 2000;

  /** A stretch of one size; {@code size} and {@code rise} are in units of the label's size. */
  public record Run(String text, double size, double rise) {}

  private Label() {}

  /** A user's text, in which nothing is markup. */
  public static String literal(String text) {
    return text.replace("_", "_" + GUARD).replace("^", "^" + GUARD);
  }

  /** The text for alt text and other places that have no scripts. */
  public static String plain(String label) {
    return UNPRINTABLE.matcher(label.replace(GUARD, "").replace('\u00A0', ' ')).replaceAll(" ");
  }

  /** Three significant digits: 0.25, −12, 2.5×10^{−7}, 10^{6}. */
  public static String number(double value) {
    return number(value, 3);
  }

  public static String number(double value, int digits) {
    String[] parts = Numbers.text(value, digits).replace('-', '−').split("e", 2);
    if (parts.length == 1) {
      return parts[0];
    }
    return (parts[0] + "×").replaceFirst("^(−?)1×", "$1")
        + power(Integer.parseInt(parts[1].replace('−', '-')));
  }

  public static String power(int exponent) {
    return "10^{" + Integer.toString(exponent).replace('-', '−') + "}";
  }

  public static List<Run> runs(String label) {
    List<Run> runs = new ArrayList<>();
    Matcher script = SCRIPT.matcher(label);
    int done = 0;
    while (script.find()) {
      runs.add(new Run(plain(label.substring(done, script.start())), 1, 0));
      String text = script.group(2) == null ? script.group(3) : script.group(2);
      runs.add(new Run(plain(text), SCRIPT_SIZE, script.group(1).equals("^") ? 0.38 : -0.2));
      done = script.end();
    }
    runs.add(new Run(plain(label.substring(done)), 1, 0));
    runs.removeIf(run -> run.text().isEmpty());
    return runs;
  }

  public static double width(String label, double size) {
    double width = 0;
    for (Run run : runs(label)) {
      width += size * run.size() * Typeface.width(run.text());
    }
    return width;
  }

  static boolean fits(String label, double size, double room) {
    return label.length() <= MOST_CHARACTERS && width(label, size) <= room;
  }

  /** The label, cut short with an ellipsis if it is wider than {@code room}. */
  public static String fit(String label, double size, double room) {
    if (fits(label, size, room)) {
      return label;
    }
    int kept = 0;
    for (int step = Integer.highestOneBit(MOST_CHARACTERS); step > 0; step /= 2) {
      int end = kept + step;
      if (end < label.length() && width(label.substring(0, end) + "…", size) <= room) {
        kept = end;
      }
    }
    return label.substring(0, kept).stripTrailing() + "…";
  }
}
