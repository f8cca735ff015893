package org.penaltylab.formula.guesses;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.syntax.Functions;
import org.penaltylab.formula.syntax.LatexCommands;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.formula.syntax.Token.Kind;
import org.penaltylab.formula.syntax.Vocabulary;

/** Parts what print runs together: the letters of Ax, the entries of [1 −1], two constraints. */
public final class Juxtaposition {
  /** In LaTeX a longer word is a name, unless all its letters are known. */
  private static final int LONGEST_PRODUCT = 3;

  private Juxtaposition() {}

  public static List<Token> parted(List<Token> tokens, Vocabulary known) {
    List<Token> parted = new ArrayList<>();
    for (Token token : withCommas(withoutGaps(tokens))) {
      if (token.isName()) {
        // The 0 of "x ≥ 0 integer" is no factor.
        if (!parted.isEmpty()
            && parted.get(parted.size() - 1).text().equals("0")
            && Convention.KIND.fits(token.text())) {
          parted.add(Token.sign(",", token.place()));
        }
        if (token.isName("semidefinite")
            && !parted.isEmpty()
            && parted.get(parted.size() - 1).isName("positive")) {
          parted.remove(parted.size() - 1);
        }
        addName(token, known, parted);
      } else {
        if (token.is("]")) {
          partNumbers(parted);
        }
        parted.add(token);
      }
    }
    return parted;
  }

  /** A gap between two comparisons is a comma. */
  private static List<Token> withoutGaps(List<Token> tokens) {
    int lastComparison = tokens.size() - 1;
    while (lastComparison >= 0 && !compares(tokens.get(lastComparison))) {
      lastComparison--;
    }
    List<Token> kept = new ArrayList<>();
    boolean compared = false;
    int depth = 0;
    for (int k = 0; k < tokens.size(); k++) {
      Token token = tokens.get(k);
      depth += token.opens() ? 1 : token.closes() ? -1 : 0;
      compared = depth == 0 ? compares(token) || (compared && !token.is(",")) : compared;
      if (token.kind() != Kind.GAP) {
        kept.add(token);
      } else if (compared && depth == 0 && k < lastComparison) {
        Token next = tokens.get(k + 1);
        boolean starts = next.kind() != Kind.SIGN || "-([|‖∑frac√".contains(next.text());
        if (kept.get(kept.size() - 1).endsOperand() && starts && next.kind() != Kind.GAP) {
          kept.add(Token.sign(",", token.place()));
          compared = false;
        }
      }
    }
    return kept;
  }

  /** Parts "x ≤ 4 y ≤ 6" and "x ≥ 0 y ≥ 0", which would be chains through 4y and 0y. */
  private static List<Token> withCommas(List<Token> tokens) {
    List<Token> parted = new ArrayList<>();
    boolean named = false;
    int depth = 0;
    for (int k = 0; k < tokens.size(); k++) {
      Token token = tokens.get(k);
      if (named && depth == 0 && standsApartFromBound(tokens, k) && comparisonFollows(tokens, k)) {
        parted.add(Token.sign(",", token.place()));
        named = false;
      }
      parted.add(token);
      depth += token.opens() ? 1 : token.closes() ? -1 : 0;
      named = token.isName() || (named && !(depth == 0 && endsClause(token)));
    }
    return parted;
  }

  /** {@link Guess#WIDE_SPACE}. */
  private static boolean standsApartFromBound(List<Token> tokens, int k) {
    Token token = tokens.get(k);
    if (k < 3 || !token.isSpaced() || !(token.isName() || token.kind() == Kind.NUMBER)) {
      return false;
    }
    Token bound = tokens.get(k - 1);
    return bound.kind() == Kind.NUMBER
        && tokens.get(tokens.get(k - 2).is("-") ? k - 3 : k - 2).isComparison()
        && (bound.text().equals("0") || token.place().follows("  ") || token.place().follows("\t"));
  }

  private static boolean comparisonFollows(List<Token> tokens, int from) {
    for (int k = from; k < tokens.size() && !endsClause(tokens.get(k)); k++) {
      if (tokens.get(k).isComparison()) {
        return true;
      }
    }
    return false;
  }

  private static boolean endsClause(Token token) {
    return Stream.of(",", ";", ":", "and", "or", "for").anyMatch(token::is);
  }

  private static boolean compares(Token token) {
    return token.isComparison() || token.is("in");
  }

