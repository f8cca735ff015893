package org.penaltylab.formula.guesses;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.syntax.Functions;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.formula.syntax.Token.Kind;

/** Notes where the spaces, commas and brackets of a formula suggest another reading. */
public final class Punctuation {
  private final List<Token> tokens;
  private final Notes notes;

  private Punctuation(List<Token> tokens, Notes notes) {
    this.tokens = tokens;
    this.notes = notes;
  }

  /** The last token is of the kind END. */
  public static void note(List<Token> tokens, Notes notes) {
    var survey = new Punctuation(tokens, notes);
    survey.brackets();
    survey.clauses();
    survey.ends();
    survey.shiftedIndices();
    for (int k = 0; k < tokens.size(); k++) {
      survey.numbers(k);
      survey.longSubscript(k);
    }
  }

  private Token at(int k) {
    return tokens.get(Math.max(0, Math.min(k, tokens.size() - 1)));
  }

  private void note(Guess rule, int first, int last, Object... details) {
    notes.add(rule, List.of(at(first), at(last)), details);
  }

  private boolean isNumber(int k) {
    return at(k).kind() == Kind.NUMBER;
  }

  private boolean isWhole(int k) {
    return isNumber(k) && at(k).text().matches("\\d+");
  }

  private void numbers(int k) {
    if (at(k).isComparison()
        && at(k + 1).is("+")
        && at(k + 2).is("-")
        && at(k + 2).touches(at(k + 1))) {
      note(Guess.PLUS_MINUS, k + 1, k + 3);
    }
    boolean raised = k > 0 && (at(k - 1).is("^") || at(k - 1).is("_"));
    if (at(k + 1).is("frac")
        && isWhole(k)
        && !raised
        && isWhole(k + 3)
        && at(k + 4).is("}")
        && isWhole(k + 6)
        && at(k + 7).is("}")) {
      note(Guess.MIXED_NUMBER, k, k + 7);
    }
    if (at(k).isName("log2|log10")
        && at(k + 1).isName()
        && at(k + 1).touches(at(k))
        && at(k).place().isAt(at(k).text())) {
      note(Guess.ARGUMENT, k, k + 1, at(k).text() + "(" + at(k + 1).text() + "…)");
    }
  }

  /** The x_max of LaTeX, but not a_ix or a_ix_i. */
  private void longSubscript(int k) {
    Token name = at(k);
    if (name.isName(".*_[a-zA-Z]") && at(k + 1).isName("[a-zA-Z]+") && at(k + 1).touches(name)) {
      Place letter = name.place().at(name.end() - 1);
      String word = letter.word();
      if (word.length() > 2
          || (word.length() == 2 && !Convention.SUBSCRIPT.fits(word.substring(0, 1)))) {
        notes.add(Guess.LONG_SUBSCRIPT, name.place(), Name.of(name.text()).stem() + "_" + word);
      }
    }
  }

  /** x_i+1 beside x_i. */
  private void shiftedIndices() {
    Set<String> plain = new HashSet<>();
    List<Integer> shifted = new ArrayList<>();
    for (int k = 0; k < tokens.size(); k++) {
      String tail = at(k).isName() ? Name.of(at(k).text()).tail() : "";
      if (tail.length() == 2 && Convention.SUBSCRIPT.fits(tail.substring(1))) {
        if ((at(k + 1).is("+") || at(k + 1).is("-"))
            && at(k + 1).touches(at(k))
            && at(k + 2).touches(at(k + 1))
            && at(k + 2).text().equals("1")
            && at(k + 3).isSpaced()) {
          shifted.add(k);
        } else {
          plain.add(at(k).text());
        }
      }
    }
    shifted.stream()
        .filter(k -> plain.contains(at(k).text()))
        .forEach(k -> note(Guess.SHIFTED_INDEX, k, k + 2));
  }

  /** What stands directly inside one pair of brackets. */
  private static final class Group {
    final int opening;
    boolean commas;
    boolean spacedCommas;
    boolean operators;
    boolean gaps;
    boolean breaks;
    int thousands;

    Group(int opening) {
      this.opening = opening;
    }
  }

  private void brackets() {
    Deque<Group> open = new ArrayDeque<>();
    for (int k = 0; k < tokens.size(); k++) {
      Group group = open.peek();
      if (group != null && at(k).closes()) {
        close(open.pop(), k);
      } else if (group != null) {
        survey(group, k);
      }
      if (at(k).opens()) {
        open.push(new Group(k));
      }
    }
  }

