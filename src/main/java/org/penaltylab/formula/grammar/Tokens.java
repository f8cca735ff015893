package org.penaltylab.formula.grammar;

import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.formula.FormulaException;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.formula.syntax.Token.Kind;

/** A cursor over a formula's tokens, which explains a token that is out of place. */
public final class Tokens {
  private final List<Token> tokens;
  private final boolean plainT;
  private int next;

  /** The last token is of the kind END. */
  Tokens(List<Token> tokens) {
    this.tokens = tokens;
    plainT =
        IntStream.range(0, tokens.size())
            .anyMatch(
                k ->
                    tokens.get(k).text().equals("T")
                        && !peek(k - 1).is("^")
                        && !peek(k - 2).is("^"));
  }

  public Token peek() {
    return peek(0);
  }

  public Token peek(int ahead) {
    return tokens.get(Math.max(0, Math.min(next + ahead, tokens.size() - 1)));
  }

  public Token next() {
    Token token = peek();
    next++;
    return token;
  }

  public boolean atEnd() {
    return peek().kind() == Kind.END;
  }

  int position() {
    return next;
  }

  /** The tokens from a position up to the last that was read. */
  List<Token> since(int position) {
    return tokens.subList(position, Math.min(next, tokens.size()));
  }

  /** Those of the bracket that comes next; none if it is not closed within so many. */
  List<Token> bracket(int most) {
    for (int k = 0, depth = 0; k < most && next + k < tokens.size(); k++) {
      depth += peek(k).opens() ? 1 : peek(k).closes() ? -1 : 0;
      if (depth == 0) {
        return tokens.subList(next, next + k + 1);
      }
    }
    return List.of();
  }

  void moveTo(int position) {
    next = position;
  }

  /** Steps over the sign if it comes next. */
  public boolean accept(String sign) {
    boolean found = peek().is(sign);
    next += found ? 1 : 0;
    return found;
  }

  /** The next token, or only its first digit if it is a whole number, as in \frac12. */
  Token nextDigit() {
    Token token = peek();
    if (token.kind() != Kind.NUMBER || !token.text().matches("\\d\\d+")) {
      return next();
    }
    Place after = token.place().at(token.place().offset() + 1);
    tokens.set(next, new Token(Kind.NUMBER, token.text().substring(1), after));
    return new Token(Kind.NUMBER, token.text().substring(0, 1), token.place());
  }

  /** Whether T stands anywhere but in an exponent, so that it is a variable. */
  public boolean hasPlainT() {
    return plainT;
  }

  void close(Token opening, String closing) {
    if (accept(closing)) {
      return;
    }
    if (peek().kind() == Kind.NUMBER) {
      throw unexpected();
    }
    if (opening.opens() && (peek().isComparison() || peek().is("in")) && closesLater()) {
      throw peek()
          .place()
          .error(
              "A comparison cannot stand within these brackets.",
              "Leave the brackets out. For a constraint at each t, write … for all t in [0, 1].");
    }
    throw opening
        .place()
        .error(
            "This " + opening.text() + " is never closed.",
            "Add the matching "
                + closing
                + (opening.place().isAt("||") || opening.place().follows("|")
                    ? "; between constraints, write \"or\"."
                    : "."));
  }

  private boolean closesLater() {
    int depth = 1;
    for (int k = 0; depth > 0 && peek(k).kind() != Kind.END; k++) {
      depth += peek(k).opens() ? 1 : peek(k).closes() ? -1 : 0;
    }
    return depth == 0;
  }

  public void expectEnd() {
    if (!atEnd()) {
      throw unexpected();
    }
  }

  FormulaException unexpected() {
    Token token = peek();
    Place place = token.place();
    if (token.kind() == Kind.NUMBER) {
      return place.error(
          "An operator is missing before this number.",
          "Write x * 2 or 2x for a product, x^2 for a power and x2 for a name.");
    }
    if (token.is(",")
        && peek(-1).kind() == Kind.NUMBER
        && place.text().substring(place.offset()).matches(",\\d{3}(\\D.*)?")) {
      return place.error(
          "A number cannot hold a comma.",
          "Write 3000 for three thousand; for a decimal, use a point: 1.5.");
    }
    return switch (token.text()) {
      case ")", "]", "}" -> place.error("This bracket closes nothing.", "Remove it, or open it.");
      case ",", ";", "and" ->
          place.error(
              "One formula ends here, and more follows.",
              "Constraints come after \"subject to\"; for a decimal, use a point: 1.5.");
      case "<=", ">=", "=", "<", ">", "!=", "in", "or" ->
          place.error(
              "No comparison can stand here.",
              "An objective is one expression, such as x^2 + y^2. Each constraint comes apart, after \"subject to\".");
      case "for" ->
          place.error("This loop belongs to nothing.", "Write sum(x[i]^2 for i in 1..n).");
      default -> place.error("This cannot follow what stands before it.", "Use round brackets.");
    };
  }
}
