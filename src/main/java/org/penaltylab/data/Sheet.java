package org.penaltylab.data;

import static org.penaltylab.data.DataException.quoted;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table's file as named columns of text. Unnamed columns at its left edge hold row names. */
final class Sheet {
  /** The heading that row names have in a table, and so in a file that was saved from one. */
  static final String ROW_NAMES = "row names";

  /** A row of data, with one cell for each name; rows count from 1 below the header. */
  final class Row {
    private final Line line;
    private final int number;

    private Row(Line line, int number) {
      this.line = line;
      this.number = number;
    }

    int index() {
      return number - 1;
    }

    /** Empty if the line ends before it. */
    String cell(int column) {
      return line.cell(positions[column]);
    }

    boolean isMissing(int column) {
      return Cells.isMissing(cell(column)) && !line.storedTexts().get(positions[column]);
    }

    /** Whether the format marks the cell as a number, whose decimal mark is then a point. */
    boolean isStoredNumber(int column) {
      return line.storedNumbers().get(positions[column]);
    }

    /** The cells that stand under no name. */
    Stream<String> unnamedCells() {
      return IntStream.range(0, line.cells().size())
          .filter(k -> Arrays.binarySearch(positions, k) < 0 && !line.cell(k).isEmpty())
          .mapToObj(line::cell);
    }

    boolean reaches(int column) {
      return positions[column] < line.width();
    }

    /** Empty if it has none. */
    String name() {
      return String.join(" ", line.cells().subList(0, Math.min(positions[0], line.cells().size())))
          .strip();
    }

    /** A cell's place, for a message. */
    String at(int column) {
      return "%s (row %s), column %s"
          .formatted(file.line(line.number()), number, quoted(names.get(column)));
    }

    /** Refuses a cell that matters and stands under no name, or beyond the header's end. */
    void refuseStrays(Predicate<String> mattersWithin, Predicate<String> mattersBeyond) {
      List<String> heads = header.cells();
      for (int k = positions[0]; k < line.cells().size(); k++) {
        boolean within = k < heads.size();
        if ((!within || heads.get(k).isEmpty())
            && !line.cell(k).isEmpty()
            && (within ? mattersWithin : mattersBeyond).test(line.cell(k))) {
          throw new DataException(
              file.line(line.number()),
              "%s stands in column %s, %s. %s"
                  .formatted(
                      quoted(line.cell(k)),
                      k + 1,
                      header.written()
                          ? "which has no name in the header"
                          : "which other rows lack",
                      (within || !isText())
                          ? "Name the column, or remove it."
                          : "Is there a separator too many, such as a decimal comma?"));
        }
      }
    }
  }

  private final TableFile file;
  private final Header header;
  private final List<String> names;

  /** Where each named column stands in a line. */
  private final int[] positions;

  private @Nullable Line last;

  Sheet(TableFile file, Header header) {
    this.file = file;
    this.header = header;
    List<String> cells = header.cells();
    int first = cells.get(0).equals(ROW_NAMES) ? 1 : 0;
    positions = IntStream.range(first, cells.size()).filter(k -> !cells.get(k).isEmpty()).toArray();
    names = IntStream.of(positions).mapToObj(cells::get).toList();
    for (Line line : header.above()) {
      if (line.filled() == names.size() && DecimalMark.isNumber(line.cell(0))) {
        throw new DataException(
            file.line(line.number()), "this looks like data, but stands above the header.");
      }
    }
  }

  /**
   * Whether a line among the rows is a comment, such as NumPy's footer or Markdown's fence, and not
   * a cell like #3.
   */
  static boolean isRemark(Line line, char separator) {
    if (line.cells().size() == 1 && line.cell(0).equals("```")) {
      return true;
    }
    return separator == CsvLines.SPACES
        ? line.cell(0).equals("#")
        : line.mayBeComment() && line.cell(0).startsWith("# ") && line.width() == 1;
  }

