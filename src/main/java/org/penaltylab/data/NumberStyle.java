package org.penaltylab.data;

import static org.penaltylab.data.DataException.quoted;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds out whether a CSV file has decimal points or decimal commas. A file has one decimal mark. A
 * cell such as 1,5 or 1.234,5 shows which; a cell such as 1.234 can be read both ways.
 */
final class NumberStyle {
  private static final int LONGEST_NUMBER = 1100;

  /** One way to write numbers. */
  enum Mark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char decimal;
    private final char thousands;

    Mark(char decimal, char thousands) {
      this.decimal = decimal;
      this.thousands = thousands;
    }

    private Mark other() {
      return this == POINT ? COMMA : POINT;
    }

    /** NaN if the cell is no finite number in this way of writing. */
    private double read(String cell) {
      if (cell.length() > LONGEST_NUMBER) {
        return Double.NaN;
      }
      double plain = ungrouped(cell);
      if (!Double.isNaN(plain)) {
        return plain;
      }
      return (this == POINT ? GROUPED_POINT : GROUPED_COMMA).matcher(cell).matches()
          ? ungrouped(cell.replaceAll("[^-−\\d" + decimal + "]", ""))
          : Double.NaN;
    }

    private double ungrouped(String cell) {
      return cell.indexOf(thousands) >= 0 ? Double.NaN : Numerals.parse(cell.replace(decimal, '.'));
    }

    /** The number in a cell, which has to hold one. */
    double read(Sheet.Row row, int column) {
      double value = read(row.cell(column));
      if (Double.isNaN(value)) {
        throw notANumber(row, column);
      }
      return value;
    }

    List<String> notes() {
      return this == COMMA
          ? List.of("A comma in a number was read as its decimal mark.")
          : List.of();
    }
  }

  private static final Pattern GROUPED_POINT = grouped(Mark.POINT);
  private static final Pattern GROUPED_COMMA = grouped(Mark.COMMA);

  private record Witness(String cell, String place) {}

  private final char separator;

  /** For each way, a cell that can be read in no other. */
  private final Map<Mark, Witness> proofs = new EnumMap<>(Mark.class);

  /** For each way, a cell that is a thousand times as large in the other: 1.234 for the point. */
  private final Map<Mark, Witness> doubts = new EnumMap<>(Mark.class);

  private boolean groupsThousands;

  NumberStyle(char separator) {
    this.separator = separator;
  }

  private static Pattern grouped(Mark mark) {
    return Pattern.compile(
        "[-+−]?[1-9]\\d{0,2}([%s'’\\h])\\d{3}(?:\\1\\d{3})*+(?:[%s]\\d*)?"
            .formatted(mark.thousands, mark.decimal));
  }

  static Optional<Mark> given(char decimalMark) {
    if (decimalMark != '.' && decimalMark != ',') {
      throw new IllegalArgumentException("decimalMark must be '.' or ','.");
    }
    return Optional.of(decimalMark == '.' ? Mark.POINT : Mark.COMMA);
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(Mark.POINT.read(cell)) || !Double.isNaN(Mark.COMMA.read(cell));
  }

  private static DataException notANumber(Sheet.Row row, int column) {
    return new DataException(
        row.at(column),
        quoted(row.cell(column))
            + " is no finite number. Write a plain number, or leave the row or the column out.");
  }

  /** Takes note of a cell, which has to be a number in one way at least. */
  void observe(Sheet.Row row, int column) {
    String cell = row.cell(column);
    double byPoint = Mark.POINT.read(cell);
    double byComma = Mark.COMMA.read(cell);
    if (Double.isNaN(byPoint) && Double.isNaN(byComma)) {
      throw notANumber(row, column);
    }
    if (Double.isNaN(byPoint) || Double.isNaN(byComma)) {
      Mark only = Double.isNaN(byComma) ? Mark.POINT : Mark.COMMA;
      proofs.computeIfAbsent(only, mark -> new Witness(cell, row.at(column)));
      groupsThousands |= cell.indexOf(only.thousands) >= 0;
    } else if (byPoint != byComma) {
      Mark used = cell.indexOf('.') >= 0 ? Mark.POINT : Mark.COMMA;
      doubts.computeIfAbsent(used, mark -> new Witness(cell, row.at(column)));
    }
  }

  /** The mark that the observed cells leave no doubt of. */
  Mark decide() {
    Witness point = proofs.get(Mark.POINT);
    Witness comma = proofs.get(Mark.COMMA);
    if (point != null && comma != null) {
      throw new DataException(
          comma.place,
          "%s has a decimal comma, but %s (%s) has a decimal point. Use one of them throughout."
              .formatted(quoted(comma.cell), quoted(point.cell), point.place));
    }
    Mark chosen = comma != null || (point == null && separator == ';') ? Mark.COMMA : Mark.POINT;
    Witness doubt = doubts.get(chosen.other());
    // Between commas and beside decimal points, a quoted "1,234" can only be thousands.
    if (doubt != null && !groupsThousands && !(separator == ',' && point != null)) {
      throw new DataException(
          doubt.place,
          "%s may have a decimal mark or a mark of thousands. Give the decimal mark, '.' or ',', as a further argument."
              .formatted(quoted(doubt.cell)));
    }
    return chosen;
  }
}
