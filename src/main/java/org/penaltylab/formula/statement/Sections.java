package org.penaltylab.formula.statement;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.guesses.Convention;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.formula.syntax.Token.Kind;

/** Cuts the tokens of a whole problem into lines, each under the keyword that governs it. */
final class Sections {
  /**
   * @param keyword empty above the first
   * @param tokens the last is of the kind END
   */
  record Line(String keyword, List<Token> tokens) {
    Token token(int k) {
      return tokens.get(Math.min(k, tokens.size() - 1));
    }

    /** The tokens from one position up to another, which ends them. */
    Line part(int from, int to) {
      return closed(keyword, tokens.subList(from, to), token(to).place());
    }

    Line from(int position) {
      return part(position, tokens.size() - 1);
    }

    /** Without this bracket and its partner, if they enclose all of it. */
    Line inside(String bracket) {
      int last = tokens.size() - 2;
      boolean encloses =
          last > 0 && token(0).is(bracket) && from(1).first(Token::closes) == last - 1;
      return encloses ? part(1, last) : this;
    }

    /** The position of the first such token outside its brackets; −1 if there is none. */
    int first(Predicate<Token> test) {
      for (int k = 0, depth = 0; k < tokens.size(); k++) {
        if (depth == 0 && test.test(token(k))) {
          return k;
        }
        depth += token(k).opens() ? 1 : token(k).closes() ? -1 : 0;
      }
      return -1;
    }

    /** The tokens without the last. */
    List<Token> content() {
      return tokens.subList(0, tokens.size() - 1);
    }

    /** The declaration X(3, 3) symmetric as X in R^(3, 3), X symmetric; any other as it is. */
    Line withSizesAsSpaces() {
      int closing = token(3).is(",") ? 5 : 3;
      if (!token(0).isName() || !token(1).is("(") || !token(closing).is(")")) {
        return this;
      }
      Place place = token(1).place();
      List<Token> spelled =
          new ArrayList<>(
              List.of(
                  token(0),
                  Token.sign("in", place),
                  new Token(Kind.NAME, "R", place),
                  Token.sign("^", place)));
      spelled.addAll(tokens.subList(1, closing + 1));
      int next = closing + 1;
      while (Convention.KIND.fits(token(next))) {
        spelled.addAll(List.of(Token.sign(",", place), token(0), token(next++)));
      }
      spelled.addAll(tokens.subList(next, tokens.size()));
      return new Line(keyword, spelled);
    }

    boolean isEmpty() {
      return tokens.size() == 1;
    }
  }

  private Sections() {}

  static List<Line> of(List<Token> tokens) {
    List<Line> lines = new ArrayList<>();
    List<Token> open = new ArrayList<>();
    String keyword = "";
    int depth = 0;
    Place end = null;
    for (int k = 0; k < tokens.size(); k++) {
      Token token = tokens.get(k);
      boolean breaks = token.kind() == Kind.BREAK;
      if (!breaks && token.kind() != Kind.KEYWORD) {
        // A brace before an environment only holds its lines together.
        boolean holds =
            token.is("{")
                && k + 1 < tokens.size()
                && tokens.get(k + 1).kind() == Kind.BREAK
                && tokens.get(k + 1).place().isAt("\\");
        if (!holds && !(token.kind() == Kind.GAP && open.isEmpty())) {
          open.add(token);
          depth += token.opens() ? 1 : token.closes() ? -1 : 0;
          end = null;
        }
        continue;
      }
      end = end == null ? token.place() : end;
      if (!breaks || open.isEmpty() || !(depth > 0 || goesOn(open, keyword, tokens, k))) {
        lines.add(closed(keyword, open, end));
        open.clear();
        depth = 0;
      }
      keyword = breaks ? keyword : token.text();
    }
    if (!open.isEmpty()) {
      lines.add(closed(keyword, open, end == null ? tokens.get(tokens.size() - 1).place() : end));
    }
    lines.removeIf(Line::isEmpty);
    return lines;
  }

  /**
   * Whether the line ends in an operator, or the next cannot stand alone. See {@link
   * Guess#CONTINUED_LINE}.
   */
  private static boolean goesOn(List<Token> open, String keyword, List<Token> tokens, int at) {
    Token last = open.get(open.size() - 1);
    // The sign of R^2_+ or u^+ ends a formula.
    boolean isMark =
        open.size() > 1 && (open.get(open.size() - 2).is("_") || open.get(open.size() - 2).is("^"));
    if (last.isComparison()
        || (!isMark && List.of("+", "-", "*", "/", "·", ":").stream().anyMatch(last::is))) {
      return true;
    }
    int next = at;
    while (next + 1 < tokens.size() && isBlank(tokens.get(next))) {
      next++;
    }
    Token first = tokens.get(next);
    boolean colon = false;
    for (int k = next;
        first.is("for") && k < tokens.size() && tokens.get(k).kind() != Kind.BREAK;
        k++) {
      colon |= tokens.get(k).is(":");
    }
    return first.isComparison()
        || (first.is("for") && !colon)
        || (keyword.endsWith("imize") && (first.is("+") || first.is("-")));
  }

  private static boolean isBlank(Token token) {
    return token.kind() == Kind.BREAK || token.kind() == Kind.GAP;
  }

  /** The punctuation that ends a line in print is no part of the formula. */
  private static Line closed(String keyword, List<Token> tokens, Place end) {
    int from = 0;
    int to = tokens.size();
    while (from < to && isBlank(tokens.get(from))) {
      from++;
    }
    while (to > from
        && (isBlank(tokens.get(to - 1))
            || List.of(",", ";", ".", "and").stream().anyMatch(tokens.get(to - 1)::is))) {
      to--;
    }
    List<Token> closed = new ArrayList<>(tokens.subList(from, to));
    closed.add(new Token(Kind.END, "", end));
    return new Line(keyword, closed);
  }
}
