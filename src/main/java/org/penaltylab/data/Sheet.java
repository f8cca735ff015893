package org.penaltylab.data;

import static org.penaltylab.data.DataException.quoted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVException;
import org.penaltylab.data.CsvLines.Line;

/** A CSV file as named columns of text. Its separator is the one under which a header appears. */
final class Sheet {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final int MOST_TITLE_LINES = 100;

  /** A row of data, with one cell for each name; rows count from 1 below the header. */
  final class Row {
    private final long line;
    private final int number;
    private final List<String> cells;

    private Row(long line, int number, List<String> cells) {
      this.line = line;
      this.number = number;
      this.cells = cells;
    }

    int index() {
      return number - 1;
    }

    String cell(int column) {
      return cells.get(column);
    }

    /** A cell's place, for a message. */
    String at(int column) {
      return "%s (row %s), column %s".formatted(file.line(line), number, quoted(names.get(column)));
    }
  }

  private record Head(char separator, List<Line> above, Line header) {}

  private final DataFile file;
  private final Head head;
  private final List<String> names;

  /** The header is the first line that {@code isHeader} accepts, for having {@code wanted}. */
  Sheet(DataFile file, Predicate<List<String>> isHeader, String wanted) {
    this.file = file;
    head = findHead(isHeader, wanted);
    names = head.header.cells().stream().filter(name -> !name.isEmpty()).toList();
    for (Line line : head.above) {
      if (line.filled() == names.size() && DecimalMark.isNumber(line.cells().get(0))) {
        throw new DataException(
            file.line(line.number()), "this looks like data, but stands above the header.");
      }
    }
  }

  private Head findHead(Predicate<List<String>> isHeader, String wanted) {
    List<Head> found = new ArrayList<>();
    List<Line> widest = new ArrayList<>();
    for (char separator : SEPARATORS) {
      List<Line> top = top(separator);
      for (int i = 0; i < top.size(); i++) {
        Line line = top.get(i);
        // NumPy writes its header as a comment.
        line.cells().set(0, line.cells().get(0).replaceFirst("^# ", ""));
        if (line.filled() > 1 && isHeader.test(line.cells())) {
          found.add(new Head(separator, List.copyOf(top.subList(0, i)), line));
          break;
        }
      }
      top.stream()
          .filter(line -> line.cells().stream().anyMatch(cell -> !DecimalMark.isNumber(cell)))
          .max(Comparator.comparingLong(Line::filled))
          .or(() -> top.stream().findFirst())
          .ifPresent(widest::add);
    }
    return found.stream()
        .max(Comparator.comparingLong(candidate -> candidate.header.filled()))
        .orElseThrow(() -> noHeader(widest, wanted));
  }

  private List<Line> top(char separator) {
    return file.text(
        in -> {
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
            // A quote may be open only under a wrong separator; under the right one, the pass over
            // the rows meets it again.
            if (top.isEmpty() || !(e.getCause() instanceof CSVException)) {
              throw e;
            }
          }
          return top;
        });
  }

  private DataException noHeader(List<Line> lines, String wanted) {
    return file.error(
        lines.stream()
            .min(
                Comparator.comparingLong(
                    line -> line.filled() > 1 ? line.number() : Long.MAX_VALUE))
            .map(
                line ->
                    "no header has %s among columns parted by commas, semicolons, tabs or bars. Line %s has %s."
                        .formatted(wanted, line.number(), listed(line.cells())))
            .orElse("the file has no data."));
  }

  static String listed(List<String> names) {
    return names.stream().limit(20).map(DataException::quoted).collect(Collectors.joining(", "))
        + (names.size() > 20 ? ", …" : "");
  }

  List<String> names() {
    return names;
  }

  char separator() {
    return head.separator;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(file.notes());
    if (!head.above.isEmpty()) {
      notes.add(
          "The header is on line %s. What stands above it was taken as a title."
              .formatted(head.header.number()));
    }
    return notes;
  }

  /** One pass over the rows, of which it returns the number. It may start again from row 1. */
  int forEachRow(Consumer<Row> action) {
    int count =
        file.text(
            in -> {
              var lines = new CsvLines(file, in, head.separator);
              int rows = 0;
              for (Optional<Line> line = lines.next(); line.isPresent(); line = lines.next()) {
                if (line.get().number() > head.header.number()) {
                  action.accept(row(line.get(), ++rows));
                }
              }
              return rows;
            });
    if (count == 0) {
      throw file.error("the file has a header, but no rows.");
    }
    return count;
  }

  private Row row(Line line, int number) {
    List<String> header = head.header.cells();
    var row = new Row(line.number(), number, new ArrayList<>(names.size()));
    for (int k = 0; k < Math.max(header.size(), line.cells().size()); k++) {
      String cell = k < line.cells().size() ? line.cells().get(k) : "";
      if (k < header.size() && !header.get(k).isEmpty()) {
        row.cells.add(cell);
      } else if (!cell.isEmpty()) {
        throw new DataException(
            file.line(line.number()),
            "%s stands in column %s, which has no name in the header. %s"
                .formatted(
                    quoted(cell),
                    k + 1,
                    k < header.size()
                        ? "Name the column, or leave it out (in pandas: index=False)."
                        : "Is there a separator too many, such as a decimal comma?"));
      }
    }
    int empty = row.cells.indexOf("");
    if (empty >= 0) {
      throw new DataException(row.at(empty), "the cell is empty. Fill it, or remove the row.");
    }
    return row;
  }
}
