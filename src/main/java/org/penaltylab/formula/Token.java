package org.penaltylab.formula;

/** A word of a formula, in its one standard spelling: ≤ is {@code <=} and x_1 is x1. */
public record Token(Kind kind, String text, Place place) {
  public enum Kind {
    NUMBER,
    /** A whole number in superscript. */
    RAISED,
    NAME,
    SIGN,
    END
  }

  public boolean is(String sign) {
    return kind == Kind.SIGN && text.equals(sign);
  }
}
