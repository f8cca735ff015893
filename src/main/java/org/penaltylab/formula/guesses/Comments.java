package org.penaltylab.formula.guesses;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.penaltylab.formula.Place;

/**
 * The lines of a whole problem without their comments. A # always starts one. So does //, and % in
 * LaTeX or at the start of a line, but these are a division and a percent sign elsewhere.
 *
 * @param latex whether a backslash is left
 */
public record Comments(List<String> lines, boolean latex) {
  private static final Pattern MARK = Pattern.compile("(?<!\\\\)#|//|^\\h*+%");
  private static final Pattern PERCENT = Pattern.compile("(?<!\\\\)(?:\\\\\\\\){0,9}+(%)");
  private static final Pattern OPERAND = Pattern.compile("[\\p{L}\\p{N})\\]}|.]");

  /** A number, a bracket or a letter, as far as the next operator or keyword. */
  private static final Pattern FORMULA =
      Pattern.compile(
          "\\h*+[-(]*+(?:[\\d.]++\\h*+)?+(?:\\p{L}(?:_?\\d++|_\\w)?+(?!\\p{L}))?+(?<=[\\p{L}\\d\\h])\\h*+"
              + "(?:$|[-+*/^()<>=≤≥,;\\\\]|(?i:s\\.t|subject|such|where))");

  public static Comments removedFrom(String text, Notes notes) {
    List<String> lines = new ArrayList<>();
    for (String line : text.lines().toList()) {
      Matcher mark = MARK.matcher(line);
      lines.add(mark.find() ? cut(new Place(line, lines.size() + 1, mark.start()), notes) : line);
    }
    boolean latex = lines.stream().anyMatch(line -> line.contains("\\"));
    for (int k = 0; latex && k < lines.size(); k++) {
      Matcher mark = PERCENT.matcher(lines.get(k));
      if (mark.find()) {
        lines.set(k, cut(new Place(lines.get(k), k + 1, mark.start(1)), notes));
      }
    }
    return new Comments(lines, latex);
  }

  /** What stands before the mark. See {@link Guess#COMMENT}. */
  private static String cut(Place mark, Notes notes) {
    String kept = mark.text().substring(0, mark.offset());
    String comment = mark.text().substring(mark.offset());
    String code = kept.stripTrailing();
    if (mark.isAt("#")
        || code.isEmpty()
        || !OPERAND.matcher(code.substring(code.length() - 1)).matches()) {
      return kept;
    }
    boolean slashes = mark.isAt("//");
    boolean touches = code.equals(kept);
    String words = comment.substring(slashes ? 2 : 1);
    boolean formula = !words.isBlank() && FORMULA.matcher(words).lookingAt();
    boolean spaced = words.isEmpty() || Character.isWhitespace(words.charAt(0));
    if (slashes && touches && formula && !spaced) {
      throw mark.error(
          "// is no division here: it starts a comment, which would hide the rest of the line.",
          "Write / to divide; a division that rounds down cannot be typed. For a comment, write #.");
    }
    if (slashes && (formula || (touches && !spaced))) {
      notes.add(Guess.COMMENT_OR_FORMULA, mark, comment, "a division, write /; for a comment, #");
    } else if (!slashes
        && (formula || (touches && Character.isDigit(code.charAt(code.length() - 1))))) {
      notes.add(
          Guess.COMMENT_OR_FORMULA, mark, comment, "a percentage, write \\%; for a comment, #");
    }
    return kept;
  }
}
