package org.penaltylab.formula;

import static java.util.Map.entry;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.penaltylab.formula.Token.Kind;
import org.penaltylab.work.Numbers;

/** Cuts a formula into tokens. */
public final class Lexer {
  public static final int MOST_CHARACTERS = 200_000;
  static final int LONGEST_WORD = 100;

  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}\\u200B\\uFEFF]++");
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+−]?\\d++)?");
  private static final Pattern RAISED = Pattern.compile("⁻?[⁰¹²³⁴-⁹]++");

  /** A Greek letter stands alone, so that 2πx is a product; an index ends a name, as in x1x2. */
  private static final Pattern NAME =
      Pattern.compile(
          "log1p|(?<stem>\\p{IsGreek}|[\\p{Lu}\\p{Ll}\\p{Lo}&&\\P{IsGreek}]++)"
              + "(?<index>_?\\d++|_\\{\\d++}|\\[\\d++]|[₀-₉]++)?(?<tail>_\\w++)?");

  private static final Pattern SIGN =
      Pattern.compile("\\*\\*|<=|>=|=<|=>|==|!=|[-+*/^()\\[\\]{}|,<>=−–·⋅×∗÷≤≥⩽⩾≦≧≠∈√]");
  private static final Map<String, String> SPELLINGS =
      Map.ofEntries(
          entry("**", "^"),
          entry("==", "="),
          entry("=<", "<="),
          entry("=>", ">="),
          entry("−", "-"),
          entry("–", "-"),
          entry("·", "*"),
          entry("⋅", "*"),
          entry("×", "*"),
          entry("∗", "*"),
          entry("÷", "/"),
          entry("≤", "<="),
          entry("⩽", "<="),
          entry("≦", "<="),
          entry("≥", ">="),
          entry("⩾", ">="),
          entry("≧", ">="),
          entry("≠", "!="),
          entry("∈", "in"));
  private static final Set<String> KEYWORDS = Set.of("in", "or", "and");
  private static final Map<Character, String> FRACTIONS =
      Map.of('½', "0.5", '¼', "0.25", '¾', "0.75");

  private final Place start;
  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private int offset;

  private Lexer(Place start) {
    this.start = start;
    this.text = start.text();
    this.offset = start.offset();
  }

  /** The tokens from a place to the end of its text; the last is of the kind END. */
  static List<Token> tokens(Place start) {
    if (start.text().length() > MOST_CHARACTERS) {
      throw start
          .at(MOST_CHARACTERS)
          .error(
              "The formula has %s characters, and the limit is %s."
                  .formatted(Numbers.count(start.text().length()), Numbers.count(MOST_CHARACTERS)),
              "Build a problem of this size from arrays or a lambda.");
    }
    var lexer = new Lexer(start);
    while (lexer.offset < lexer.text.length()) {
      lexer.readToken();
    }
    lexer.add(Kind.END, "", lexer.offset);
    return lexer.tokens;
  }

  private void readToken() {
    Matcher match = SPACE.matcher(text).region(offset, text.length());
    String fraction = FRACTIONS.get(text.charAt(offset));
    if (match.lookingAt()) {
      offset = match.end();
    } else if (match.usePattern(SIGN).lookingAt()) {
      add(Kind.SIGN, SPELLINGS.getOrDefault(match.group(), match.group()), match.end());
    } else if (match.usePattern(NUMBER).lookingAt()) {
      add(Kind.NUMBER, plain(match.group()), match.end());
    } else if (match.usePattern(RAISED).lookingAt()) {
      add(Kind.RAISED, plain(match.group()), match.end());
    } else if (match.usePattern(NAME).lookingAt()) {
      String name = name(match);
      add(KEYWORDS.contains(name) ? Kind.SIGN : Kind.NAME, name, match.end());
    } else if (fraction != null) {
      add(Kind.NUMBER, fraction, offset + 1);
    } else {
      throw stranger(text.codePointAt(offset));
    }
  }

  private static String name(Matcher match) {
    String index = match.group("index");
    if (index == null) {
      return match.group();
    }
    String digits = plain(index).replaceAll("\\D", "").replaceFirst("^0+(?=.)", "");
    return match.group("stem") + digits + (match.group("tail") == null ? "" : match.group("tail"));
  }

  /** With raised and lowered digits as ordinary ones. */
  private static String plain(String digits) {
    return Normalizer.normalize(digits, Normalizer.Form.NFKC).replace('−', '-');
  }

  private void add(Kind kind, String word, int end) {
    if (end - offset > LONGEST_WORD) {
      throw start
          .at(offset)
          .error("A name or number has at most " + LONGEST_WORD + " characters.", "Shorten it.");
    }
    tokens.add(new Token(kind, word, start.at(offset)));
    offset = end;
  }

  private FormulaException stranger(int character) {
    String remedy =
        switch (character) {
          case '\\' -> "Type plain text rather than LaTeX: x/2 <= sqrt(y).";
          case '‖', '∥', 'ᵀ', '\'' ->
              "Every variable is one number. For a length, write norm(x - 1, y).";
          case '∞' -> "Leave an infinite bound out: x >= 0.";
          case ';', '&' -> "Give each constraint a line or a string of its own.";
          default -> "Use numbers, names, + - * / ^, brackets and functions such as sqrt(x).";
        };
    return start
        .at(offset)
        .error("This character (U+%04X) has no meaning in a formula.".formatted(character), remedy);
  }
}