  List<String> names() {
    return names;
  }

  char separator() {
    return header.separator();
  }

  /** Whether the file says that the column holds categories. */
  boolean holdsLevels(int column) {
    return file.holdsLevels(positions[column]);
  }

  /** Whether a decimal mark that the user gives can settle a doubt. */
  boolean isText() {
    return file instanceof CsvFile;
  }

  /** The file's name, and the lines left out that could be taken for a header. */
  String title() {
    List<String> left = new ArrayList<>();
    if (header.above().stream()
        .anyMatch(line -> (line.filled() > 1 || !header.written()) && !line.isComment())) {
      left.add("the title above line " + (header.line() + (header.written() ? 0 : 1)));
    }
    header.units().ifPresent(units -> left.add("the units on line " + units.number()));
    return file.name() + (left.isEmpty() ? "" : " (without " + String.join(" and ", left) + ")");
  }

  boolean hasRowNames() {
    return header.below().stream().anyMatch(line -> !new Row(line, 1).name().isEmpty());
  }

  /** How the file was laid out, and what was left out of it. */
  List<String> layoutNotes() {
    List<String> notes = new ArrayList<>(file.notes(header.line()));
    if (!header.written()) {
      notes.add("The file has no header, so its columns are named by their position, from 0.");
    }
    if (!header.above().isEmpty()) {
      notes.add(
          header.written()
              ? "The header is on line %s. What stands above it was taken as a title."
                  .formatted(header.line())
              : "The first row is on line %s. What stands above it was taken as a title."
                  .formatted(header.line() + 1));
    }
    header
        .units()
        .ifPresent(
            units ->
                notes.add(
                    "Line %s was taken as units, and left out: %s."
                        .formatted(units.number(), Columns.listed(units.cells()))));
    return notes;
  }

  /** The same, and what matters to a fit. */
  List<String> notes() {
    List<String> notes = layoutNotes();
    if (hasRowNames()) {
      notes.add("The first column was taken as row names, and is no feature.");
    }
    if (last != null && last.cell(0).matches("(?i)(grand )?totals?:?|sum|mean|average")) {
      notes.add("Beware: the last row, %s, may sum up the others.".formatted(quoted(last.cell(0))));
    }
    return notes;
  }

  /** One pass over the rows, of which it returns the number. It may start again from row 1. */
  int forEachRow(Consumer<Row> action) {
    int count = file.lines(separator(), lines -> forEachRow(lines, action));
    if (count == 0) {
      throw file.error("the file has a header, but no rows.");
    }
    return count;
  }

  private int forEachRow(TableFile.Lines lines, Consumer<Row> action) throws IOException {
    var second = new SecondTable(header.cells());
    int rows = 0;
    for (Line line = nextRow(lines); line != null; ) {
      Line next = nextRow(lines);
      if (!(file instanceof ArffFile) && second.beginsAt(line, next == null ? line : next)) {
        throw new DataException(
            file.line(line.number()),
            "a second table seems to begin here, under the header %s. Give each table a file or a sheet of its own."
                .formatted(Columns.listed(line.cells())));
      }
      action.accept(row(line, ++rows));
      line = next;
    }
    return rows;
  }

  private @Nullable Line nextRow(TableFile.Lines lines) throws IOException {
    for (Optional<Line> line = lines.next(); line.isPresent(); line = lines.next()) {
      if (line.get().number() > header.lastLine() && !isRemark(line.get(), separator())) {
        return line.get();
      }
    }
    return null;
  }

  private Row row(Line line, int number) {
    if (separator() == CsvLines.SPACES && line.width() < header.cells().size()) {
      throw new DataException(
          file.line(line.number()),
          "the row has %s of %s cells, and spaces do not show which is missing. Write NA in its place."
              .formatted(line.width(), header.cells().size()));
    }
    last = line;
    return new Row(line, number);
  }
}
