package org.penaltylab.formula;

import java.util.List;
import org.penaltylab.formula.Token.Kind;

/** A cursor over a formula's tokens, which explains a token that is out of place. */
public final class Tokens {
  private final List<Token> tokens;
  private int next;

  public Tokens(Place start) {
    tokens = Lexer.tokens(start);
  }

  public Token peek() {
    return peek(0);
  }

  public Token peek(int ahead) {
    return tokens.get(Math.min(next + ahead, tokens.size() - 1));
  }

  public Token next() {
    Token token = peek();
    next++;
    return token;
  }

  /** Steps over the sign if it comes next. */
  public boolean accept(String sign) {
    boolean found = peek().is(sign);
    next += found ? 1 : 0;
    return found;
  }

  void close(Token opening, String closing) {
    if (accept(closing)) {
      return;
    }
    if (peek().kind() == Kind.NUMBER) {
      throw unexpected();
    }
    throw opening
        .place()
        .error("This " + opening.text() + " is never closed.", "Add the matching " + closing + ".");
  }

  public void expectEnd() {
    if (peek().kind() != Kind.END) {
      throw unexpected();
    }
  }

  private FormulaException unexpected() {
    Token token = peek();
    Place place = token.place();
    if (token.kind() == Kind.NUMBER) {
      return place.error(
          "An operator is missing before this number.",
          "Write x * 2 or 2x for a product, x^2 for a power and x2 for a name.");
    }
    return switch (token.text()) {
      case ")", "]", "}" -> place.error("This bracket closes nothing.", "Remove it, or open it.");
      case ",", "and" ->
          place.error(
              "One formula ends here, and more follows.",
              "Give each constraint a line or a string of its own; for a decimal, use a point: 1.5.");
      case "<=", ">=", "=", "<", ">", "!=", "in", "or" ->
          place.error(
              "No comparison can stand here.",
              "An objective is one expression, such as x^2 + y^2. Each constraint comes apart, after \"subject to\".");
      default -> place.error("This cannot follow what stands before it.", "Use round brackets.");
    };
  }
}
