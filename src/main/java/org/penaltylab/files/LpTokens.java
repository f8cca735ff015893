package org.penaltylab.files;

import static org.penaltylab.data.DataException.quoted;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.penaltylab.data.DataException;
import org.penaltylab.data.Numerals;

/** The words, numbers and signs of an LP file, without its comments. */
final class LpTokens {
  /** What a name may hold beside letters and digits. */
  static final String NAME_SYMBOLS = "!\"#$%&()/,.;?@_`'{}|~";

  enum Kind {
    WORD,
    NUMBER,
    /** Its value is 1 or −1. */
    SIGN,
    /** Its value is −1 for ≤, 0 for = and 1 for ≥. */
    RELATION,
    SYMBOL,
    END
  }

  /** The text of a number is empty, to save the copy. */
  record Token(
      Kind kind, String text, double value, long line, boolean beginsLine, boolean indented) {
    boolean is(String symbol) {
      return kind == Kind.SYMBOL && text.equals(symbol);
    }

    boolean isWord(String word) {
      return kind == Kind.WORD && text.equalsIgnoreCase(word);
    }

    String shown() {
      return kind == Kind.END ? "the file's end" : kind == Kind.NUMBER ? "a number" : quoted(text);
    }
  }

  private final Cursor cursor;

  /** The tokens from {@code taken} up to {@code scanned}, in a ring. */
  private final Token[] ahead = new Token[8];

  private long taken;
  private long scanned;
  private String line = "";
  private int at;
  private boolean first;

  LpTokens(Cursor cursor) {
    this.cursor = cursor;
  }

  Token peek(int distance) throws IOException {
    while (scanned <= taken + distance) {
      ahead[(int) scanned++ & (ahead.length - 1)] = scan();
    }
    return ahead[(int) (taken + distance) & (ahead.length - 1)];
  }

  Token take() throws IOException {
    Token next = peek(0);
    taken++;
    return next;
  }

  /** Whether anything but comments follows the last token that was looked at. */
  boolean hasMoreText() throws IOException {
    return taken == scanned ? skipBlanks() : peek(0).kind != Kind.END;
  }

  private boolean skipBlanks() throws IOException {
    while (true) {
      while (at < line.length() && MpsFields.isBlank(line.charAt(at))) {
        at++;
      }
      if (at < line.length() && line.charAt(at) != '\\') {
        return true;
      }
      String next = cursor.nextLine();
      if (next == null) {
        return false;
      }
      line = next;
      at = 0;
      first = true;
    }
  }

  private Token scan() throws IOException {
    if (!skipBlanks()) {
      return new Token(Kind.END, "", 0, cursor.line(), true, false);
    }
    int start = at;
    char c = line.charAt(at++);
    if (isDigit(start) || (c == '.' && isDigit(at))) {
      return number(start);
    }
    return switch (c) {
      case '+' -> token(Kind.SIGN, "+", 1, start);
      case '-', '−' ->
          takes('>') ? token(Kind.SYMBOL, "->", 0, start) : token(Kind.SIGN, "-", -1, start);
      case '<', '>', '=', '≤', '≥' -> relation(c, start);
      case '[', ']', '*', '^', '/', ':' -> token(Kind.SYMBOL, String.valueOf(c), 0, start);
      default -> word(start);
    };
  }

  private Token token(Kind kind, String text, double value, int start) {
    var token = new Token(kind, text, value, cursor.line(), first, start > 0);
    first = false;
    return token;
  }

  private boolean takes(char c) {
    boolean found = at < line.length() && line.charAt(at) == c;
    at += found ? 1 : 0;
    return found;
  }

  private boolean isDigit(int position) {
    return position < line.length() && line.charAt(position) >= '0' && line.charAt(position) <= '9';
  }

  private Token relation(char c, int start) {
    boolean atMost = c == '<' || c == '≤' || (c == '=' && takes('<'));
    boolean atLeast = c == '>' || c == '≥' || (c == '=' && !atMost && takes('>'));
    takes('=');
    return token(Kind.RELATION, line.substring(start, at), atMost ? -1 : atLeast ? 1 : 0, start);
  }

