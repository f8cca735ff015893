package org.penaltylab.formula.guesses;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.syntax.Functions;

/**
 * Blanks what a book prints beside a formula: its number, or a remark such as (labour hours).
 * Either would otherwise be read as a factor.
 */
public final class Remarks {
  private static final String INSIDE = "(?<inside>[\\p{L}\\p{N} .,/'’\\\\_-]{1,100}+)";
  private static final String GAP = "(?<gap>(?:\\h|&|\\\\q?quad){1,200}+)";
  private static final String END = "[\\h,.;]*+(?:\\\\\\\\\\h*+)?+$";
  private static final String OPERAND = "(?<=[\\p{L}\\p{N})\\]}|‖])[,.;]?+";

  private static final List<Pattern> BRACKETED =
      Stream.of("[(\\[]%s[)\\]]", "\\\\text\\{\\h?[(\\[]%s[)\\]]}", "\\(\\\\text\\{%s}\\)")
          .map(
              form ->
                  Pattern.compile(
                      OPERAND + GAP + "(?<remark>" + form.formatted(INSIDE) + ")" + END))
          .toList();
  private static final Pattern BARE =
      Pattern.compile(
          "(?<=\\d)"
              + GAP
              + "(?<remark>(?:\\\\text\\{\\h?)?+(?<inside>\\p{L}[\\p{L} -]{2,100}+)}?+)"
              + END);
  private static final Pattern LEADING_NUMBER =
      Pattern.compile(
          "\\h*+(?<open>\\(?)(?<number>\\d{1,3})(?<close>[.)])\\h++(?=[\\p{L}\\d(|‖−-])");
  private static final Pattern EQUATION_NUMBER =
      Pattern.compile("(?<chapter>(?:\\d{1,3}\\.){0,2})(?<number>\\d{1,3})(?<letter>[a-z]?)");

  private static final Pattern COMPARISON = Pattern.compile("[=<>≤≥⩽⩾≦≧∈⪯⪰]|\\\\(?:[lg]e|in\\b)");
  private static final Pattern WORD = Pattern.compile("\\p{IsGreek}|[\\p{L}&&\\P{IsGreek}]++");
  private static final Pattern LAST_NAME = Pattern.compile("(?<!\\w)\\w++$");
  private static final Pattern OF_THE_LANGUAGE =
      Pattern.compile(
          "(?i)(for|forall|if|in|or|and|where|let|with|subject|such|over|variables?|using|search)\\b.*");
  private static final Pattern DISCRETE = Pattern.compile("integers?|integral|binary");

  /**
   * What may be a remark, from one offset to another.
   *
   * @param wide whether more than one space stands before it
   */
  private record Tail(int from, int to, String inside, boolean wide, boolean bracketed) {}

  private final Predicate<String> given;
  private final Notes notes;

  /** The words outside the tails. */
  private final Set<String> words = new HashSet<>();

  private final Set<String> tails = new HashSet<>();
  private final Set<String> leadingNumbers = new HashSet<>();

  private Remarks(List<String> lines, Predicate<String> given, Notes notes) {
    this.given = given;
    this.notes = notes;
    for (String row : lines.stream().flatMap(Remarks::rows).toList()) {
      Optional<Tail> tail = tailOf(row);
      words.addAll(wordsOf(row.substring(0, tail.map(Tail::from).orElse(row.length()))));
      tail.ifPresent(found -> tails.add(found.inside));
      Matcher leading = LEADING_NUMBER.matcher(row);
      if (leading.lookingAt()) {
        leadingNumbers.add(shifted(leading, 0));
      }
    }
  }

  /** The lines with spaces in place of their remarks, so that a caret still fits. */
  public static List<String> blanked(List<String> lines, Predicate<String> given, Notes notes) {
    var remarks = new Remarks(lines, given, notes);
    List<String> blanked = new ArrayList<>();
    for (String line : lines) {
      var place = new Place(line, blanked.size() + 1, 0);
      blanked.add(
          rows(line)
              .map(row -> remarks.withoutLeadingNumber(remarks.withoutTail(row, place), place))
              .collect(Collectors.joining()));
    }
    return blanked;
  }

  /** LaTeX may have several on one line. */
  private static Stream<String> rows(String line) {
    return Stream.of(line.split("(?<=\\\\\\\\)", -1));
  }

