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
import java.util.function.IntPredicate;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.penaltylab.work.Numbers;

/** The lines of a CSV file that are not empty, cut into cells at one separator. */
final class CsvLines implements TableFile.Lines {
  /** A cell of two characters takes some fifty bytes as a string, so a line's limit is low. */
  static final long LONGEST_LINE = Math.min(100_000_000, Runtime.getRuntime().maxMemory() / 200);

  /** As a separator, any run of spaces and tabs. */
  static final char SPACES = ' ';

  private final DataFile file;
  private final CSVFormat format;
  private final IntPredicate isWholeRow;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private long line;
  private long sinceLine;
  private long characters;

  /**
   * A line that is one quoted cell is cut again, if {@code isWholeRow} takes its count of cells.
   */
  CsvLines(DataFile file, Reader in, char separator, IntPredicate isWholeRow) throws IOException {
    this.file = file;
    this.isWholeRow = isWholeRow;
    format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator == SPACES ? '\t' : separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    parser = format.parse(new Counting(separator == SPACES ? new SpaceSeparated(in) : in));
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

  @Override
  public long characters() {
    return characters;
  }

  @Override
  public Optional<Line> next() throws IOException {
    while (advance()) {
      List<String> cells = records.next().toList();
      cells = new ArrayList<>(cells.size() == 1 ? cutAgain(cells.get(0)) : cells);
      cells.replaceAll(cell -> unescaped(tidy(cell)));
      Optional<Line> filled = Line.of(line, cells);
      if (filled.isPresent()) {
        return filled;
      }
    }
    return Optional.empty();
  }

  private List<String> cutAgain(String whole) throws IOException {
    if (!whole.contains(format.getDelimiterString())) {
      return List.of(whole);
    }
    try (CSVParser inner = CSVParser.parse(whole, format)) {
      List<CSVRecord> found = inner.getRecords();
      return found.size() == 1 && isWholeRow.test(found.get(0).size())
          ? found.get(0).toList()
          : List.of(whole);
    } catch (UncheckedIOException unevenQuotes) {
      return List.of(whole);
    }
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