  private void survey(Group group, int k) {
    Token token = at(k);
    Token before = at(k - 1);
    boolean sign = token.is("+") || token.is("-");
    boolean operand =
        token.isName() || token.opens() || token.is("√") || (sign && at(k + 1).touches(token));
    if (token.is(",")) {
      group.commas = true;
      group.spacedCommas |= at(k + 1).isSpaced();
      boolean inNumber =
          isWhole(k - 1)
              && isNumber(k + 1)
              && token.touches(before)
              && at(k + 1).touches(token)
              && token.place().isAt(",");
      if (inNumber && at(k + 1).text().matches("\\d{3}(\\..*)?")) {
        group.thousands = k;
        group.spacedCommas |= at(k + 1).text().startsWith("0");
      }
    } else if (before.endsOperand() && token.isSpaced() && !Functions.isKnown(before.text())) {
      group.gaps |= operand;
      group.breaks |= operand && token.place().line() > before.place().line();
      group.operators |= (sign && !operand) || token.is("for");
    }
  }

  private void close(Group group, int closing) {
    if (group.thousands > 0 && group.spacedCommas) {
      note(Guess.THOUSANDS, group.thousands - 1, group.thousands + 1);
    }
    Token opening = at(group.opening);
    boolean index =
        group.opening > 0
            && at(group.opening - 1).isName()
            && (opening.touches(at(group.opening - 1))
                || Functions.isKnown(at(group.opening - 1).text()));
    boolean square = opening.place().isAt("[") && !opening.place().follows("\\left") && !index;
    if (square && (group.commas ? group.breaks : group.gaps && !group.operators)) {
      note(Guess.ROW_OF_FORMULAS, group.opening, closing);
    }
  }

  /** Looks at what stands between two commas, outside all brackets. */
  private void clauses() {
    int start = 0;
    int depth = 0;
    int gap = -1;
    boolean named = false;
    String joiner = "";
    for (int k = 0; k < tokens.size(); k++) {
      Token token = at(k);
      depth += token.opens() ? 1 : token.closes() ? -1 : 0;
      named |= token.isName();
      if (depth == 0
          && (token.is(",")
              || token.is(";")
              || token.is("and")
              || token.is("or")
              || token.is("for"))) {
        if ((joiner + token.text()).matches("andor|orand")) {
          note(Guess.AND_BESIDE_OR, start - 1, k);
        }
        joiner = token.text();
        start = k + 1;
        gap = -1;
        named = false;
      } else if (depth == 0 && token.isComparison()) {
        if (gap > 0) {
          note(Guess.NARROW_SPACE, start, k + 1);
        }
        int after = at(k + 1).is("-") ? k + 3 : k + 2;
        boolean starts =
            at(after).isName() || (at(after).is("-") && at(after + 1).touches(at(after)));
        gap =
            named
                    && !token.place().isAt("\\")
                    && isNumber(after - 1)
                    && starts
                    && at(after).isSpaced()
                ? after
                : -1;
      }
    }
  }

  /** A (3) or (hours) at either end of a formula, which {@link Remarks} has not taken away. */
  private void ends() {
    int last = tokens.size() - 2;
    int opening = last - 1;
    while (opening > 0 && isWord(opening)) {
      opening--;
    }
    boolean words =
        opening < last - 1 && (opening == last - 2 || at(opening + 1).isName("\\p{L}{2,}"));
    if (opening > 0
        && words
        && at(last).closes()
        && isPlainBracket(opening)
        && at(opening).isSpaced()
        && at(opening - 1).endsOperand()
        && !Functions.isKnown(at(opening - 1).text())) {
      note(Guess.FACTOR_OR_REMARK, opening, last);
    }
    int closing =
        isPlainBracket(0) && isWord(1) && at(2).closes()
            ? 2
            : isNumber(0) && at(0).text().endsWith(".") ? 0 : -1;
    Token next = at(closing + 1);
    if (closing >= 0
        && next.isSpaced()
        && (next.isName() || next.is("-"))
        && tokens.stream().anyMatch(Token::isComparison)) {
      note(Guess.FACTOR_OR_REMARK, 0, closing);
    }
  }

  private boolean isWord(int k) {
    return isNumber(k) || (at(k).isName() && !Functions.isKnown(at(k).text()));
  }

  private boolean isPlainBracket(int k) {
    return at(k).opens() && (at(k).place().isAt("(") || at(k).place().isAt("["));
  }
}