  private static Optional<Tail> tailOf(String row) {
    boolean compares = COMPARISON.matcher(row).find();
    List<Pattern> forms = new ArrayList<>(BRACKETED);
    if (compares) {
      forms.add(BARE);
    }
    for (Pattern form : forms) {
      Matcher match = form.matcher(row);
      if (match.find()) {
        String gap = match.group("gap");
        Matcher name = LAST_NAME.matcher(row).region(0, match.start());
        String before = name.find() ? name.group() : "";
        // It may be an argument, a matrix's entry, or all that follows a keyword.
        boolean belongs =
            Functions.isKnown(before)
                || before.equals("in")
                || (!compares && (gap.contains("&") || before.matches("\\p{L}{2,}")));
        var tail =
            new Tail(
                match.start("remark"),
                match.end("remark"),
                match.group("inside").strip(),
                !gap.equals(" "),
                !form.equals(BARE));
        return belongs ? Optional.empty() : Optional.of(tail);
      }
    }
    return Optional.empty();
  }

  private static List<String> wordsOf(String text) {
    return WORD.matcher(text).results().map(MatchResult::group).toList();
  }

  private static String shifted(Matcher leading, int step) {
    return leading.group("open")
        + (Integer.parseInt(leading.group("number")) + step)
        + leading.group("close");
  }

  private String withoutLeadingNumber(String row, Place line) {
    Matcher leading = LEADING_NUMBER.matcher(row);
    if (!leading.lookingAt()
        || IntStream.of(-1, 1).noneMatch(step -> leadingNumbers.contains(shifted(leading, step)))) {
      return row;
    }
    notes.add(Guess.EQUATION_NUMBER, line, leading.group());
    return replaced(row, 0, leading.end(), "");
  }

  private String withoutTail(String row, Place line) {
    Tail tail = tailOf(row).orElse(null);
    if (tail == null) {
      return row;
    }
    if (wordsOf(tail.inside).stream().anyMatch(DISCRETE.asMatchPredicate())) {
      return tail.bracketed ? replaced(row, tail.from, tail.to, "," + tail.inside) : row;
    }
    boolean number = isEquationNumber(tail);
    if (!number && !isRemark(tail)) {
      return row;
    }
    notes.add(
        number ? Guess.EQUATION_NUMBER : Guess.REMARK, line, row.substring(tail.from, tail.to));
    return replaced(row, tail.from, tail.to, "");
  }

  private static String replaced(String row, int from, int to, String kept) {
    return row.substring(0, from)
        + kept
        + " ".repeat(to - from - kept.length())
        + row.substring(to);
  }

  /** It stands well apart, or another line has the number before or after it. */
  private boolean isEquationNumber(Tail tail) {
    Matcher parts = EQUATION_NUMBER.matcher(tail.inside);
    if (!parts.matches()) {
      return false;
    }
    String letter = parts.group("letter");
    int number = Integer.parseInt(parts.group("number"));
    boolean counted = false;
    for (int step : new int[] {-1, 1}) {
      String next =
          letter.isEmpty() ? "" + (number + step) : "" + number + (char) (letter.charAt(0) + step);
      counted |= tails.contains(parts.group("chapter") + next);
    }
    return tail.wide || counted;
  }

  /** The less it looks like a remark, the more of its words have to be strange to the problem. */
  private boolean isRemark(Tail tail) {
    String inside = tail.inside;
    List<String> own = wordsOf(inside);
    if (own.isEmpty() || OF_THE_LANGUAGE.matcher(inside).matches()) {
      return false;
    }
    boolean strange = own.stream().noneMatch(this::hasMeaning);
    boolean prose = own.stream().anyMatch(word -> word.length() > 2 && !hasMeaning(word));
    if (!tail.bracketed) {
      return tail.wide && strange && prose && !Convention.KIND.fits(inside);
    }
    if (inside.matches("\\p{L}\\p{N}*|\\\\\\p{L}+(_\\d)?")) {
      return (tail.wide || inside.matches("\\p{Lu}\\d+")) && strange && !given.test(inside);
    }
    return prose && !inside.contains("\\") && (strange || !inside.matches(".*[-/_].*"));
  }

  private boolean hasMeaning(String word) {
    return isName(word) || word.chars().mapToObj(Character::toString).allMatch(this::isName);
  }

  private boolean isName(String word) {
    return words.contains(word)
        || given.test(word)
        || Functions.isKnown(word)
        || word.matches("[xyzeπ]|pi");
  }
}
