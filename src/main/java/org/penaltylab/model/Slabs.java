package org.penaltylab.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.UnitRows;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/**
 * One set {x : loⱼ ≤ aⱼᵀx ≤ hiⱼ} for each stored row: half-spaces, hyperplanes and slabs. The rows
 * are kept at length 1, so their scale has no effect.
 */
public final class Slabs extends RowFamily {
  private final Rows rows;
  private final double[] lengths;
  private final double[] lower;
  private final double[] upper;
  private final List<String> columnNames;
  private final List<String> textColumns;
  private final List<String> notes;

  /** Takes {@code rows} over and scales them in place; copies the ends. */
  public Slabs(Rows rows, double[] lo, double[] hi) {
    this(UnitRows.of(rows), lo, hi);
  }

  private Slabs(UnitRows unit, double[] lo, double[] hi) {
    rows = unit.rows().share();
    columnNames = List.of();
    textColumns = List.of();
    notes = List.of();
    lower = Require.length(lo, rows.count(), "lo").clone();
    upper = Require.length(hi, rows.count(), "hi").clone();
    lengths = unit.lengths();
    for (int j = 0; j < lengths.length; j++) {
      scaleEnds(j);
    }
  }

  private Slabs(
      Slabs same,
      Rows rows,
      List<String> columnNames,
      List<String> textColumns,
      List<String> notes) {
    this.textColumns = List.copyOf(textColumns);
    this.notes = List.copyOf(notes);
    this.rows = rows;
    this.columnNames = List.copyOf(columnNames);
    lengths = same.lengths;
    lower = same.lower;
    upper = same.upper;
  }

  /** The same sets, with a name for each column by which a problem can tie it to a variable. */
  public Slabs withColumnNames(List<String> names) {
    return withColumnNames(names, List.of());
  }

  /** Also with the headings of a file's columns of text, which must name no variable. */
  public Slabs withColumnNames(List<String> names, List<String> ofText) {
    return new Slabs(this, rows, names, ofText, notes);
  }

  public List<String> textColumns() {
    return textColumns;
  }

  /** The same sets, with sentences on how they were read, for the problem and its solution. */
  public Slabs withNotes(List<String> more) {
    List<String> all = Stream.concat(notes.stream(), more.stream()).toList();
    Slabs noted = new Slabs(this, rows, columnNames, textColumns, all);
    return isNamed() ? (Slabs) noted.named(name()) : noted;
  }

  List<String> notes() {
    return notes;
  }

  @Override
  public List<String> columnNames() {
    return columnNames;
  }

  /** The same sets in a space where column k is the coordinate {@code coordinates[k]}. */
  public Constraints placedAt(int[] coordinates, int dimension) {
    Slabs placed =
        new Slabs(
            this, RowsBuilder.moved(rows, coordinates, dimension), List.of(), List.of(), notes);
    return isNamed() ? placed.named(name()) : placed;
  }

  public static Slabs of(double[][] a, double[] lo, double[] hi) {
    return new Slabs(UnitRows.copyOf(a, "A"), lo, hi);
  }

  /** The one set lo ≤ aᵀx ≤ hi. */
  public static Slabs of(double[] a, double lo, double hi) {
    return of(new double[][] {Require.vector(a, "a")}, new double[] {lo}, new double[] {hi});
  }

  /** Ax ≤ b; an entry of b may be +∞. */
  public static Slabs halfSpaces(UnitRows rows, double[] b) {
    double[] lo = new double[rows.lengths().length];
    Arrays.fill(lo, Double.NEGATIVE_INFINITY);
    return new Slabs(rows, lo, withoutNaN(b, rows.lengths().length));
  }

  /** Ax = b. */
  public static Slabs hyperplanes(UnitRows rows, double[] b) {
    return new Slabs(rows, withoutNaN(b, rows.lengths().length), b);
  }

  private static double[] withoutNaN(double[] b, int count) {
    Require.length(b, count, "b");
    for (int j = 0; j < count; j++) {
      if (Double.isNaN(b[j])) {
        throw new IllegalArgumentException((count == 1 ? "b" : "b[" + j + "]") + " is NaN.");
      }
    }
    return b;
  }

  private void scaleEnds(int j) {
    double lo = lower[j];
    double hi = upper[j];
    if (Double.isNaN(lo) || Double.isNaN(hi)) {
      throw new IllegalArgumentException((Double.isNaN(lo) ? "lo[" : "hi[") + j + "] is NaN.");
    }
    if (lengths[j] == 0 && (lo > 0 || hi < 0)) {
      throw refusal(j, "has only zeros, and 0 is not in", lo, hi);
    }
    lower[j] = lengths[j] == 0 ? Double.NEGATIVE_INFINITY : lo / lengths[j];
    upper[j] = lengths[j] == 0 ? Double.POSITIVE_INFINITY : hi / lengths[j];
    if (lo > hi || lower[j] == Double.POSITIVE_INFINITY || upper[j] == Double.NEGATIVE_INFINITY) {
      throw refusal(j, "can take no value in", lo, hi);
    }
    if (Double.isInfinite(lengths[j])) {
      throw new IllegalArgumentException("The length of row " + j + " overflows. Scale it down.");
    }
  }

  private static IllegalArgumentException refusal(int j, String fault, double lo, double hi) {
    return new IllegalArgumentException(
        "No point satisfies row %s: it %s [%s, %s]."
            .formatted(j, fault, Numbers.text(lo), Numbers.text(hi)));
  }

  /** The rows at length 1. */
  public Rows rows() {
    return rows;
  }

  /** The length of row j as it was given. */
  public double givenLength(int j) {
    return lengths[j];
  }

  @Override
  protected double writtenLength(long j) {
    return lengths[(int) j];
  }

  @Override
  public int dimension() {
    return rows.columns();
  }

  @Override
  public long count() {
    return lower.length;
  }

  @Override
  public double cost() {
    return rows.rowCost();
  }

  @Override
  public double dot(long j, double[] x) {
    return rows.dot((int) j, x);
  }

  @Override
  public void addRow(long j, double scale, double[] out) {
    rows.addTo((int) j, scale, out);
  }

  @Override
  public void writeRow(long j, RowsBuilder builder) {
    builder.addRow(rows, (int) j);
  }

  @Override
  public double lower(long j) {
    return lower[(int) j];
  }

  @Override
  public double upper(long j) {
    return upper[(int) j];
  }

  @Override
  public void scan(long from, long to, double[] x, Scan scan) {
    for (int j = (int) from; j < to; j++) {
      if (!scan.skips(j)) {
        scan.offer(j, signedDistance(j, x));
      }
    }
  }

  @Override
  protected String describe() {
    return count() == 1 ? describe(0) : Numbers.count(count()) + " linear constraints";
  }

  @Override
  public String name(long j) {
    return count() == 1 || isNamed() || dimension() > 6
        ? super.name(j)
        : super.name(j) + ", " + describe((int) j);
  }

  private String describe(int j) {
    double length = lengths[j];
    if (length == 0) {
      return "the whole space";
    }
    String product = Numbers.text(Arrays.stream(rows.row(j)).map(a -> a * length).toArray()) + "·x";
    String lo = Numbers.text(lower[j] * length, 6);
    String hi = Numbers.text(upper[j] * length, 6);
    if (lower[j] == upper[j]) {
      return product + " = " + hi;
    }
    if (Double.isInfinite(lower[j])) {
      return product + " ≤ " + hi;
    }
    return Double.isInfinite(upper[j]) ? product + " ≥ " + lo : lo + " ≤ " + product + " ≤ " + hi;
  }
}
