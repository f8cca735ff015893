package org.penaltylab.data;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Watches the lines of a table for the header of another. */
final class SecondTable {
  /** The header itself, and a title of two lines. */
  private static final int LINES_AFTER_A_GAP = 3;

  /** Of the first rows' texts so many are kept, since a line that repeats one is a row. */
  private static final int MOST_TEXTS = 200;

  private final List<String> header;
  private final BitSet numeric = new BitSet();
  private final Set<String> texts = new HashSet<>();
  private long previous;
  private int sinceGap = LINES_AFTER_A_GAP;
  private int rows;

  SecondTable(List<String> header) {
    this.header = header;
  }

  /** Where a table seems to begin among these lines, or −1: words above a line of numbers. */
  static int firstStart(List<Line> lines) {
    return IntStream.range(0, lines.size() - 1)
        .filter(
            i ->
                lines.get(i).isWords()
                    && isRow(lines.get(i + 1))
                    && lines.get(i + 1).cells().size() == lines.get(i).cells().size())
        .findFirst()
        .orElse(-1);
  }

  /** A title may have lines such as "Year, 2024", which are no rows. */
  private static boolean isRow(Line line) {
    return line.numbers() > 1;
  }

  /** To be called with each line in turn, and the line after it. */
  boolean beginsAt(Line line, Line next) {
    sinceGap =
        rows > 0 && line.number() > previous + 1 ? 0 : Math.min(LINES_AFTER_A_GAP, sinceGap + 1);
    previous = line.number();
    if (rows > 0 && line.cells().equals(header) && line.isWords()) {
      return true;
    }
    if (sinceGap < LINES_AFTER_A_GAP
        && line.isWords()
        && next.numbers() > 0
        && hasWordAmongNumbers(line)
        && line.cells().stream().noneMatch(texts::contains)) {
      return true;
    }
    if (rows++ < HeaderSearch.MOST_TITLE_LINES) {
      for (int k = 0; k < line.cells().size(); k++) {
        if (DecimalMark.isNumber(line.cell(k))) {
          numeric.set(k);
        } else if (texts.size() < MOST_TEXTS && Cells.isText(line.cell(k))) {
          texts.add(line.cell(k));
        }
      }
    }
    return false;
  }

  /** A row in which every number is missing is none. */
  private boolean hasWordAmongNumbers(Line line) {
    return numeric.stream()
        .mapToObj(line::cell)
        .anyMatch(
            cell ->
                Cells.isWord(cell)
                    && !Cells.isDash(cell)
                    && !Cells.isMalformedNumber(cell)
                    && Double.isNaN(Fractions.parse(cell)));
  }
}