  /** {@link Guess#LETTERS}. */
  private static void addName(Token token, Vocabulary known, List<Token> parted) {
    Name name = Name.of(token.text());
    String stem = name.stem();
    boolean raised = !parted.isEmpty() && parted.get(parted.size() - 1).is("^");
    boolean lowered =
        parted.size() > 1
            && parted.get(parted.size() - 1).is("{")
            && parted.get(parted.size() - 2).is("_");
    // After these signs it is unclear whether they hold for all of xy.
    boolean governed =
        !parted.isEmpty()
            && Stream.of("^", "/", "√", "_").anyMatch(parted.get(parted.size() - 1)::is);
    boolean product =
        isProduct(token, raised, lowered, known)
            || (!governed && !lowered && Convention.COORDINATES.fits(token));
    if (known.has(token.text()) || known.has(stem) || !product) {
      int greek = stem.length() == 1 ? LatexCommands.GREEK_LETTERS.indexOf(stem) : -1;
      String spelled = greek < 0 ? stem : LatexCommands.GREEK_NAMES.get(greek);
      boolean respelled = known.has(spelled) && !known.has(stem) && token.text().equals(stem);
      parted.add(
          new Token(Kind.NAME, respelled ? spelled : token.text(), token.place(), token.end()));
      return;
    }
    for (int k = 0; k < stem.length(); k++) {
      String letter = k + 1 < stem.length() ? stem.substring(k, k + 1) : token.text().substring(k);
      Place place = token.place().at(token.place().offset() + k);
      parted.add(
          new Token(
              Kind.NAME, letter, place, k + 1 < stem.length() ? place.offset() + 1 : token.end()));
    }
  }

  private static boolean isProduct(Token token, boolean raised, boolean lowered, Vocabulary known) {
    String stem = Name.of(token.text()).stem();
    if (stem.length() < 2
        || lowered
        || !stem.matches("[a-zA-Z]+")
        || Functions.isKnown(token.text())
        || isCapitalFunction(token)
        || Functions.isEntrywise(stem)
        || known.defines(token.text())
        || stem.matches("pi|inf|all|urs|psd|PSD")) {
      return false;
    }
    List<String> letters =
        List.of(stem.substring(raised && stem.startsWith("T") ? 1 : 0).split(""));
    boolean allKnown =
        letters.stream().allMatch(one -> known.has(one) || Convention.VARIABLE.fits(one));
    if (token.kind() == Kind.LETTERS) {
      return allKnown || stem.length() <= LONGEST_PRODUCT;
    }
    return (raised && stem.matches("T[A-Z]?[xyz]"))
        || (allKnown && letters.stream().anyMatch(known.arrays()::contains));
  }

  /** The Tr of Tr(X). */
  private static boolean isCapitalFunction(Token token) {
    Place after = token.place().at(token.end());
    return token.isName("[A-Z][a-z]+")
        && Functions.isKnown(token.text().toLowerCase(Locale.ROOT))
        && Stream.of("(", "[", "\\left").anyMatch(after::isAt);
  }

  /**
   * Puts commas into [1 2; 3 −4], whose closing bracket comes next. See {@link
   * Guess#ROW_OF_NUMBERS}.
   */
  private static void partNumbers(List<Token> tokens) {
    int first = tokens.size();
    while (first > 0 && isOfNumbers(tokens.get(first - 1))) {
      first--;
    }
    if (first == 0 || !tokens.get(first - 1).is("[")) {
      return;
    }
    List<Token> inside = new ArrayList<>(tokens.subList(first, tokens.size()));
    tokens.subList(first, tokens.size()).clear();
    for (int k = 0; k < inside.size(); k++) {
      Token token = inside.get(k);
      boolean signs = token.is("-") && k + 1 < inside.size() && !inside.get(k + 1).isSpaced();
      if (k > 0
          && inside.get(k - 1).kind() == Kind.NUMBER
          && token.isSpaced()
          && (token.kind() == Kind.NUMBER || signs)) {
        boolean below = token.place().line() > inside.get(k - 1).place().line();
        tokens.add(Token.sign(below ? ";" : ",", token.place()));
      }
      tokens.add(token);
    }
  }

  private static boolean isOfNumbers(Token token) {
    return token.kind() == Kind.NUMBER
        || token.is("-")
        || token.is("/")
        || token.is(";")
        || token.is(",");
  }
}
