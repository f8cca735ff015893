package org.penaltylab.data;

import java.io.IOException;
import java.io.LineNumberReader;
import java.io.Reader;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.penaltylab.data.CsvLines.Line;

/** Finds a file's separator and its header, from its first lines. */
final class HeaderSearch {
  private static final List<Character> MARKS = List.of(',', ';', '\t', '|');

  /** Where two separators fit equally well, the one that is less likely inside a cell wins. */
  private static final List<Character> BY_RARITY = List.of('\t', '|', ';', ',', CsvLines.SPACES);

  private static final int MOST_TITLE_LINES = 100;

  private final DataFile file;
  private final Map<Character, List<Line>> tops = new HashMap<>();

  HeaderSearch(DataFile file) {
    this.file = file;
  }

  /** The first line that {@code isHeader} accepts, under the separator that gives it most cells. */
  Optional<Header> named(Predicate<List<String>> isHeader) {
    Optional<Header> marked =
        MARKS.stream()
            .flatMap(mark -> first(mark, HeaderSearch::uncommented, isHeader).stream())
            .max(Comparator.comparingLong(header -> filled(header.cells())));
    if (marked.filter(header -> usualWidth(header.below()) >= filled(header.cells())).isPresent()) {
      return marked;
    }
    return evidentSeparator().flatMap(mark -> firstOfFullWidth(mark, isHeader)).or(() -> marked);
  }

  private Optional<Header> firstOfFullWidth(char separator, Predicate<List<String>> isHeader) {
    int width = usualWidth(top(separator));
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
    return evidentSeparator().map(separator -> unnamed(separator, isHeader));
  }

  private Header unnamed(char separator, Predicate<Header> isHeader) {
    List<Line> top = top(separator);
    int width = usualWidth(top);
    IntFunction<Header> at = i -> header(separator, i, namesIn(top.get(i), width));
    int start =
        IntStream.range(0, top.size())
            .filter(i -> beginsTable(top.get(i), width, separator))
            .findFirst()
            .orElse(0);
    if (isHeader.test(at.apply(start))) {
      // A title can be as wide as the table.
      while (start + 2 < top.size() && at.apply(start + 1).isEvident()) {
        start++;
      }
      return at.apply(start);
    }
    if (start > 0) {
      Header before = at.apply(start - 1);
      if (before.cells().size() == width && before.isEvident()) {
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
        rows);
  }

  private static boolean beginsTable(Line line, int width, char separator) {
    if (line.isComment()) {
      return false;
    }
    if (line.cells().stream().noneMatch(Cells::isText)) {
      return line.filled() > 1 || line.width() == width;
    }
    boolean wide = separator == CsvLines.SPACES ? line.width() == width : line.width() >= width;
    return wide && line.filled() > 1;
  }

  private Header header(char separator, int index, List<String> cells) {
    List<Line> top = top(separator);
    List<Line> below =
        top.subList(index + 1, top.size()).stream()
            .filter(line -> !Sheet.isRemark(line, separator))
            .toList();
    List<String> all = new ArrayList<>(cells);
    if (omitsRowNames(separator, cells, below)) {
      all.add(0, "");
    }
    Line line = top.get(index);
    return new Header(
        separator,
        all,
        line.number(),
        true,
        isQuotedAsNames(line, below),
        top.subList(0, index),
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
        && (separator != ',' || beginsWithQuote(below.get(0)));
  }

  private boolean isQuotedAsNames(Line line, List<Line> below) {
    if (line.cell(0).isEmpty()) {
      return beginsWithQuote(line) && line.number() == 1;
    }
    return line.cell(0).matches("[\\d.]+")
        && !below.isEmpty()
        && beginsWithQuote(line)
        && !beginsWithQuote(below.get(0));
  }

  private boolean beginsWithQuote(Line line) {
    return file.text(
        in -> {
          var lines = new LineNumberReader(in);
          int c = lines.read();
          while (c >= 0 && (c == '\n' || lines.getLineNumber() + 1 < line.number())) {
            c = lines.read();
          }
          return c == '"';
        });
  }

  /** NumPy writes its header as a comment. */
  private static List<String> uncommented(Line line) {
    List<String> cells = new ArrayList<>(line.cells());
    cells.set(0, cells.get(0).replaceFirst("^# ", ""));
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
    return BY_RARITY.stream()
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
        && !cell.matches("(?s).*\\d +[-+.\\d].*");
  }

  private static int usualWidth(List<Line> lines) {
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
    return tops.computeIfAbsent(separator, mark -> file.text(in -> top(in, mark)));
  }

  private List<Line> top(Reader in, char separator) throws IOException {
    List<Line> top = new ArrayList<>();
    var lines = new CsvLines(file, in, separator);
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

  /** Whether the file begins with this name and no other. */
  boolean isLoneName(String name) {
    return top(',').stream()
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
            .or(() -> top(',').stream().findFirst());
    return file.error(
        shown
            .map(
                line ->
                    "no header has %s among columns parted by commas, semicolons, tabs, bars or spaces. Line %s has %s."
                            .formatted(wanted, line.number(), Columns.listed(line.cells()))
                        + advice)
            .orElse("the file has no data."));
  }
}
