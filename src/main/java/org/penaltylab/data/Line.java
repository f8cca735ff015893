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
 * @param storedTexts the cells that the format marks as text, which are no gaps even if they say NA
 * @param mayBeComment false in a format whose cells are never comments, whatever they begin with
 */
record Line(
    long number,
    List<String> cells,
    int width,
    BitSet storedNumbers,
    BitSet storedTexts,
    boolean mayBeComment) {
  private static final BitSet NONE = new BitSet();

  Line(long number, List<String> cells, int width) {
    this(number, cells, width, NONE, NONE, true);
  }

  /** A line of plain text; empty if all cells are. */
  static Optional<Line> of(long number, List<String> all) {
    return of(number, all, NONE, NONE, true);
  }

  /** A line of a format that parts its cells itself; empty if all cells are. */
  static Optional<Line> stored(long number, List<String> all, BitSet storedNumbers) {
    return stored(number, all, storedNumbers, NONE);
  }

  static Optional<Line> stored(
      long number, List<String> all, BitSet storedNumbers, BitSet storedTexts) {
    return of(number, all, storedNumbers, storedTexts, false);
  }

  private static Optional<Line> of(
      long number,
      List<String> all,
      BitSet storedNumbers,
      BitSet storedTexts,
      boolean mayBeComment) {
    List<String> cells = new ArrayList<>(all);
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Line(number, cells, all.size(), storedNumbers, storedTexts, mayBeComment));
  }

  String cell(int position) {
    return position < cells.size() ? cells.get(position) : "";
  }

  /** A row that begins with #DIV/0! or #3 is none. */
  boolean isComment() {
    String first = cells.get(0);
    return mayBeComment
        && first.startsWith("#")
        && !Cells.isError(first)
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
        && cells.stream().filter(Cells::isWord).distinct().limit(2).count() == 2
        && !isComment();
  }
}
