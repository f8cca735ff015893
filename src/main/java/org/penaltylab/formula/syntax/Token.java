package org.penaltylab.formula.syntax;

import org.penaltylab.formula.Place;

/**
 * A word of a formula, in its one standard spelling: ≤ is {@code <=} and x_1 is x1.
 *
 * @param end the offset after its last character, as it was typed
 */
public record Token(Kind kind, String text, Place place, int end) {
  public enum Kind {
    NUMBER,
    /** A whole number in superscript. */
    RAISED,
    NAME,
    /** Letters in LaTeX's math mode, where xy is a product. */
    LETTERS,
    SIGN,
    /** Opens a section of a whole problem. */
    KEYWORD,
    /** Ends a line of a whole problem. */
    BREAK,
    /** A wide space in LaTeX, which may part two constraints. */
    GAP,
    END
  }

  /** The sign of "X psd", as a comparison with 0. */
  public static final String PSD = "psd";

  /** Parts two names as a space would, and leaves them touching. */
  public static final String INVISIBLE_TIMES = "\u2062";

  public Token(Kind kind, String text, Place place) {
    this(kind, text, place, place.offset() + text.length());
  }

  /** The same characters, with another meaning. */
  public Token spelled(String other) {
    return new Token(kind, other, place, end);
  }

  /** Whether no space stands between the other token and this one. */
  public boolean touches(Token before) {
    int gap = place.offset() - before.end;
    return place.line() == before.place.line()
        && (gap == 0
            || (gap == INVISIBLE_TIMES.length() && place.follows(INVISIBLE_TIMES))
            || (gap == "\\left".length() && place.follows("\\left")));
  }

  public static Token sign(String text, Place place) {
    return new Token(Kind.SIGN, text, place);
  }

  public boolean is(String sign) {
    return kind == Kind.SIGN && text.equals(sign);
  }

  public boolean isName() {
    return kind == Kind.NAME || kind == Kind.LETTERS;
  }

  public boolean isName(String pattern) {
    return isName() && text.matches(pattern);
  }

  public boolean isComparison() {
    return kind == Kind.SIGN
        && switch (text) {
          case "<=", ">=", "=", "<", ">", "!=", "⪯", "⪰" -> true;
          default -> false;
        };
  }

  /** Whether this comparison is read as ≤. */
  public boolean isAtMost() {
    return is("<=") || is("<") || is("⪯");
  }

  /** Whether it orders matrices by their eigenvalues. Only ⪯ and ⪰ compare vectors too. */
  public boolean isSemidefinite() {
    return is("⪯") || is("⪰") || is(PSD);
  }

  public boolean opens() {
    return is("(") || is("[") || is("{") || is("⟨");
  }

  public boolean closes() {
    return is(")") || is("]") || is("}") || is("⟩");
  }

  public boolean endsOperand() {
    return kind == Kind.SIGN
        ? closes() || is("|") || is("‖") || is("'")
        : isName() || kind == Kind.NUMBER || kind == Kind.RAISED;
  }

  /** Whether a space stands before it. */
  public boolean isSpaced() {
    return place.offset() == 0 || Character.isWhitespace(place.text().charAt(place.offset() - 1));
  }
}
