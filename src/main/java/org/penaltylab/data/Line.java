package org.penaltylab.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * A line of a table's file, as cells without the blanks around them; the last is not empty.
 *
 * @param width the number of cells, with the empty ones at the end
 * @param storedNumbers the cells that the format itself marks as numbers, whose mark is a point
 */
record Line(long number, List<String> cells, int width, BitSet storedNumbers) {
  private static final BitSet NONE = new BitSet();

  Line(long number, List<String> cells, int width) {
    this(number, cells, width, NONE);
  }

  /** Empty if all cells are. */
  static Optional<Line> of(long number, List<String> all, int width, BitSet storedNumbers) {
    List<String> cells = new ArrayList<>(all);
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells.isEmpty()
        ? Optional.empty()
        : Optional.of(new Line(number, cells, width, storedNumbers));
  }

  static Optional<Line> of(long number, List<String> all) {
    return of(number, all, all.size(), NONE);
  }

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

  long numbers() {
    return cells.stream().filter(DecimalMark::isNumber).count();
  }

  /** Whether it has two or more different texts and no number, as a header has. */
  boolean isWords() {
    return cells.stream().noneMatch(DecimalMark::isNumber)
        && cells.stream().filter(Cells::isText).distinct().limit(2).count() == 2
        && !isComment();
  }
}
