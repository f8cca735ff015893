package org.penaltylab.formula;

/**
 * A position in typed text.
 *
 * @param line the text's line in a cell, from 1; 0 if it stands alone
 */
public record Place(String text, int line, int offset) {
  /** How much of a long line is shown on either side of the caret. */
  private static final int REACH = 60;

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
