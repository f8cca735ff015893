package org.penaltylab.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Memory;

/**
 * The constraints lo ≤ Ax ≤ hi of a CSV file, one a row. The bounds are in the columns {@code lo}
 * and {@code hi}; or in {@code rhs} (or a last column {@code b}), with an optional {@code sense}.
 * All other columns but {@code name} are the coefficients.
 */
public final class LinearSystem {
  private static final String LAYOUTS =
      "the columns \"lo\" and \"hi\", or \"rhs\" or a last \"b\",";
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final String name;
  private final List<String> columnNames;
  private final Rows rows;
  private final double[] lower;
  private final double[] upper;

  /** The positions of the columns with a role; −1 for those that are absent. */
  private record Layout(int lo, int hi, int rhs, int sense, int name) {
    static Layout of(List<String> names) {
      int lo = find(names, "lo|lower");
      int hi = find(names, "hi|upper");
      int name = find(names, "name");
      if (lo >= 0 && hi >= 0) {
        return new Layout(lo, hi, -1, -1, name);
      }
      int last = names.size() - 1;
      int rhs = find(names, "rhs");
      return new Layout(
          -1,
          -1,
          rhs < 0 && names.get(last).equalsIgnoreCase("b") ? last : rhs,
          find(names, "sense|relation"),
          name);
    }

    private static int find(List<String> names, String pattern) {
      return IntStream.range(0, names.size())
          .filter(k -> names.get(k).matches("(?i)" + pattern))
          .findFirst()
          .orElse(-1);
    }

    boolean hasBounds() {
      return lo >= 0 || rhs >= 0;
    }

    boolean isBound(int k) {
      return k == lo || k == hi || k == rhs;
    }

    boolean isCoefficient(int k) {
      return !isBound(k) && k != sense && k != name;
    }
  }

  /** Reads a file whose decimal mark is clear from its numbers. */
  public static LinearSystem readCsv(Path path) {
    return new LinearSystem(new DataFile(path), Optional.empty());
  }

  /** With the decimal mark given. */
  public static LinearSystem readCsv(Path path, char decimalMark) {
    return new LinearSystem(new DataFile(path), Optional.of(DecimalMark.of(decimalMark)));
  }

  private LinearSystem(DataFile file, Optional<DecimalMark> decimalMark) {
    name = file.name();
    var sheet = new Sheet(file, cells -> Layout.of(cells).hasBounds(), LAYOUTS);
    List<String> names = sheet.names();
    Layout layout = Layout.of(names);
    int[] columns =
        inOrder(IntStream.range(0, names.size()).filter(layout::isCoefficient).toArray(), names);
    if (columns.length == 0) {
      throw file.error("the file has bounds, but no column of coefficients.");
    }
    for (int k : columns) {
      if (names.get(k).matches("(?i)lo|lower|hi|upper|rhs")) {
        throw file.error("give the bounds in " + LAYOUTS + " and in no other way besides.");
      }
    }
    columnNames = IntStream.of(columns).mapToObj(names::get).toList();
    var style = new NumberStyle(sheet);
    int count = sheet.forEachRow(row -> observe(row, names.size(), layout, style));
    style.decide(decimalMark);
    double[] values = new double[count * columns.length];
    lower = new double[count];
    upper = new double[count];
    sheet.forEachRow(
        row -> {
          double[] a = IntStream.of(columns).mapToDouble(k -> style.read(row, k)).toArray();
          System.arraycopy(a, 0, values, row.index() * a.length, a.length);
          readBounds(row, layout, style, Vectors.largest(a) == 0);
        });
    rows = Rows.wrap(count, columns.length, values);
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

  private static void observe(Sheet.Row row, int width, Layout layout, NumberStyle style) {
    Memory.requireDoubles((row.index() + 1.0) * (width + 4), "The constraints read so far");
    for (int k = 0; k < width; k++) {
      if (layout.isCoefficient(k) || (layout.isBound(k) && !isInfinite(row.cell(k)))) {
        style.observe(row, k);
      }
    }
  }

  private static boolean isInfinite(String cell) {
    return cell.matches("(?i)[-+−]?(inf|infinity|∞)");
  }

  private static double bound(Sheet.Row row, int column, NumberStyle style) {
    String cell = row.cell(column);
    if (isInfinite(cell)) {
      return cell.matches("[-−].*") ? -INFINITY : INFINITY;
    }
    return style.read(row, column);
  }

  private void readBounds(Sheet.Row row, Layout layout, NumberStyle style, boolean zeros) {
    int last = layout.rhs < 0 ? layout.hi : layout.rhs;
    double hi = bound(row, last, style);
    double lo = layout.rhs < 0 ? bound(row, layout.lo, style) : hi;
    if (layout.rhs >= 0) {
      switch (layout.sense < 0 ? "<=" : row.cell(layout.sense).toLowerCase(Locale.ROOT)) {
        case "<=", "≤", "le" -> lo = -INFINITY;
        case ">=", "≥", "ge" -> hi = INFINITY;
        case "=", "==", "eq" -> {}
        default ->
            throw new DataException(
                row.at(layout.sense),
                DataException.quoted(row.cell(layout.sense)) + " is not <=, >= or =.");
      }
    }
    if (lo > hi || lo == INFINITY || hi == -INFINITY || (zeros && (lo > 0 || hi < 0))) {
      throw new DataException(row.at(last), "no point satisfies this row.");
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
