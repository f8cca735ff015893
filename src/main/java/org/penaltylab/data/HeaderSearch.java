package org.penaltylab.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;

/** Finds a file's separator and its header, from its first lines. */
final class HeaderSearch {
  private static final List<Character> MARKS = List.of(',', ';', '\t', '|');

  static final int MOST_TITLE_LINES = 100;

  private static final Pattern SPACED_NUMBERS = Pattern.compile("\\d +[-+.\\d]");
  private static final Pattern SHORT_NAME = Pattern.compile("[^\\s:]+( [^\\s:]+)?");

  private final TableFile file;
  private final Optional<Header> declared;
  private final Map<Character, List<Line>> tops = new HashMap<>();

  HeaderSearch(TableFile file) {
    this.file = file;
    declared = file.declaredHeader();
  }

  /** The first line that {@code isHeader} accepts, under the separator that gives it most cells. */
  Optional<Header> named(Predicate<List<String>> isHeader) {
    if (declared.isPresent()) {
      return declared.filter(header -> isHeader.test(header.cells()));
    }
    Optional<Header> marked =
        MARKS.stream()
            .filter(file.separators()::contains)
            .flatMap(mark -> first(mark, HeaderSearch::uncommented, isHeader).stream())
            .max(Comparator.comparingLong(header -> filled(header.cells())));
    if (marked.filter(header -> usualWidth(header.below()) >= filled(header.cells())).isPresent()) {
      return marked;
    }
    return evidentSeparator().flatMap(mark -> firstOfFullWidth(mark, isHeader)).or(() -> marked);
  }

  private Optional<Header> firstOfFullWidth(char separator, Predicate<List<String>> isHeader) {
    int width = tableWidth(top(separator));
    return first(
        separator,
        line -> namesIn(line, width),
        cells -> (cells.size() == width || cells.size() == width - 1) && isHeader.test(cells));
  }

  private Optional<Header> first(
      char separator, Function<Line, List<String>> names, Predicate<List<String>> isHeader) {
    List<Line> top = top(separator);
    for (int i = 0; i < top.size(); i++) {
      List<String> cells = names.apply(top.get(i));
      if (filled(cells) > 1 && isHeader.test(cells)) {
        return Optional.of(header(separator, i, cells));
      }
    }
    return Optional.empty();
  }

  /** Where no name is known: the table's first line is a header if {@code isHeader} says so. */
  Optional<Header> unnamed(Predicate<Header> isHeader) {
    return declared.or(() -> evidentSeparator().map(separator -> unnamed(separator, isHeader)));
  }

  /** A name above one column of numbers. Their commas are taken for decimal commas. */
  Optional<Header> singleColumn() {
    char separator = file.separators().contains(';') ? ';' : TableFile.OWN;
    List<Line> top = top(separator);
    boolean fits =
        declared.isEmpty()
            && top.size() > 1
            && top.stream().allMatch(line -> line.cells().size() == 1)
            && Cells.isText(top.get(0).cell(0))
            && isWord(top.get(0).cell(0))
            && SHORT_NAME.matcher(top.get(0).cell(0)).matches()
            && top.get(1).number() == top.get(0).number() + 1
            && top.stream().skip(1).noneMatch(line -> Cells.isText(line.cell(0)))
            && top.stream().noneMatch(line -> SPACED_NUMBERS.matcher(line.cell(0)).find());
    return fits ? Optional.of(header(separator, 0, top.get(0).cells())) : Optional.empty();
  }

