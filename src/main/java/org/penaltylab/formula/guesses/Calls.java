package org.penaltylab.formula.guesses;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.penaltylab.formula.syntax.Functions;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.formula.syntax.Token.Kind;
import org.penaltylab.formula.syntax.Vocabulary;

/** Decides what a bracket after a name is: an index as in x(1), an argument, or a factor. */
public final class Calls {
  /** The most tokens of an index in round brackets, such as (i + 1, j − 1). */
  private static final int LONGEST_INDEX = 12;

  private final List<Token> tokens;
  private final Vocabulary known;

  /** The letters that a loop of this formula gives values. */
  private final Set<String> looped = new HashSet<>();

  private Calls(List<Token> formula, Vocabulary known) {
    this.tokens = new ArrayList<>(formula);
    this.known = known;
    for (int k = 0; k < tokens.size(); k++) {
      boolean valued =
          at(k + 1).is("in") || at(k + 1).is("=") || (at(k + 1).is(",") && at(k + 3).is("in"));
      boolean led = at(k - 1).is("for") || (at(k - 1).is("{") && at(k - 2).is("_"));
      if (at(k).isName("\\p{L}") && valued && (led || Convention.INDEX.fits(at(k)))) {
        looped.add(at(k).text());
      }
    }
  }

  /** The tokens with square brackets around every index, and with functions in small letters. */
  public static List<Token> resolved(List<Token> formula, Vocabulary known) {
    var calls = new Calls(formula, known);
    Set<String> indexed = new HashSet<>();
    for (int k = 0; k < formula.size(); k++) {
      calls.respell(k);
      if (calls.isIndexed(k, true)) {
        indexed.add(formula.get(k).text());
        calls.squareBrackets(k);
      }
    }
    // x(i + 1) could be a product, unless the formula shows the habit.
    for (int k = 0; k < formula.size() && !indexed.isEmpty(); k++) {
      String name = formula.get(k).text();
      if ((indexed.contains(name) || known.arrays().contains(name)) && calls.isIndexed(k, false)) {
        calls.squareBrackets(k);
      }
    }
    calls.tokens.removeIf(token -> token.kind() == Kind.GAP);
    return calls.tokens;
  }

  private Token at(int k) {
    return tokens.get(Math.max(0, Math.min(k, tokens.size() - 1)));
  }

  /** {@link Guess#CAPITAL_FUNCTION}. */
  private void respell(int k) {
    Token name = at(k);
    if (!name.isName()
        || !Convention.MATRIX.fits(name)
        || known.has(name.text())
        || known.defines(name.text())) {
      return;
    }
    String small = name.text().toLowerCase(Locale.ROOT);
    boolean entry = looped.contains(at(k + 2).text()) && at(k + 3).is("]");
    if (Functions.isEntrywise(small)
        ? at(k + 1).is("(") || (at(k + 1).is("[") && !entry)
        : Functions.isKnown(small)
            && (at(k + 1).is("(")
                || (at(k + 1).is("[") && small.matches("max|min|norm|sum") && !entry))) {
      tokens.set(k, name.spelled(small));
    }
  }

  /** Where the round bracket after a name closes; −1 if it is far, or holds another. */
  private int closing(int name) {
    for (int k = name + 2; k < name + LONGEST_INDEX && !at(k).opens(); k++) {
      if (at(k).closes()) {
        return at(k).is(")") ? k : -1;
      }
    }
    return -1;
  }

