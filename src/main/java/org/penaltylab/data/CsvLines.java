package org.penaltylab.data;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.penaltylab.work.Numbers;

/** The lines of a CSV file that are not empty, cut into cells at one separator. */
final class CsvLines {
  /** A cell of two characters takes some fifty bytes as a string, so a line's limit is low. */
  static final long LONGEST_LINE = Math.min(100_000_000, Runtime.getRuntime().maxMemory() / 200);

  /** As a separator, any run of spaces and tabs. */
  static final char SPACES = ' ';

  /**
   * Cells without the blanks around them; the last is not empty.
   *
   * @param width the number of cells, with the empty ones at the end
   */
  record Line(long number, List<String> cells, int width) {
    String cell(int position) {
      return position < cells.size() ? cells.get(position) : "";
    }

    /** A row that begins with #N/A or #3 is none. */
    boolean isComment() {
      String first = cells.get(0);
      return first.startsWith("#")
          && (first.matches("(?s)#+(\\s.*)?") || cells.stream().noneMatch(DecimalMark::isNumber));
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  private final DataFile file;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private long line;
  private long sinceLine;
  private long characters;

  CsvLines(DataFile file, Reader in, char separator) throws IOException {
    this.file = file;
    parser =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator == SPACES ? '\t' : separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get()
            .parse(new Counting(separator == SPACES ? new SpaceSeparated(in) : in));
    records = parser.iterator();
  }

  /** Text without the blanks around it, and with its accents in one Unicode form. */
  static String tidy(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && Numerals.isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && Numerals.isBlank(text.charAt(to - 1))) {
      to--;
    }
    return Normalizer.normalize(text.substring(from, to), Normalizer.Form.NFC);
  }

  /** Without the apostrophe by which a saved table keeps a spreadsheet from running text like =. */
  private static String unescaped(String cell) {
    return cell.startsWith("'") && cell.matches("(?s)'[-=+@](.*[^'])?") ? cell.substring(1) : cell;
  }

  /** About how much has been read. */
  long characters() {
    return characters;
  }

  Optional<Line> next() throws IOException {
    while (advance()) {
      List<String> cells = new ArrayList<>(records.next().toList());
      int width = cells.size();
      cells.replaceAll(cell -> unescaped(tidy(cell)));
      while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      if (!cells.isEmpty()) {
        return Optional.of(new Line(line, cells, width));
      }
    }
    return Optional.empty();
  }

  private boolean advance() throws IOException {
    line = parser.getCurrentLineNumber() + 1;
    sinceLine = 0;
    try {
      return records.hasNext();
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        var unclosed = new DataException(file.line(line), "a quotation mark is never closed.");
        unclosed.initCause(e.getCause());
        throw unclosed;
      }
      throw e.getCause();
    }
  }

  private final class Counting extends FilterReader {
    Counting(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int read = super.read(buffer, offset, length);
      characters += Math.max(0, read);
      sinceLine += Math.max(0, read);
      if (sinceLine > LONGEST_LINE) {
        throw new DataException(
            file.line(line),
            "the row exceeds the limit of %s characters. Is a quotation mark left open?"
                .formatted(Numbers.count(LONGEST_LINE)));
      }
      return read;
    }
  }
}