  private Header unnamed(char separator, Predicate<Header> isHeader) {
    List<Line> top = top(separator);
    int width = tableWidth(top);
    IntFunction<Header> at = i -> header(separator, i, namesIn(top.get(i), width));
    int start =
        IntStream.range(0, top.size())
            .filter(i -> beginsTable(top.get(i), width, separator))
            .findFirst()
            .orElse(0);
    // A narrower table above this one is no title; the pass over its rows will refuse the second.
    int earlier = SecondTable.firstStart(top.subList(0, Math.min(start + 1, top.size())));
    if (earlier >= 0) {
      return header(separator, earlier, top.get(earlier).cells());
    }
    Header first = at.apply(start);
    if (first.units().isPresent() || isHeader.test(first)) {
      // A title can be as wide as the table.
      while (first.units().isEmpty() && start + 2 < top.size() && at.apply(start + 1).isEvident()) {
        first = at.apply(++start);
      }
      return first;
    }
    if (start > 0) {
      Header before = at.apply(start - 1);
      if ((before.cells().size() == width && before.isEvident())
          || isShortHeader(top.get(start - 1), top.get(start))) {
        return before;
      }
    }
    List<Line> rows = top.subList(start, top.size());
    int longest = rows.stream().mapToInt(line -> line.cells().size()).max().orElse(width);
    return new Header(
        separator,
        IntStream.range(0, Math.min(width, longest)).mapToObj(k -> "column " + k).toList(),
        top.get(start).number() - 1,
        false,
        false,
        top.subList(0, start),
        Optional.empty(),
        rows);
  }

  /** Names right above longer rows, as decimal commas make them. The rows will be refused. */
  private static boolean isShortHeader(Line line, Line row) {
    return line.isWords()
        && row.number() == line.number() + 1
        && row.cells().size() <= 2 * line.cells().size()
        && line.cells().stream().allMatch(SHORT_NAME.asMatchPredicate());
  }

  private static boolean beginsTable(Line line, int width, char separator) {
    if (line.isComment()) {
      return false;
    }
    if (line.cells().stream().noneMatch(Cells::isText)) {
      return line.filled() > 1 || line.width() == width;
    }
    boolean wide =
        separator == CsvLines.SPACES ? line.cells().size() == width : line.width() >= width;
    return wide && line.filled() > 1;
  }

  private Header header(char separator, int index, List<String> cells) {
    List<Line> top = top(separator);
    List<Line> below =
        top.subList(index + 1, top.size()).stream()
            .filter(line -> !Sheet.isRemark(line, separator))
            .toList();
    List<String> all = new ArrayList<>(cells);
    Line line = top.get(index);
    boolean hasUnits = Units.standBelow(cells, below) && below.get(0).number() == line.number() + 1;
    Optional<Line> units = hasUnits ? Optional.of(below.get(0)) : Optional.empty();
    below = below.subList(hasUnits ? 1 : 0, below.size());
    if (line.width() == line.cells().size() && omitsRowNames(separator, cells, below)) {
      all.add(0, "");
    }
    return new Header(
        separator,
        all,
        line.number(),
        true,
        isQuotedAsNames(line, below),
        top.subList(0, index),
        units,
        below);
  }

  /** R's write.table gives the column of row names no cell in the header. */
  private boolean omitsRowNames(char separator, List<String> cells, List<Line> below) {
    List<String> first = below.stream().map(line -> line.cell(0)).toList();
    if (cells.get(0).isEmpty()
        || below.stream().anyMatch(line -> line.width() != cells.size() + 1)
        || usual(below, line -> line.cells().size()) != cells.size() + 1
        || Set.copyOf(first).size() < first.size()) {
      return false;
    }
    if (first.stream().anyMatch(Cells::isText)) {
      return true;
    }
    // Between commas, a cell too many can also come from a decimal comma.
    return first.stream().allMatch(name -> name.matches("\\d+"))
        && (separator != ',' || file.beginsWithText(below.get(0)));
  }

  private boolean isQuotedAsNames(Line line, List<Line> below) {
    if (line.cell(0).isEmpty()) {
      return file.beginsWithText(line) && line.number() == 1;
    }
    return line.cell(0).matches("[\\d.]+")
        && !below.isEmpty()
        && file.beginsWithText(line)
        && !file.beginsWithText(below.get(0));
  }

  /** NumPy writes its header as a comment. */
  private static List<String> uncommented(Line line) {
    List<String> cells = new ArrayList<>(line.cells());
    if (line.mayBeComment()) {
      cells.set(0, cells.get(0).replaceFirst("^# ", ""));
    }
    return cells;
  }

  /** A header in a comment is free text, whose separator need not be that of the rows. */
  private static List<String> namesIn(Line line, int width) {
    if (!line.isComment()) {
      return line.cells();
    }
    String text = String.join("\t", line.cells()).replaceFirst("^#\\s*", "");
    return Stream.of("\t", "\\s*[,;]\\s*", "\\s+")
        .map(separator -> Stream.of(text.split(separator)).map(HeaderSearch::bare).toList())
        .filter(names -> names.size() == width)
        .findFirst()
        .orElse(uncommented(line));
  }