  private Token number(int start) {
    at = Numerals.afterDigits(line, start, line.length());
    if (takes('.')) {
      at = Numerals.afterDigits(line, at, line.length());
    }
    int mantissa = at;
    if (takes('e') || takes('E')) {
      int digits = takes('+') || takes('-') ? mantissa + 2 : mantissa + 1;
      at = isDigit(digits) ? Numerals.afterDigits(line, digits, line.length()) : mantissa;
    }
    double value = Numerals.parse(line, start, at);
    if (Double.isNaN(value)) {
      throw cursor.error(quoted(line.substring(start, at)) + " is too large for a double.");
    }
    // By the format's rules, 1,5 x would begin with 1 times a variable called ",5".
    if ((takes(',') || takes('.'))) {
      throw cursor.error(
          quoted(line.substring(start)) + " begins with no number. Write numbers as in 1234.5.");
    }
    return token(Kind.NUMBER, "", value, start);
  }

  private Token word(int start) {
    at = start;
    while (at < line.length() && (isInName(line.charAt(at)) || (at > start && takesIndex()))) {
      at++;
    }
    if (at == start) {
      throw cursor.error(quoted(line.substring(at, at + 1)) + " has no meaning in an LP file.");
    }
    return token(Kind.WORD, line.substring(start, at), 0, start);
  }

  /** Gurobi writes x[1,2]. Moves to the closing bracket, if an index begins here. */
  private boolean takesIndex() {
    int end = at + 1;
    while (line.charAt(at) == '['
        && end < line.length()
        && (isInName(line.charAt(end)) || line.charAt(end) == '-')) {
      end++;
    }
    boolean found = line.charAt(at) == '[' && end < line.length() && line.charAt(end) == ']';
    at = found ? end : at;
    return found;
  }

  static boolean isInName(char c) {
    return Character.isLetterOrDigit(c) || (c != ' ' && NAME_SYMBOLS.indexOf(c) >= 0);
  }

  /** Takes the signs that stand next, and gives their product. */
  double sign() throws IOException {
    double sign = 1;
    while (peek(0).kind() == Kind.SIGN) {
      sign *= take().value();
    }
    return sign;
  }

  /** Takes a bound or a right-hand side. */
  double end() throws IOException {
    double sign = sign();
    Token number = take();
    if (!isNumber(number)) {
      throw expected("a number", number);
    }
    return sign
        * (number.kind() == Kind.NUMBER
            ? cursor.end(number.line(), number.value())
            : Program.INFINITY);
  }

  static boolean isNumber(Token token) {
    return token.kind() == Kind.NUMBER || token.isWord("inf") || token.isWord("infinity");
  }

  void requireRange(@Nullable Token left, Token right) {
    if (left != null && (left.value() != right.value() || left.value() == 0)) {
      throw error(right, "a range has <= twice, or >= twice.");
    }
  }

  /** Else x >= 2 y would be x >= 2, and the beginning of another constraint. */
  void endStatement() throws IOException {
    Token next = peek(0);
    if (next.is("->")) {
      throw cursor.unsupported(next.line(), "->", "indicator constraints");
    }
    if (!next.beginsLine() && !peek(1).is(":")) {
      throw error(
          next,
          "one number ends the line after <=, >= or =, but "
              + next.shown()
              + " follows it."
              + advice(next));
    }
  }

  DataException error(Token token, String cause) {
    return cursor.error(token.line(), cause);
  }

  DataException expected(String what, Token found) {
    return error(
        found, found.shown() + " stands where the LP format needs " + what + "." + advice(found));
  }

  private static String advice(Token found) {
    return (found.kind == Kind.WORD && !found.beginsLine && LpSection.mayBeginWith(found.text))
        ? " A keyword such as Subject To or End must begin a line."
        : "";
  }
}
