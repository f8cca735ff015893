package org.penaltylab.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Memory;

/**
 * The constraints lo ≤ Ax ≤ hi of a table's file, one a row. {@link ConstraintColumns} finds the
 * bounds; all other columns of numbers are the coefficients. A blank is 0 there, and an open end in
 * lo or hi.
 */
public final class LinearSystem {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** How far a total may be off, as a share of its terms, since a spreadsheet rounds them. */
  private static final double ROUNDING = 1e-3;

  private final String name;
  private final List<String> columnNames;
  private final List<String> textColumns;
  private final Rows rows;
  private final double[] lower;
  private final double[] upper;
  private final List<String> notes = new ArrayList<>();

  /** Reads a file whose decimal mark is clear from its numbers. */
  public static LinearSystem readCsv(Path path) {
    return new LinearSystem(TableFile.open(path), Optional.empty());
  }

  /** With the decimal mark given. */
  public static LinearSystem readCsv(Path path, char decimalMark) {
    return new LinearSystem(TableFile.open(path), Optional.of(DecimalMark.of(decimalMark)));
  }

  /** One sheet of a workbook. */
  public static LinearSystem readSheet(Path path, String sheet) {
    return new LinearSystem(TableFile.open(path, sheet), Optional.empty());
  }

  private LinearSystem(TableFile file, Optional<DecimalMark> decimalMark) {
    name = file.name();
    var sheet = new Sheet(file, ConstraintColumns.headerOf(file));
    var style = new NumberStyle(sheet, true);
    var layout = new ConstraintColumns(file, sheet, style);
    int[] columns = inOrder(layout.coefficients, sheet.names());
    columnNames = IntStream.of(columns).mapToObj(sheet.names()::get).toList();
    textColumns = layout.textColumns();
    style.decide(
        layout.numeric(),
        decimalMark,
        mark -> "readConstraints(%s, %s)".formatted(file.asArgument(), mark.literal()));
    int[] numeric = layout.numeric();
    double[] values = Memory.newDoubles((double) layout.rows * columns.length, name);
    lower = new double[layout.rows];
    upper = new double[layout.rows];
    sheet.forEachRow(
        row -> {
          refuseIncomplete(row, layout, numeric);
          double[] a =
              IntStream.of(columns)
                  .mapToDouble(k -> ConstraintColumns.isBlank(row.cell(k)) ? 0 : style.read(row, k))
                  .toArray();
          System.arraycopy(a, 0, values, row.index() * a.length, a.length);
          readBounds(row, layout, style, Vectors.largest(a) == 0);
          if (row.index() == layout.rows - 1) {
            checkForTotal(row, layout, values);
          }
        });
    rows = Rows.wrap(layout.rows, columns.length, values);
    Stream.concat(sheet.layoutNotes().stream(), layout.notes().stream())
        .forEach(note -> notes.add(name + ": " + note));
  }

  /** A last row called Total may be a constraint on a total, unless it only adds up the others. */
  private void checkForTotal(Sheet.Row row, ConstraintColumns layout, double[] values) {
    int label = layout.totalIn(row);
    int last = row.index();
    if (label < 0 || last < 2) {
      return;
    }
    int width = layout.coefficients.length;
    boolean boundsAddUp =
        layout.rhs >= 0
            ? addsUp(last, i -> Double.isFinite(upper[i]) ? upper[i] : lower[i])
            : (Double.isInfinite(lower[last]) || addsUp(last, i -> lower[i]))
                && (Double.isInfinite(upper[last]) || addsUp(last, i -> upper[i]));
    if (boundsAddUp
        && IntStream.range(0, width).allMatch(k -> addsUp(last, i -> values[i * width + k]))) {
      throw new DataException(
          row.at(label),
          "this row adds up the others. Remove it, or give it another label if it is a constraint.");
    }
    notes.clear();
    notes.add(
        "The last row of \"%s\", %s, was read as a constraint."
            .formatted(name, DataException.quoted(row.cell(label))));
  }

