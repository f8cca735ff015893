package org.penaltylab.data;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells a row of units under a header from a header under a title. */
final class Units {
  private static final String ONE =
      "(?:[kMGTdcmµμun]?(?:m|g|s|l|L|N|J|W|Wh|V|A|Pa|Hz|mol|M|bar|cal|Ω|eV|B)|°[CF]?|deg ?[CF]?|K|[hdt]|"
          + "min|sec|hrs?|yrs?|ha|ft|in|mi|lbs?|oz|mph|rpm|psi|atm|ppm|ppb|dB|mmHg|rad|pcs|EUR|USD|GBP|CHF|[%‰\\p{Sc}]|"
          + "(?i:(?:second|minute|hour|day|week|month|year)s|(?:met(?:er|re)|lit(?:er|re)|gram|degree|dollar|euro)s?|percent|units?))"
          + "(?:\\^?[-⁻]?[1-3¹²³])?";
  private static final Pattern UNIT =
      Pattern.compile(
          "[-−–—]+|\\(.*\\)|\\[.*]|(?:1/|in |per )?"
              + ONE
              + "(?:(?:[/·* ]| per )"
              + ONE
              + "){0,3}");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\w.]*");
  private static final int MOST_WORDS_OF_A_NAME = 4;

  private Units() {}

  /** Whether the first line below the names gives the units of the numbers below it. */
  static boolean standBelow(List<String> names, List<Line> below) {
    if (below.size() < 2 || below.get(0).numbers() > 0) {
      return false;
    }
    Line line = below.get(0);
    List<Line> rows = below.subList(1, below.size());
    int[] numeric =
        IntStream.range(0, line.cells().size())
            .filter(k -> Cells.isWord(line.cell(k)))
            .filter(
                k ->
                    2 * rows.stream().filter(row -> DecimalMark.isNumber(row.cell(k))).count()
                        > rows.size())
            .toArray();
    if (numeric.length == 0
        || line.cells().size() > names.size()
        || IntStream.of(numeric)
            .anyMatch(k -> !isName(names.get(k)) || Cells.isMalformedNumber(line.cell(k)))
        || IntStream.range(0, line.cells().size()).anyMatch(k -> isValue(line.cell(k), k, rows))) {
      return false;
    }
    // Dashes alone, beside a label, are a row whose numbers are missing.
    if (IntStream.of(numeric).allMatch(k -> Cells.isDash(line.cell(k)))
        && line.cells().stream().anyMatch(cell -> Cells.isText(cell) && !Cells.isDash(cell))) {
      return false;
    }
    long known = IntStream.of(numeric).filter(k -> UNIT.matcher(line.cell(k)).matches()).count();
    return 2 * known > numeric.length
        || (areIdentifiers(names) && (known > 0 || (names.size() > 2 && line.isWords())));
  }

  private static boolean isName(String cell) {
    return Cells.isText(cell)
        && !cell.endsWith(":")
        && cell.split(" ", -1).length <= MOST_WORDS_OF_A_NAME;
  }

  private static boolean isValue(String cell, int position, List<Line> rows) {
    return Relation.isSign(cell)
        || (Cells.isText(cell)
            && !Cells.isDash(cell)
            && rows.stream().anyMatch(row -> row.cell(position).equals(cell)));
  }

  /** No title is a row of single, different words. */
  private static boolean areIdentifiers(List<String> names) {
    return names.stream().allMatch(NAME.asMatchPredicate())
        && Set.copyOf(names).size() == names.size();
  }
}
