package org.penaltylab.formula;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.penaltylab.work.Numbers;

/**
 * A position in typed text.
 *
 * @param line the text's line in a cell, from 1; 0 if it stands alone
 */
public record Place(String text, int line, int offset) {
  /** How much of a long line is shown on either side of the caret. */
  private static final int REACH = 60;

  private static final Pattern NUMBERED_NAME =
      Pattern.compile("\\p{L}++(?:_?\\d++|_\\{\\d++}|\\[\\d++]|\\(\\d++\\)|[₀-₉]++)");

  public static Place startOf(String text) {
    return new Place(text, 0, 0);
  }

  public Place at(int other) {
    return new Place(text, line, other);
  }

  public FormulaException error(String cause, String remedy) {
    int from = Math.max(0, offset - REACH);
    int to = Math.min(text.length(), offset + REACH);
    String before = (from > 0 ? "…" : "") + printable(from, offset);
    String after = printable(offset, to) + (to < text.length() ? "…" : "");
    return new FormulaException(
        (line > 0 ? "Line " + line + ": " : "")
            + cause
            + ("\n    " + before + after)
            + ("\n    " + " ".repeat(before.codePointCount(0, before.length())) + "^\n")
            + remedy);
  }

  /** Whether the text goes on with these characters. */
  public boolean isAt(String characters) {
    return text.startsWith(characters, offset);
  }

  /** Whether these characters stand just before. */
  public boolean follows(String characters) {
    return text.startsWith(characters, offset - characters.length());
  }

  /** The run of Latin letters that it lies in; empty in a command of LaTeX. */
  public String word() {
    int from = offset;
    int to = offset;
    while (from > 0 && isLatin(from - 1)) {
      from--;
    }
    while (to < text.length() && isLatin(to)) {
      to++;
    }
    return at(from).follows("\\") ? "" : text.substring(from, to);
  }

  private boolean isLatin(int at) {
    return text.charAt(at) < 128 && Character.isLetter(text.charAt(at));
  }

  /** The name that stands here, with its index as it was typed: x[0] or x_0 for x0. */
  public String spelling(String name) {
    Matcher typed = NUMBERED_NAME.matcher(text).region(offset, text.length());
    return name.matches("\\p{L}+\\d+") && typed.lookingAt() ? typed.group() : name;
  }

  /** The text from here to so many characters after a later place, within this line. */
  public String upTo(Place later, int length) {
    int end = later.line == line && later.offset >= offset ? later.offset + length : text.length();
    return text.substring(offset, Math.min(end, text.length()));
  }

  /** The text from here to the end of its first bracket, or of its second bar. */
  public String bracketed() {
    int depth = 0;
    for (int k = offset; k < Math.min(text.length(), offset + REACH); k++) {
      char c = text.charAt(k);
      boolean closes = ")]}".indexOf(c) >= 0 && depth > 0;
      depth += "([{".indexOf(c) >= 0 ? 1 : closes ? -1 : 0;
      if (depth == 0 && k > offset && (isAt("|") ? c == '|' : closes)) {
        return text.substring(offset, k + 1);
      }
    }
    return printable(offset, Math.min(text.length(), offset + REACH))
        + (offset + REACH < text.length() ? "…" : "");
  }

  /** Of a function or a power whose argument is a number outside its domain. */
  public FormulaException noValue(ScalarFunction function, double argument) {
    String name = function instanceof Elementary named ? named.spelling() : "this power";
    ValueRange domain = function.domain();
    boolean open = function.hasPoleIn(ValueRange.of(domain.lo()));
    String allowed =
        domain.equals(ValueRange.ALL)
            ? "other than 0"
            : Double.isFinite(domain.hi())
                ? "from %s to %s".formatted(Numbers.text(domain.lo()), Numbers.text(domain.hi()))
                : (open ? "> " : "≥ ") + Numbers.text(domain.lo());
    return error(
        "This has no value: the domain of %s is the numbers %s, and its argument is %s."
            .formatted(name, allowed, Numbers.text(argument)),
        "Change the argument, or the parameter in it.");
  }

  public FormulaException noValue() {
    return error("This has no value.", "Keep the argument in the function's domain.");
  }

  public FormulaException outOfRange() {
    return error(
        "This number is beyond the range of double precision, about 1e-308 to 1e308.",
        "Change the units.");
  }

  public FormulaException divisionByZero() {
    return error("This divides by zero.", "Change the divisor.");
  }

  public FormulaException emptySet() {
    return error("No point satisfies this constraint.", "Check its signs and its bounds.");
  }

  private String printable(int from, int to) {
    return text.substring(from, to).replaceAll("[\\p{C}\\p{Z}]", " ");
  }
}
