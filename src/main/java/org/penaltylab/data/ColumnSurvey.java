package org.penaltylab.data;

import static org.penaltylab.data.DataException.quoted;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.work.Numbers;

/** What one pass shows of a column: its gaps, its numbers, and the levels of its text. */
final class ColumnSurvey {
  /** Text has few levels up to here, which leaves room for the countries of a census. */
  private static final int FEW_LEVELS = 60;

  /** So many levels are few even if most of them occur once, as in a table of a few rows. */
  private static final int VERY_FEW_LEVELS = 4;

  private static final int MOST_LEVELS = 1000;

  /** In fewer rows, 1, 2, 3 are more likely the x of a small example. */
  private static final int LEAST_COUNTED = 10;

  /** Beyond any year. */
  private static final double LEAST_CODE = 5000;

  /** Whole numbers up to here can be categories, such as doors, grades or months. */
  private static final int LARGEST_CATEGORY = 12;

  private static final Pattern IDENTIFIER =
      Pattern.compile(
          "(?i:(.*[_ .-])?(id|uid|idx)|id[_ .-].*|index|obs|row[_ .]?(names?|num(ber)?)|unnamed: \\d+)|.*\\p{Ll}I[dD]");

  private record Witness(String cell, String place) {}

  final int column;
  final String name;

  /** Each level, and whether it occurs in a row that is kept. */
  private final Map<String, Boolean> levels = new HashMap<>();

  /** The first spelling of each level, by its text without spaces. */
  private final Map<String, String> spellings = new HashMap<>();

  private @Nullable String respelt;
  private int gaps;
  private int numbers;
  private int texts;
  private long levelBytes;
  private @Nullable Witness firstNumber;
  private @Nullable Witness firstText;
  private @Nullable Witness firstMalformed;
  private double offsetFromRow = Double.NaN;
  private boolean countsRows = true;
  private boolean onlyCodes = true;
  private boolean onlyCategories = true;
  private int round;

  ColumnSurvey(int column, String name) {
    this.column = column;
    this.name = name;
  }

  void observe(Source.Row row, boolean kept) {
    if (row.isMissing(column)) {
      gaps++;
      return;
    }
    double value = row.probe(column);
    if (Double.isNaN(value)) {
      observeText(row, kept);
      return;
    }
    if (numbers++ == 0) {
      firstNumber = witness(row);
      offsetFromRow = value - row.index();
    }
    countsRows &= value - row.index() == offsetFromRow;
    onlyCategories &= Math.abs(value) <= LARGEST_CATEGORY && value == Math.rint(value);
    onlyCodes &= value >= LEAST_CODE && value == Math.rint(value);
    round += onlyCodes && value % 10 == 0 ? 1 : 0;
  }

  private void observeText(Source.Row row, boolean kept) {
    String text = levelOf(row.text(column));
    respelt = respelt == null && !text.equals(row.text(column)) ? row.text(column) : respelt;
    if (texts++ == 0) {
      firstText = witness(row);
    }
    if (levels.containsKey(text)) {
      levels.merge(text, kept, Boolean::logicalOr);
    } else if (levels.size() <= MOST_LEVELS) {
      levels.put(text, kept);
      spellings.put(Cells.withoutSpaces(text), text);
      levelBytes += 200 + 4L * text.length();
      if (firstMalformed == null && Cells.isMalformedNumber(text)) {
        firstMalformed = witness(row);
      }
    }
  }

  /** The level that a text stands for: the first that differs from it in spaces at most. */
  String levelOf(String text) {
    return levels.containsKey(text)
        ? text
        : spellings.getOrDefault(Cells.withoutSpaces(text), text);
  }

  /** That two spellings were taken for one level. */
  Optional<String> spacingNote() {
    return Optional.ofNullable(respelt)
        .map(
            text ->
                "In %s, texts that differ only in spaces are one level, such as %s and %s."
                    .formatted(quoted(name), quoted(levelOf(text)), quoted(text)));
  }

  private Witness witness(Source.Row row) {
    return new Witness(quoted(row.text(column)), row.at(column));
  }

  int gaps() {
    return gaps;
  }

  /** About how much memory the levels take. */
  long bytes() {
    return levelBytes;
  }

  boolean isNumeric() {
    return texts == 0;
  }

  boolean hasTooManyLevels() {
    return levels.size() > MOST_LEVELS;
  }

  /** The levels of the rows that are kept, in the order of the alphabet. */
  List<String> levels() {
    return levels.keySet().stream().filter(levels::get).sorted(Cells.ALPHABETICAL).toList();
  }

  /** Where text stands among numbers, or a number among text. */
  Optional<String> mixture() {
    if (firstNumber == null || firstText == null) {
      return Optional.empty();
    }
    return Optional.of(
        numbers >= texts
            ? "%s: %s is no finite number.".formatted(firstText.place, firstText.cell)
            : "%s: %s is a number among text.".formatted(firstNumber.place, firstNumber.cell));
  }

  /** Whether its numbers and texts may be the levels of one factor, like 2, 4 and "more". */
  boolean mayBeLevels() {
    return mixture().isPresent() && onlyCategories && firstMalformed == null && hasFewLevels();
  }

  boolean hasFewLevels() {
    int count = levels.size();
    return count <= 2
        || (count < texts && count <= Math.max(VERY_FEW_LEVELS, Math.min(FEW_LEVELS, texts / 2)));
  }

  /** Why it is no feature, whoever asks for it. */
  Optional<String> fault() {
    if (numbers == 0 && firstMalformed != null) {
      return Optional.of(
          "%s: %s is no finite number.".formatted(firstMalformed.place, firstMalformed.cell));
    }
    boolean unique = levels.size() == texts && texts > VERY_FEW_LEVELS;
    return mixture().or(() -> Optional.of(likeNames()).filter(why -> unique || hasTooManyLevels()));
  }

  /** Why it is no feature unless the user names it. */
  Optional<String> doubt() {
    if (gaps > numbers + texts) {
      return Optional.of(gapSentence());
    }
    return hasFewLevels() ? caseClash() : Optional.of(likeNames());
  }

  /** Two levels that may be one. */
  Optional<String> caseClash() {
    List<String> sorted = levels();
    return IntStream.range(1, sorted.size())
        .filter(i -> sorted.get(i).equalsIgnoreCase(sorted.get(i - 1)))
        .mapToObj(
            i ->
                "%s has the levels %s and %s, which differ only in case."
                    .formatted(quoted(name), quoted(sorted.get(i - 1)), quoted(sorted.get(i))))
        .findFirst();
  }

  String gapSentence() {
    return "%s is missing in %s of %s rows."
        .formatted(quoted(name), Numbers.count(gaps), Numbers.count(gaps + numbers + texts));
  }

  private String likeNames() {
    return "%s has %s different texts in %s rows, as names, dates or remarks have."
        .formatted(
            quoted(name),
            hasTooManyLevels()
                ? "over " + Numbers.count(MOST_LEVELS)
                : Numbers.count(levels.size()),
            Numbers.count(texts));
  }

  /** By its name, by counting the rows, or by long whole numbers at the table's left edge. */
  boolean looksLikeIdentifier() {
    return isNumeric()
        && (IDENTIFIER.matcher(name).matches()
            || (column == 0 && numbers > 2 && onlyCodes && 2 * round < numbers)
            || (column == 0
                && numbers >= LEAST_COUNTED
                && countsRows
                && (offsetFromRow == 0 || offsetFromRow == 1)));
  }
}
