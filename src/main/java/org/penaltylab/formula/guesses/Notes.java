package org.penaltylab.formula.guesses;

import static org.penaltylab.formula.syntax.TextNotation.TEXT;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.work.Numbers;

/** Gathers what a user is told about the reading of a text, each line once. */
public final class Notes {
  private static final int MOST_SHOWN = 10;
  private static final int LONGEST_QUOTE = 200;

  private final Set<String> lines = new LinkedHashSet<>();

  /** The details fill the rule's words; a formula among them is printed with its brackets. */
  public void add(Guess rule, Place place, String quoted, Object... details) {
    Object[] printed =
        Stream.of(details)
            .map(one -> one instanceof Node node ? TEXT.of(node).replace("#", "") : one)
            .toArray();
    lines.add(
        (place.line() > 0 ? "Line " + place.line() + ": " : "")
            + "\""
            + (quoted.length() > LONGEST_QUOTE ? quoted.substring(0, LONGEST_QUOTE) + "…" : quoted)
                .replace(Token.INVISIBLE_TIMES, "")
                .replaceAll("[\\p{C}\\p{Z}]", " ")
                .strip()
            + "\" "
            + rule.note().formatted(printed));
  }

  /** Quotes the text of some tokens that follow each other. */
  public void add(Guess rule, List<Token> quoted, Object... details) {
    Token first = quoted.get(0);
    Token last = quoted.get(quoted.size() - 1);
    String text = first.place().text();
    boolean oneLine = last.place().line() == first.place().line();
    int end = oneLine ? Math.min(last.end(), text.length()) : text.length();
    int start = first.place().offset();
    add(
        rule,
        first.place(),
        text.substring(start, Math.max(start, end)) + (oneLine ? "" : " …"),
        details);
  }

  public void addAll(List<String> others) {
    lines.addAll(others);
  }

  /** The first of many, and where the others are. */
  public static List<String> shown(List<String> notes) {
    if (notes.size() <= MOST_SHOWN) {
      return notes;
    }
    List<String> shown = new ArrayList<>(notes.subList(0, MOST_SHOWN - 1));
    shown.add(
        "The problem's notes() has %s more.".formatted(Numbers.count(notes.size() - shown.size())));
    return shown;
  }

  public List<String> lines() {
    return List.copyOf(lines);
  }
}