  private static String bare(String name) {
    return name.replace('\t', ' ').replaceFirst("[,;]$", "");
  }

  /** The separator that cuts most lines into equally many cells, and most cells into numbers. */
  private Optional<Character> evidentSeparator() {
    return file.separators().stream()
        .filter(mark -> fit(mark) > 0)
        .max(Comparator.comparingDouble(this::fit));
  }

  private double fit(char separator) {
    List<Line> lines = top(separator).stream().filter(line -> !line.isComment()).toList();
    int width = usualWidth(lines);
    if (width < 2) {
      return 0;
    }
    List<Line> rows = lines.stream().filter(line -> line.width() == width).toList();
    long cells = rows.stream().mapToLong(Line::filled).sum();
    long plain =
        rows.stream()
            .flatMap(line -> line.cells().stream())
            .filter(cell -> DecimalMark.isNumber(cell) || isWord(cell))
            .count();
    // R's header is one cell short, and counts as fitting.
    int fitting = rows.size() + (lines.get(0).width() == width - 1 ? 1 : 0);
    return Math.max(0.01, (double) plain / (double) cells) * (double) fitting / lines.size();
  }

  private static boolean isWord(String cell) {
    return !cell.isEmpty()
        && cell.chars().noneMatch(c -> MARKS.contains((char) c))
        && !SPACED_NUMBERS.matcher(cell).find();
  }

  /** Without the empty cells in which all lines end. */
  private static int tableWidth(List<Line> lines) {
    return Math.min(
        usualWidth(lines), lines.stream().mapToInt(line -> line.cells().size()).max().orElse(0));
  }

  static int usualWidth(List<Line> lines) {
    return usual(lines.stream().filter(line -> !line.isComment()).toList(), Line::width);
  }

  /** The most frequent value, and of two such the larger; 0 without lines. */
  private static int usual(List<Line> lines, Function<Line, Integer> measure) {
    return lines.stream()
        .collect(Collectors.groupingBy(measure, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  private static long filled(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  private List<Line> top(char separator) {
    return tops.computeIfAbsent(separator, mark -> file.lines(mark, HeaderSearch::top));
  }

  /** The first lines, among which a header may stand. */
  static List<Line> top(TableFile.Lines lines) throws IOException {
    List<Line> top = new ArrayList<>();
    try {
      boolean more = true;
      while (more
          && top.size() <= MOST_TITLE_LINES
          && lines.characters() < CsvLines.LONGEST_LINE / 4) {
        more = lines.next().map(top::add).isPresent();
      }
    } catch (DataException e) {
      // A quote may be open only under a wrong separator; under the right one, the pass over the
      // rows meets it again.
      if (top.isEmpty() || !(e.getCause() instanceof CSVException)) {
        throw e;
      }
    }
    return top;
  }

  private char plainSeparator() {
    return file instanceof CsvFile ? ',' : TableFile.OWN;
  }

  /** Whether the file begins with this name and no other. */
  boolean isLoneName(String name) {
    return top(plainSeparator()).stream()
        .limit(1)
        .anyMatch(line -> line.filled() == 1 && line.cells().contains(name));
  }

  /** The error for a file in which no line has {@code wanted}. */
  DataException failure(String wanted) {
    return failure(wanted, "");
  }

  DataException failure(String wanted, String advice) {
    Optional<Line> shown =
        unnamed(Header::isEvident)
            .map(h -> h.written() ? new Line(h.line(), h.cells(), 0) : h.below().get(0))
            .or(() -> top(plainSeparator()).stream().findFirst());
    return file.error(
        shown
            .map(
                line ->
                    "no header has %s%s. %s %s."
                            .formatted(
                                wanted,
                                file instanceof CsvFile
                                    ? " among columns parted by commas, semicolons, tabs, bars or spaces"
                                    : "",
                                declared.isPresent()
                                    ? "The attributes are"
                                    : "Line " + line.number() + " has",
                                Columns.listed(line.cells()))
                        + advice
                        + file.advice())
            .orElse("the file has no data."));
  }
}