  /** Whether the last entry is the sum of the finite ones before it. */
  private static boolean addsUp(int last, IntToDoubleFunction entry) {
    double[] terms = IntStream.range(0, last).mapToDouble(entry).filter(Double::isFinite).toArray();
    return Math.abs(Arrays.stream(terms).sum() - entry.applyAsDouble(last))
        <= ROUNDING * Arrays.stream(terms).map(Math::abs).sum();
  }

  /** A blank has a meaning, but a line that ends early may have lost a cell anywhere. */
  private static void refuseIncomplete(Sheet.Row row, ConstraintColumns layout, int[] numeric) {
    for (int k : numeric) {
      if (!row.reaches(k)) {
        throw new DataException(
            row.at(k), "the line ends before this cell. A blank needs its separator.");
      }
    }
    if (layout.rhs >= 0 && row.cell(layout.rhs).isEmpty()) {
      throw new DataException(row.at(layout.rhs), "the cell is empty. Fill it, or remove the row.");
    }
    if (IntStream.of(numeric).allMatch(k -> ConstraintColumns.isBlank(row.cell(k)))) {
      throw new DataException(
          row.at(layout.coefficients[0]), "the row has no number. Fill it, or remove it.");
    }
  }

  /** Columns called x1 to xd, or x, y and z, are those coordinates wherever they stand. */
  private static int[] inOrder(int[] columns, List<String> names) {
    Map<String, Integer> byName = new HashMap<>();
    for (int k : columns) {
      byName.put(names.get(k).toLowerCase(Locale.ROOT).replace("_", ""), k);
    }
    boolean letters = byName.containsKey("x") && columns.length <= 3;
    int[] ordered = new int[columns.length];
    Arrays.setAll(
        ordered, i -> byName.getOrDefault(letters ? "xyz".substring(i, i + 1) : "x" + (i + 1), -1));
    return IntStream.of(ordered).anyMatch(k -> k < 0) ? columns : ordered;
  }

  private static double bound(Sheet.Row row, int column, NumberStyle style) {
    String cell = row.cell(column);
    if (Cells.isInfinite(cell)) {
      return cell.matches("[-−].*") ? -INFINITY : INFINITY;
    }
    return style.read(row, column);
  }

  /** R writes NA where a spreadsheet has a blank. */
  private static double end(Sheet.Row row, int column, NumberStyle style, double open) {
    return column < 0
            || ConstraintColumns.isBlank(row.cell(column))
            || row.cell(column).equals("NA")
        ? open
        : bound(row, column, style);
  }

  private static Relation relation(Sheet.Row row, int column) {
    return Relation.of(row.cell(column))
        .orElseThrow(
            () ->
                new DataException(
                    row.at(column),
                    DataException.quoted(row.cell(column))
                        + " is not <=, >= or =. If the column holds remarks, call it \"note\"."));
  }

  private void readBounds(
      Sheet.Row row, ConstraintColumns layout, NumberStyle style, boolean zeros) {
    int last = layout.rhs < 0 ? layout.hi : layout.rhs;
    double hi = layout.rhs < 0 ? end(row, last, style, INFINITY) : bound(row, last, style);
    double lo = layout.rhs < 0 ? end(row, layout.lo, style, -INFINITY) : hi;
    if (layout.rhs >= 0) {
      Relation relation = layout.sense < 0 ? Relation.AT_MOST : relation(row, layout.sense);
      lo = relation == Relation.AT_MOST ? -INFINITY : lo;
      hi = relation == Relation.AT_LEAST ? INFINITY : hi;
    }
    if (lo > hi || lo == INFINITY || hi == -INFINITY || (zeros && (lo > 0 || hi < 0))) {
      throw new DataException(row.at(last < 0 ? layout.lo : last), "no point satisfies this row.");
    }
    lower[row.index()] = lo;
    upper[row.index()] = hi;
  }

  /** The file's name. */
  public String name() {
    return name;
  }

  /** The headings of A's columns. */
  public List<String> columnNames() {
    return columnNames;
  }

  /** The headings of the columns that were left out because they hold no number. */
  public List<String> textColumns() {
    return textColumns;
  }

  /** What the reader could not tell, in whole sentences. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** A, for the caller to take over. */
  public Rows rows() {
    return rows;
  }

  public double[] lower() {
    return lower.clone();
  }

  public double[] upper() {
    return upper.clone();
  }
}
