package org.penaltylab.model.sets;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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
  private final double[] normal;
  private final double length;

  /** Ascending; null for the integers. */
  private final double @Nullable [] values;

  private Levels(double[] a, double @Nullable [] values) {
    normal = Require.vector(a, "a");
    length = Require.positive(Vectors.norm(normal), "The length of a");
    this.values = values;
  }

  public static Levels integers(double[] a) {
    return new Levels(a, null);
  }

  public static Levels among(double[] a, double[] values) {
    return new Levels(
        a,
        Arrays.stream(Require.vector(values, "values"))
            .map(v -> v + 0.0)
            .sorted()
            .distinct()
            .toArray());
  }

  public double[] normal() {
    return normal.clone();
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
    return normal.length;
  }

  @Override
  public void project(double[] x, double[] out) {
    double t = Vectors.dot(normal, x);
    double step = (nearest(t) - t) / length;
    for (int i = 0; i < normal.length; i++) {
      out[i] = x[i] + step * (normal[i] / length);
    }
  }

  @Override
  public Constraints nearestPiece(double[] x) {
    double level = nearest(Vectors.dot(normal, x));
    return Slabs.of(normal, level, level);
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
      return Optional.of(Slabs.of(normal, first, last));
    }

    @Override
    public List<Region> split(double[] x) {
      if (first == last) {
        return List.of();
      }
      double t = Math.max(first, Math.min(Math.nextDown(last), Vectors.dot(normal, x)));
      return List.of(new Range(first, floor(t)), new Range(next(t), last));
    }
  }

  @Override
  protected String describe() {
    String set =
        values == null ? "the integers" : Numbers.text(values).replace('(', '{').replace(')', '}');
    return Numbers.text(normal) + "·x in " + set;
  }
}
