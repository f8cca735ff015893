package org.penaltylab.data;

import static org.penaltylab.data.DataException.quoted;
import static org.penaltylab.data.DecimalMark.COMMA;
import static org.penaltylab.data.DecimalMark.POINT;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds each column's decimal mark. A cell such as 1,5 or 1.234,5 proves which it is, and a column
 * without such a cell follows the rest of the file. A cell such as 1.234 can be read both ways.
 */
final class NumberStyle {
  private record Witness(String cell, String place) {}

  private static final class Evidence {
    /** For each mark, a cell that can be read with no other. */
    final Map<DecimalMark, Witness> proofs = new EnumMap<>(DecimalMark.class);

    /** For each mark, a cell in which it may part thousands instead: 1.234 for the point. */
    final Map<DecimalMark, Witness> doubts = new EnumMap<>(DecimalMark.class);

    final Set<DecimalMark> provedWithThousands = EnumSet.noneOf(DecimalMark.class);
  }

  private final boolean fractions;
  private final boolean takesMark;
  private final char separator;
  private final List<Evidence> columns;
  private final DecimalMark[] marks;
  private final Set<DecimalMark> proved = EnumSet.noneOf(DecimalMark.class);
  private final Set<DecimalMark> provedWithThousands = EnumSet.noneOf(DecimalMark.class);

  /** With {@code fractions}, a cell may also be 1/4 or 9%. */
  NumberStyle(Sheet sheet, boolean fractions) {
    this.fractions = fractions;
    takesMark = sheet.isText();
    separator = sheet.separator();
    columns = Stream.generate(Evidence::new).limit(sheet.names().size()).toList();
    marks = new DecimalMark[columns.size()];
  }

  static DataException notANumber(Sheet.Row row, int column) {
    return new DataException(
        row.at(column),
        quoted(row.cell(column))
            + " is no finite number. Write a plain number, or leave the row or the column out.");
  }

  /** Takes note of a cell, and returns one reading of it; NaN if it is no number in either way. */
  double observe(Sheet.Row row, int column) {
    double certain = withoutMark(row, column);
    if (!Double.isNaN(certain)) {
      return certain;
    }
    String cell = fractions ? Fractions.withoutPercent(row.cell(column)) : row.cell(column);
    double byPoint = POINT.read(cell);
    double byComma = COMMA.read(cell);
    if (Double.isNaN(byPoint) && Double.isNaN(byComma)) {
      return Double.NaN;
    }
    Evidence evidence = columns.get(column);
    if (Double.isNaN(byPoint) || Double.isNaN(byComma)) {
      DecimalMark only = Double.isNaN(byComma) ? POINT : COMMA;
      evidence.proofs.computeIfAbsent(only, mark -> new Witness(cell, row.at(column)));
      if (only.other().occursIn(cell)) {
        evidence.provedWithThousands.add(only);
      }
    } else if (byPoint != byComma) {
      DecimalMark used = POINT.occursIn(cell) ? POINT : COMMA;
      evidence.doubts.computeIfAbsent(used, mark -> new Witness(cell, row.at(column)));
    }
    return Double.isNaN(byPoint) ? byComma : byPoint;
  }

  /** The cell's number if no decimal mark can change it; else NaN. */
  private double withoutMark(Sheet.Row row, int column) {
    if (row.isStoredNumber(column)) {
      return Numerals.parse(row.cell(column));
    }
    return fractions ? Fractions.parse(row.cell(column)) : Double.NaN;
  }

  /**
   * Once all cells were observed: settles the columns of numbers on the given mark, or on those
   * that they show. {@code call} writes the call that gives a mark.
   */
  void decide(int[] numeric, Optional<DecimalMark> given, Function<DecimalMark, String> call) {
    for (int k : numeric) {
      proved.addAll(columns.get(k).proofs.keySet());
      provedWithThousands.addAll(columns.get(k).provedWithThousands);
    }
    for (int k : numeric) {
      marks[k] = given.orElseGet(() -> decide(columns.get(k), call));
    }
  }

  private DecimalMark decide(Evidence column, Function<DecimalMark, String> call) {
    Witness point = column.proofs.get(POINT);
    Witness comma = column.proofs.get(COMMA);
    if (point != null && comma != null) {
      throw new DataException(
          comma.place,
          "%s has a decimal comma, but %s (%s) has a decimal point. Use one of them throughout."
              .formatted(quoted(comma.cell), quoted(point.cell), point.place));
    }
    Set<DecimalMark> possible = column.proofs.isEmpty() ? proved : column.proofs.keySet();
    DecimalMark usual = separator == ';' ? COMMA : POINT;
    DecimalMark chosen = possible.size() == 1 ? possible.iterator().next() : usual;
    // Between commas and beside decimal points, a quoted "1,234" can only be thousands.
    boolean thousands =
        provedWithThousands.contains(chosen) || (separator == ',' && proved.equals(Set.of(POINT)));
    column.doubts.forEach(
        (mark, doubt) -> {
          if (possible.size() > 1 || (mark != chosen && !thousands)) {
            throw new DataException(
                doubt.place,
                quoted(doubt.cell)
                    + " may have a decimal mark or a mark of thousands. "
                    + (takesMark
                        ? "If it is a decimal mark, call %s; if not, give %s there."
                            .formatted(call.apply(mark), mark.other().literal())
                        : "It is stored as text; store it as a number."));
          }
        });
    return chosen;
  }

  /** The number in a cell, once the marks are decided. */
  double read(Sheet.Row row, int column) {
    double value = withoutMark(row, column);
    String cell = row.cell(column);
    if (Double.isNaN(value)) {
      value =
          fractions && cell.endsWith("%")
              ? Fractions.hundredths(marks[column].read(Fractions.withoutPercent(cell)))
              : marks[column].read(cell);
    }
    if (Double.isNaN(value)) {
      throw notANumber(row, column);
    }
    return value;
  }

  /** What a summary should say of the decision. */
  List<String> notes() {
    return Arrays.asList(marks).contains(COMMA) && !proved.equals(Set.of(POINT))
        ? List.of("Numbers such as 1,5 were read with a decimal comma.")
        : List.of();
  }
}
