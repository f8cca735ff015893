package org.penaltylab.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.penaltylab.work.Require;

/** A file that holds a table, as lines of cells. All rules beyond that are the same for each. */
abstract sealed class TableFile permits CsvFile, Workbook, ArffFile {
  /** The one "separator" of a format that parts its cells itself. */
  static final char OWN = '\t';

  private static final Pattern LP_SECTION =
      Pattern.compile("(?im)^\\h*(subject to|such that|s\\.?t\\.?|bounds|end)\\h*$");

  /** The lines that are not empty. */
  interface Lines {
    Optional<Line> next() throws IOException;

    /** About how many characters have been read. */
    long characters();
  }

  final DataFile data;

  TableFile(DataFile data) {
    this.data = data;
  }

  /** In the format that its content shows; of a workbook, the first sheet with data. */
  static TableFile open(Path path) {
    var file = new DataFile(path);
    if (file.isWorkbook()) {
      return Workbook.open(file, Optional.empty());
    }
    Format format = Format.of(file).orElse(null);
    if (format == Format.ARFF) {
      return new ArffFile(file);
    }
    // A table may begin with "min" too.
    if (format != null && (format != Format.LP || LP_SECTION.matcher(file.head(1 << 20)).find())) {
      throw format.refusal(file);
    }
    return new CsvFile(file);
  }

  static TableFile open(Path path, String sheet) {
    var file = new DataFile(path);
    if (!file.isWorkbook()) {
      throw file.error("this is no .xlsx workbook, and so has no sheets. Give the path alone.");
    }
    return Workbook.open(file, Optional.of(Require.present(sheet, "sheet")));
  }

  /** One pass, which may start again. */
  abstract <T> T lines(char separator, DataFile.Reading<Lines, T> reading);

  /** The separators that it may have, the least likely inside a cell first. */
  List<Character> separators() {
    return List.of(OWN);
  }

  /** The header, if the format has a place for it. */
  Optional<Header> declaredHeader() {
    return Optional.empty();
  }

  /**
   * Whether the format says that the column holds categories, though they may look like numbers.
   */
  boolean holdsLevels(int position) {
    return false;
  }

  /** Whether the line's first cell is marked as text, as by quotation marks. */
  boolean beginsWithText(Line line) {
    return !line.cell(0).isEmpty() && !line.storedNumbers().get(0);
  }

  /** What a summary should say of the file, whose rows begin below the given line. */
  List<String> notes(long headerLine) {
    return data.notes();
  }

  /** What a message about a header that was not found should add. */
  String advice() {
    return "";
  }

  String name() {
    return data.name();
  }

  /** The place of a line, for a message. */
  String line(long number) {
    return data.line(number);
  }

  DataException error(String cause) {
    return new DataException(this, cause);
  }

  final String asArgument() {
    return data.asArgument();
  }

  @Override
  public String toString() {
    return data.toString();
  }
}
