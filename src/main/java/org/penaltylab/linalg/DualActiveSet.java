package org.penaltylab.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Minimises ½xᵀBx + cᵀx under loⱼ ≤ aⱼᵀx ≤ hiⱼ, for a small dense positive definite B, by Goldfarb
 * and Idnani's dual method: from the free minimiser, add the most violated row, and drop those
 * whose multipliers reach 0. A change of the active set costs O(d²), and a pass over the rows
 * O(md).
 */
public final class DualActiveSet {
  /** A row this near the span of the active ones is taken to lie in it. */
  private static final double DEPENDENT = 64 * Vectors.EPSILON;

  /**
   * A row of about unit length.
   *
   * @param noise the rounding of its ends, by which it may be violated
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Row(double[] a, double lo, double hi, double noise) {}

  /** A row that is held at an end: its upper one for side 1, its lower one for −1. */
  public record Held(int row, int side) {}

  /** The minimiser, independent rows that hold it, and the size of the multiplier of each. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Minimum(double[] x, List<Held> active, double[] multipliers) {}

  private final List<Row> rows;
  private final int size;
  private final double[] x;

  /** The columns of J, with JJᵀ = B⁻¹ and JᵀN = (R, 0) for the active normals N. */
  private final double[][] basis;

  /** The columns of R. */
  private final List<double[]> triangle = new ArrayList<>();

  private final List<Held> active = new ArrayList<>();
  private final double[] multipliers;
  private final boolean[] settled;

  /** The largest that x has been, whose rounding it keeps. */
  private double reach;

  private DualActiveSet(double[][] basis, double[] c, List<Row> rows) {
    this.basis = basis;
    this.rows = rows;
    size = c.length;
    x = new double[size];
    multipliers = new double[size + 1];
    settled = new boolean[rows.size()];
    for (double[] column : basis) {
      Vectors.addScaled(-Vectors.dot(column, c), column, x);
    }
    reach = Vectors.largest(x);
  }

  /**
   * Empty if the rows have no common point.
   *
   * @param inverseRoot vectors vₖ with Σ vₖvₖᵀ = B⁻¹, which are overwritten
   */
  public static Optional<Minimum> solve(double[][] inverseRoot, double[] c, List<Row> rows) {
    return new DualActiveSet(inverseRoot, c, rows).run();
  }

  /** The point of the rows that is nearest to the origin. */
  public static Optional<Minimum> shortest(int size, List<Row> rows) {
    return nearest(new double[size], rows);
  }

  /** The point of the rows that is nearest to −c. */
  public static Optional<Minimum> nearest(double[] c, List<Row> rows) {
    int size = c.length;
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return solve(identity, c, rows);
  }

  private Optional<Minimum> run() {
    for (int j = 0; j < rows.size(); j++) {
      if (isEquation(j) && !add(nearerEnd(j))) {
        return Optional.empty();
      }
    }
    for (int step = 0; step < 10 * (size + rows.size()); step++) {
      Held worst = null;
      double most = 0;
      for (int j = 0; j < rows.size(); j++) {
        if (!settled[j]) {
          Held end = nearerEnd(j);
          double violation = violation(end) - tolerance(j);
          worst = violation > most ? end : worst;
          most = Math.max(most, violation);
        }
      }
      if (worst == null) {
        return Optional.of(new Minimum(x, active, multipliers))
            .filter(found -> Vectors.isFinite(x));
      }
      if (!add(worst)) {
        break;
      }
    }
    return Optional.empty();
  }

  private boolean isEquation(int j) {
    return rows.get(j).lo() == rows.get(j).hi();
  }

  private Held nearerEnd(int j) {
    Row row = rows.get(j);
    double value = Vectors.dot(row.a(), x);
    return new Held(j, value - row.hi() >= row.lo() - value ? 1 : -1);
  }

  private double violation(Held end) {
    Row row = rows.get(end.row());
    return end.side() * (Vectors.dot(row.a(), x) - (end.side() > 0 ? row.hi() : row.lo()));
  }

  private double tolerance(int j) {
    return rows.get(j).noise() + 4 * Vectors.EPSILON * reach;
  }

  /** Moves x onto the row; false if the active rows forbid it. */
  private boolean add(Held end) {
    double own = 0;
    while (true) {
      int count = active.size();
      double[] parts = new double[size];
      Arrays.setAll(parts, k -> end.side() * Vectors.dot(basis[k], rows.get(end.row()).a()));
      double free = Vectors.norm(Arrays.copyOfRange(parts, count, size));
      boolean dependent = free <= DEPENDENT * Vectors.norm(parts);
      if (dependent && own == 0 && violation(end) <= 100 * tolerance(end.row())) {
        settled[end.row()] = true;
        return true;
      }
      double[] rates = backSubstitute(parts);
      double step = dependent ? Double.POSITIVE_INFINITY : violation(end) / free / free;
      int leaving = -1;
      for (int k = 0; k < count; k++) {
        if (rates[k] > 0 && !isEquation(active.get(k).row()) && multipliers[k] / rates[k] < step) {
          step = Math.max(0, multipliers[k] / rates[k]);
          leaving = k;
        }
      }
      if (!Double.isFinite(step)) {
        return false;
      }
      for (int k = 0; k < size; k++) {
        if (k < count) {
          multipliers[k] -= step * rates[k];
        } else if (!dependent) {
          Vectors.addScaled(-step * parts[k], basis[k], x);
        }
      }
      own += step;
      reach = Math.max(reach, Vectors.largest(x));
      if (leaving < 0) {
        append(end, parts, own);
        return true;
      }
      drop(leaving);
    }
  }

  private double[] backSubstitute(double[] parts) {
    double[] rates = Arrays.copyOf(parts, active.size());
    for (int k = rates.length - 1; k >= 0; k--) {
      rates[k] /= triangle.get(k)[k];
      for (int i = 0; i < k; i++) {
        rates[i] -= rates[k] * triangle.get(k)[i];
      }
    }
    return rates;
  }

  private void append(Held end, double[] column, double multiplier) {
    for (int k = size - 1; k > active.size(); k--) {
      rotate(k - 1, List.of(column));
    }
    multipliers[active.size()] = multiplier;
    triangle.add(column);
    active.add(end);
    settled[end.row()] = true;
  }

  private void drop(int position) {
    active.remove(position);
    triangle.remove(position);
    System.arraycopy(multipliers, position + 1, multipliers, position, size - position);
    for (int k = position; k < active.size(); k++) {
      rotate(k, triangle.subList(k, triangle.size()));
    }
    Arrays.fill(settled, false);
    active.forEach(end -> settled[end.row()] = true);
  }

  /** Givens's rotation of entries k and k + 1 that clears the latter in the first column. */
  private void rotate(int k, List<double[]> columns) {
    double[] first = columns.get(0);
    if (first[k + 1] == 0) {
      return;
    }
    double length = Vectors.norm(new double[] {first[k], first[k + 1]});
    double cos = first[k] / length;
    double sin = first[k + 1] / length;
    for (double[] column : columns) {
      double upper = column[k];
      column[k] = cos * upper + sin * column[k + 1];
      column[k + 1] = cos * column[k + 1] - sin * upper;
    }
    for (int i = 0; i < size; i++) {
      double upper = basis[k][i];
      basis[k][i] = cos * upper + sin * basis[k + 1][i];
      basis[k + 1][i] = cos * basis[k + 1][i] - sin * upper;
    }
  }
}
