package org.penaltylab.formula.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Blanks what a book prints in brackets at the end of a line: an equation's number, or a remark
 * such as (labour hours). Either would otherwise be read as a factor.
 */
final class Remarks {
  private static final Pattern LAST_BRACKET =
      Pattern.compile(
          "(?<=[\\p{L}\\p{N})\\]}|‖])[,.;]?+(?<gap>(?:\\h|&|\\\\q?quad){1,200}+)"
              + "(?<remark>(?<text>\\\\text\\{\\h?)?+\\((?<inside>[\\p{L}\\d .'’-]{1,100}+)\\)(?:(?<=\\))}|))"
              + "[\\h,.;]*+(?:\\\\\\\\\\h*+)?+$");
  private static final Pattern EQUATION_NUMBER =
      Pattern.compile("(?<chapter>(?:\\d{1,3}\\.){0,2})(?<number>\\d{1,3})(?<letter>[a-z]?)");
  private static final Pattern WORD = Pattern.compile("[\\p{L}&&\\P{IsGreek}]++");
  private static final Pattern LAST_NAME = Pattern.compile("(?<!\\w)\\w++$");

  /** The remark runs from one offset to another; wide is more than one space before it. */
  private record Bracket(int from, int to, String inside, boolean wide) {}

  private final List<Optional<Bracket>> brackets;
  private final Predicate<String> given;

  /** The words outside the brackets. */
  private final Set<String> words = new HashSet<>();

  private final Set<String> insides = new HashSet<>();

  private Remarks(List<String> lines, Predicate<String> given) {
    this.given = given;
    brackets = lines.stream().map(Remarks::lastBracket).toList();
    for (int k = 0; k < lines.size(); k++) {
      String line = lines.get(k);
      words.addAll(
          wordsOf(line.substring(0, brackets.get(k).map(Bracket::from).orElse(line.length()))));
      brackets.get(k).ifPresent(bracket -> insides.add(bracket.inside));
    }
  }

  /** The lines with spaces in place of their remarks, so that a caret still fits. */
  static List<String> blanked(List<String> lines, Predicate<String> given) {
    var remarks = new Remarks(lines, given);
    List<String> blanked = new ArrayList<>();
    for (int k = 0; k < lines.size(); k++) {
      String line = lines.get(k);
      blanked.add(remarks.brackets.get(k).map(last -> remarks.without(last, line)).orElse(line));
    }
    return blanked;
  }

  private static Optional<Bracket> lastBracket(String line) {
    Matcher match = LAST_BRACKET.matcher(line);
    if (!match.find()) {
      return Optional.empty();
    }
    Matcher name = LAST_NAME.matcher(line).region(0, match.start());
    String before = name.find() ? name.group() : "";
    if (Functions.isKnown(before)
        || (before.matches("\\p{L}{2,}") && !line.matches(".*[=<>≤≥].*"))) {
      return Optional.empty();
    }
    // A brace belongs to the remark only if the remark opened it.
    int to = match.group("text") == null ? match.end("inside") + 1 : match.end("remark");
    return Optional.of(
        new Bracket(
            match.start("remark"), to, match.group("inside"), !match.group("gap").equals(" ")));
  }

  private static List<String> wordsOf(String text) {
    return WORD.matcher(text).results().map(MatchResult::group).toList();
  }

  private String without(Bracket bracket, String line) {
    String inside = bracket.inside;
    String kept = ConstraintParser.KIND.matcher(inside).matches() ? "," + inside : "";
    if (kept.isEmpty() && !isEquationNumber(bracket) && !isProse(inside)) {
      return line;
    }
    return line.substring(0, bracket.from)
        + kept
        + " ".repeat(bracket.to - bracket.from - kept.length())
        + line.substring(bracket.to);
  }

  /** It stands well apart, or another line has the number before or after it. */
  private boolean isEquationNumber(Bracket bracket) {
    Matcher parts = EQUATION_NUMBER.matcher(bracket.inside);
    if (!parts.matches()) {
      return false;
    }
    String letter = parts.group("letter");
    int number = Integer.parseInt(parts.group("number"));
    boolean counted = false;
    for (int step : new int[] {-1, 1}) {
      String next =
          letter.isEmpty() ? "" + (number + step) : "" + number + (char) (letter.charAt(0) + step);
      counted |= insides.contains(parts.group("chapter") + next);
    }
    return bracket.wide || counted;
  }

  /** It has a word that means nothing in the problem, and is no difference and no loop. */
  private boolean isProse(String inside) {
    List<String> own = wordsOf(inside);
    if (inside.matches("(for|forall|if) .*")) {
      return false;
    }
    return inside.contains("-")
        ? !inside.matches(".*(\\P{L}-|-\\P{L}).*") && own.stream().noneMatch(this::hasMeaning)
        : own.stream().anyMatch(word -> word.length() > 2 && !hasMeaning(word));
  }

  private boolean hasMeaning(String word) {
    return isName(word) || word.chars().mapToObj(Character::toString).allMatch(this::isName);
  }

  private boolean isName(String word) {
    return words.contains(word)
        || given.test(word)
        || Functions.isKnown(word)
        || word.matches("[xyz]|pi");
  }
}
