package org.penaltylab.data;

import java.io.IOException;
import java.io.LineNumberReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A table as text, whose separator has yet to be found. */
final class CsvFile extends TableFile {
  private static final List<Character> BY_RARITY = List.of('\t', '|', ';', ',', CsvLines.SPACES);

  /** For each separator, how many cells a line that is quoted whole has if it is a row. */
  private final Map<Character, Integer> quotedWidths = new HashMap<>();

  CsvFile(DataFile data) {
    super(data);
  }

  @Override
  <T> T lines(char separator, DataFile.Reading<Lines, T> reading) {
    int width = quotedWidths.computeIfAbsent(separator, this::quotedWidth);
    return data.text(
        in -> reading.from(new CsvLines(data, in, separator, cells -> cells == width)));
  }

  /** A spreadsheet that opened a file in one column saves its lines in quotes. */
  private int quotedWidth(char separator) {
    if (separator == CsvLines.SPACES
        || data.head(1 << 16).lines().noneMatch(line -> line.startsWith("\""))) {
      return 0;
    }
    List<Line> top =
        data.text(in -> HeaderSearch.top(new CsvLines(data, in, separator, cells -> true)));
    return HeaderSearch.usualWidth(top);
  }

  @Override
  List<Character> separators() {
    return BY_RARITY;
  }

  @Override
  boolean beginsWithText(Line line) {
    return data.text(
        in -> {
          var lines = new LineNumberReader(in);
          int c = lines.read();
          while (c >= 0 && (c == '\n' || lines.getLineNumber() + 1 < line.number())) {
            c = lines.read();
          }
          return c == '"' && !isQuotedWhole(lines, line);
        });
  }

  /** Whether the quotation that has just begun runs past the first cell. */
  private static boolean isQuotedWhole(LineNumberReader rest, Line line) throws IOException {
    int length = 0;
    for (int c = rest.read(); c >= 0 && c != '"'; c = rest.read()) {
      length += Numerals.isBlank((char) c) ? 0 : 1;
    }
    return length > line.cell(0).length();
  }
}