  /**
   * A plain index is one whole number or one letter at each position. See {@link
   * Guess#ROUND_INDEX}.
   */
  private boolean isIndexed(int k, boolean plain) {
    String name = at(k).text();
    boolean array = known.arrays().contains(name);
    if (!at(k).isName()
        || !at(k + 1).is("(")
        || !at(k + 1).touches(at(k))
        || closing(k) < 0
        || known.defines(name)
        || looped.contains(name)
        || at(k - 1).is("_")) {
      return false;
    }
    if (!array
        && (known.has(name)
            || !name.matches("\\p{L}")
            || name.matches("[eπ]")
            || Convention.FUNCTION.fits(name))) {
      return false;
    }
    int closing = closing(k);
    for (int at = k + 2; at < closing; at++) {
      boolean operator = at(at).is("+") || at(at).is("-") || at(at).is("*");
      boolean comma = at(at).is(",") || at(at).is(":");
      boolean position = isPosition(at(at), array || at(at - 1).is(":"));
      boolean fits =
          plain ? ((at - k) % 2 == 1 ? comma : position) : (position || operator || comma);
      if (!fits) {
        return false;
      }
    }
    // t(1, 2) may be a multiple of a vector, and g(i) = … defines a function.
    boolean pair =
        closing == k + 5
            && at(k + 3).is(",")
            && at(k + 2).kind() == Kind.NUMBER
            && at(k + 4).kind() == Kind.NUMBER;
    return !plain
        || closing == k + 3
        || (closing == k + 5
            && (!pair || array || name.equals("x") || Convention.MATRIX.fits(name)));
  }

  private boolean isPosition(Token token, boolean ofArray) {
    if (token.kind() == Kind.NUMBER) {
      return token.text().matches("\\d{1,9}");
    }
    boolean letter = Convention.SIZE.fits(token) || Convention.INDEX.fits(token);
    return token.is(":")
        || looped.contains(token.text())
        || (letter && ofArray)
        || (Convention.INDEX.fits(token) && !known.has(token.text()) && !looped.isEmpty());
  }

  private void squareBrackets(int k) {
    int closing = closing(k);
    if (closing == k + 3 && at(k + 2).kind() == Kind.NUMBER && !known.has(at(k).text())) {
      // Like x[1], x(1) is the name x1. The gaps keep the positions, and are removed at the end.
      tokens.set(
          k,
          new Token(
              Kind.NAME,
              at(k).text() + Integer.parseInt(at(k + 2).text()),
              at(k).place(),
              at(closing).end()));
      IntStream.rangeClosed(k + 1, closing)
          .forEach(at -> tokens.set(at, new Token(Kind.GAP, "", at(at).place())));
      return;
    }
    tokens.set(k + 1, at(k + 1).spelled("["));
    tokens.set(closing, at(closing).spelled("]"));
  }

  /** Refuses erf(x) and f(x), which were not meant as products; x(x + 1) is one. */
  public static void refuseUnknown(Token name, boolean ofOneNumber) {
    String text = name.text();
    if (Convention.STEP_FUNCTION.fits(text)) {
      throw name.place()
          .error(
              text + " cannot be typed: it jumps, so no solver here could follow its slope.",
              "Use an integer variable k in its place: for ceil(x), write k in Z, x <= k <= x + 1.");
    }
    if (ofOneNumber || Convention.FUNCTION.fits(text)) {
      throw name.place()
          .error(
              "There is no function " + text + ".",
              (Convention.WELL_KNOWN_FUNCTION.fits(text)
                      ? ""
                      : "For a product, write %1$s * (…); for an entry, %1$s[…]. ".formatted(text))
                  + "Define it, as in \"where %s(t) = t^2\", or use one of %s."
                      .formatted(text, Functions.names()));
    }
  }

  /** Whether a variable before this bracket may have been meant as a function or a vector. */
  public static boolean mayBeCalled(Token name, List<Token> bracket) {
    List<Token> inside = bracket.subList(1, bracket.size() - 1);
    boolean listed =
        IntStream.range(0, inside.size())
            .allMatch(k -> k % 2 == 0 ? inside.get(k).kind() != Kind.SIGN : inside.get(k).is(","));
    boolean shifted =
        inside.size() == 3
            && Convention.INDEX.fits(inside.get(0))
            && inside.get(2).kind() == Kind.NUMBER;
    return listed
        || (bracket.get(0).touches(name) && (shifted || Convention.FUNCTION_OR_FACTOR.fits(name)));
  }
}
