package org.penaltylab.data;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The line that may name a file's columns, and how it compares with the first lines below it.
 *
 * @param cells one for each column, and empty where a column has no name
 * @param line its number; without a header, that of the line before the first row
 * @param written false if the file has no header, and the columns are named by their position
 * @param quotedAsNames whether its first cell is a blank or a number in quotes, as R writes names
 * @param units a line of units under it, which is not among the lines below
 */
record Header(
    char separator,
    List<String> cells,
    long line,
    boolean written,
    boolean quotedAsNames,
    List<Line> above,
    Optional<Line> units,
    List<Line> below) {
  /** A number this many times its column's range away from that range is no value of it. */
  private static final int FAR = 10;

  Header renamed(int position, String name) {
    List<String> names = new ArrayList<>(cells);
    names.set(position, name);
    return new Header(separator, names, line, written, quotedAsNames, above, units, below);
  }

  /** The number of the last line before the rows. */
  long lastLine() {
    return units.map(Line::number).orElse(line);
  }

  /** Whether a column of numbers stands under a word. */
  boolean hasWordOverNumbers() {
    return overNumbers(Cells::isWord).length > 0;
  }

  /** Whether the cell at a position is a word that is no value of its column. */
  boolean isNewWord(int position) {
    String cell = cells.get(position);
    return Cells.isWord(cell) && !column(position).contains(cell);
  }

  /** Whether it cannot be a row of data, short of typing errors. */
  boolean isEvident() {
    int words = overNumbers(Cells::isWord).length;
    if (quotedAsNames || words > overNumbers(DecimalMark::isNumber).length) {
      return true;
    }
    if (isNumbering() && (words > 0 || cells.get(0).isEmpty())) {
      return true;
    }
    int[] named = positions().filter(k -> !cells.get(k).isEmpty()).toArray();
    return IntStream.of(named).allMatch(this::isNewWord)
        && IntStream.of(named).anyMatch(k -> Set.copyOf(column(k)).size() < column(k).size());
  }

  /**
   * Whether its numbers are names: pandas' 0, 1, 2, or a rising series such as years or wavelengths
   * in which each is unlike the values of its column.
   */
  boolean isNumbering() {
    int[] numbered = positions().filter(k -> DecimalMark.isNumber(cells.get(k))).toArray();
    if (numbered.length < 2) {
      return false;
    }
    if (IntStream.range(0, numbered.length).allMatch(i -> cells.get(numbered[i]).equals("" + i))) {
      return true;
    }
    return IntStream.range(1, numbered.length)
            .allMatch(i -> value(cells.get(numbered[i - 1])) < value(cells.get(numbered[i])))
        && IntStream.of(numbered).allMatch(this::isUnlikeItsColumn);
  }

  private boolean isUnlikeItsColumn(int position) {
    double top = value(cells.get(position));
    double[] values =
        column(position).stream().mapToDouble(Header::value).filter(Double::isFinite).toArray();
    if (values.length == 0) {
      return true;
    }
    DoubleSummaryStatistics range = DoubleStream.of(values).summaryStatistics();
    boolean few = values.length < 3;
    double spread = Math.max(range.getMax() - range.getMin(), few ? Math.abs(range.getMax()) : 0);
    boolean aloneWhole =
        !few
            && Numerals.isDigits(cells.get(position))
            && DoubleStream.of(values).noneMatch(value -> value == Math.rint(value));
    return aloneWhole || Math.max(top - range.getMax(), range.getMin() - top) > FAR * spread;
  }

  private static double value(String cell) {
    double byPoint = DecimalMark.POINT.read(cell);
    return Double.isNaN(byPoint) ? DecimalMark.COMMA.read(cell) : byPoint;
  }

  private IntStream positions() {
    return IntStream.range(0, cells.size());
  }

  private int[] overNumbers(Predicate<String> kind) {
    return positions().filter(k -> kind.test(cells.get(k)) && holdsNumbers(k)).toArray();
  }

  private boolean holdsNumbers(int position) {
    List<String> values = column(position);
    return 2 * values.stream().filter(DecimalMark::isNumber).count() > values.size();
  }

  private List<String> column(int position) {
    return below.stream()
        .map(row -> row.cell(position))
        .filter(cell -> !Cells.isMissing(cell) && !Cells.isError(cell))
        .toList();
  }
}
