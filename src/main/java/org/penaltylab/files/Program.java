package org.penaltylab.files;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Triplets;
import org.penaltylab.work.Memory;

/**
 * A problem as MPS and LP files state it: ½xᵀQx + cᵀx + k over rows lo ≤ ½xᵀQⱼx + aⱼᵀx ≤ hi and
 * bounded columns. A reader fills it, and a writer prints it.
 */
final class Program {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  /** From this size on, solvers take a bound or a right-hand side for infinite. */
  static final double LEAST_INFINITE = 1e20;

  /** A row or a column here, in the maps of its name, and in the sets made of it. */
  private static final int BYTES_A_NAME = 450;

  private static final int BYTES_AN_ENTRY = 56;

  static final class Column {
    final String name;
    final int index;
    double cost;
    double lower;
    double upper = INFINITY;
    boolean integer;

    private Column(String name, int index) {
      this.name = name;
      this.index = index;
    }
  }

  static final class Row {
    final String name;
    final int index;
    double lower = -INFINITY;
    double upper = INFINITY;
    private @Nullable Triplets hessian;

    private Row(String name, int index) {
      this.name = name;
      this.index = index;
    }

    boolean isRanged() {
      return -INFINITY < lower && lower < upper && upper < INFINITY;
    }

    boolean isQuadratic() {
      return hessian != null && hessian.size() > 0;
    }

    /** Qⱼ, with both triangles. */
    Triplets hessian() {
      if (hessian == null) {
        hessian = new Triplets();
      }
      return hessian;
    }
  }

  /** An entry of a symmetric matrix, with i ≤ j. */
  record Product(int i, int j, double value) {}

  final List<Column> columns = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();

  /** The rows aⱼ. */
  final Triplets matrix = new Triplets();

  /** Q, with both triangles. */
  final Triplets hessian = new Triplets();

  double constant;
  boolean maximized;

  private final NameIndex byName = new NameIndex();
  private final String source;
  private double nameBytes;

  /** The source is named if the program does not fit in the heap. */
  Program(String source) {
    this.source = source;
  }

  static double orInfinite(double value) {
    return Math.abs(value) >= LEAST_INFINITE ? value * INFINITY : value;
  }

  /** The nonzeros of the upper triangle in order, each place once. */
  static List<Product> products(Triplets symmetric) {
    SortedMap<Long, Double> sums = new TreeMap<>();
    for (int k = 0; k < symmetric.size(); k++) {
      if (symmetric.row(k) <= symmetric.column(k)) {
        sums.merge(
            (long) symmetric.row(k) << Integer.SIZE | symmetric.column(k),
            symmetric.value(k),
            Double::sum);
      }
    }
    return sums.entrySet().stream()
        .filter(sum -> sum.getValue() != 0)
        .map(
            sum ->
                new Product(
                    (int) (sum.getKey() >> Integer.SIZE), sum.getKey().intValue(), sum.getValue()))
        .toList();
  }

  @Nullable Column find(String name) {
    int index = indexOf(name);
    return index < 0 ? null : columns.get(index);
  }

  /** −1 if no column has this name. */
  int indexOf(String name) {
    return byName.of(name);
  }

  /** The column of this name; a new one has the bounds 0 and ∞. */
  Column column(String name) {
    Column column = find(name);
    if (column == null) {
      reserve(name);
      column = new Column(name, columns.size());
      columns.add(column);
      byName.add(name);
    }
    return column;
  }

  /** A new row without ends. */
  Row addRow(String name) {
    reserve(name);
    var row = new Row(name, rows.size());
    rows.add(row);
    return row;
  }

  /** Counts a name that is kept, and throws if all that is kept cannot fit. */
  void reserve(String name) {
    nameBytes += BYTES_A_NAME + 2 * name.length();
    requireRoom(0);
  }

  /** Throws unless the program fits in the heap with so many further entries. */
  void requireRoom(double entries) {
    Memory.require(nameBytes + BYTES_AN_ENTRY * (entries + matrix.size() + hessian.size()), source);
  }
}
