package org.penaltylab.model.sets;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.PiecewiseSet;
import org.penaltylab.model.Slabs;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/**
 * {x : aᵀx ∈ D}, for D the integers or a finite set: parallel hyperplanes. Π moves along a to the
 * nearest level; in a tie, to the smaller one. O(d + log |D|).
 */
public final class Levels extends PiecewiseSet {
  private final int dimension;

  /** The nonzeros of a, so that a set for each of many variables stays small. */
  private final int[] columns;

  private final double[] entries;
  private final double length;

  /** Ascending; null for the integers. */
  private final double @Nullable [] values;

  private Levels(int dimension, int[] columns, double[] entries, double @Nullable [] values) {
    this.dimension = dimension;
    this.columns = columns;
    this.entries = entries;
    length = Require.positive(Vectors.norm(entries), "The length of a");
    this.values = values;
  }

  private static Levels of(double[] a, double @Nullable [] values) {
    double[] normal = Require.vector(a, "a");
    int[] columns = IntStream.range(0, a.length).filter(i -> normal[i] != 0).toArray();
    return new Levels(
        a.length, columns, IntStream.of(columns).mapToDouble(i -> normal[i]).toArray(), values);
  }

  /** {x : xᵢ is an integer}. */
  public static Levels integerAt(int i, int dimension) {
    return new Levels(dimension, new int[] {i}, new double[] {1}, null);
  }

  public static Levels integers(double[] a) {
    return of(a, null);
  }

  public static Levels among(double[] a, double[] values) {
    return of(
        a,
        Arrays.stream(Require.vector(values, "values"))
            .map(v -> v + 0.0)
            .sorted()
            .distinct()
            .toArray());
  }

  public double[] normal() {
    double[] normal = new double[dimension];
    for (int k = 0; k < columns.length; k++) {
      normal[columns[k]] = entries[k];
    }
    return normal;
  }

  /** The i for which aᵀx is xᵢ, or −1. */
  public int onlyCoordinate() {
    return columns.length == 1 && entries[0] == 1 ? columns[0] : -1;
  }

  private double dot(double[] x) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += entries[k] * x[columns[k]];
    }
    return sum;
  }

  private Slabs between(double lo, double hi) {
    Rows row = RowsBuilder.sparse(dimension, new int[][] {columns}, new double[][] {entries});
    return new Slabs(row, new double[] {lo}, new double[] {hi});
  }

  /** D in ascending order; empty for the integers. */
  public Optional<double[]> values() {
    return Optional.ofNullable(values).map(double[]::clone);
  }

  /** The largest level that is at most t, or −∞. */
  private double floor(double t) {
    if (values == null) {
      return Math.floor(t);
    }
    int found = Arrays.binarySearch(values, t + 0.0);
    int index = found >= 0 ? found : -found - 2;
    return index < 0 ? Double.NEGATIVE_INFINITY : values[index];
  }

  /** The smallest level above t, or +∞. */
  private double next(double t) {
    if (values == null) {
      return Math.floor(t) + 1;
    }
    int found = Arrays.binarySearch(values, t + 0.0);
    int index = found >= 0 ? found + 1 : -found - 1;
    return index == values.length ? Double.POSITIVE_INFINITY : values[index];
  }

  private double nearest(double t) {
    return t - floor(t) <= next(t) - t ? floor(t) : next(t);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public void project(double[] x, double[] out) {
    double t = dot(x);
    double step = (nearest(t) - t) / length;
    System.arraycopy(x, 0, out, 0, dimension);
    for (int k = 0; k < columns.length; k++) {
      out[columns[k]] += step * (entries[k] / length);
    }
  }

  @Override
  public Constraints nearestPiece(double[] x) {
    double level = nearest(dot(x));
    return between(level, level);
  }

  @Override
  public Region whole() {
    return values == null
        ? new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
        : new Range(values[0], values[values.length - 1]);
  }

  /** The levels from one to another. */
  private final class Range implements Region {
    private final double first;
    private final double last;

    Range(double first, double last) {
      this.first = first;
      this.last = last;
    }

    @Override
    public Optional<Constraints> hull() {
      return Optional.of(between(first, last));
    }

    @Override
    public List<Region> split(double[] x) {
      if (first == last) {
        return List.of();
      }
      double t = Math.max(first, Math.min(Math.nextDown(last), dot(x)));
      return List.of(new Range(first, floor(t)), new Range(next(t), last));
    }
  }

  @Override
  protected String describe() {
    String set =
        values == null ? "the integers" : Numbers.text(values).replace('(', '{').replace(')', '}');
    return Numbers.text(normal()) + "·x in " + set;
  }
}
