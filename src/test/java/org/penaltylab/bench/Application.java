package org.penaltylab.bench;

import static org.penaltylab.PenaltyLab.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.penaltylab.Problem;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.PortableRandom;

/**
 * An ordinary use of many constraints, as arrays: minimise ½‖x − c‖², or cᵀx if {@code linear},
 * under lo ≤ Ax ≤ hi. The rows are sparse unless {@code columns} is empty.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Application(
    double[] c, boolean linear, int[][] columns, double[][] values, double[] lo, double[] hi) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** By name, at this share of the benchmark's size. */
  public static Application named(String name, double share, long seed) {
    var random = new PortableRandom(seed);
    return switch (name) {
      case "isotonic" -> isotonic((int) (100_000 * share), random);
      case "curve" -> curve((int) (10_000 * share), random);
      case "transport" -> transport((int) (300 * share), random);
      case "surface" -> surface((int) (300 * share), random);
      case "margin" -> margin((int) (100_000 * share), random);
      case "minimax" -> minimax((int) (100_000 * share));
      default -> throw new IllegalArgumentException("There is no application " + name + ".");
    };
  }

  public Problem problem() {
    return minimize(linear ? quadratic(new double[c.length][c.length], c) : distanceTo(c))
        .subjectTo(
            columns.length == 0 ? slabs(values, lo, hi) : slabs(c.length, columns, values, lo, hi));
  }

  /** Collects sparse rows. */
  private static final class SparseRowList {
    final List<int[]> columns = new ArrayList<>();
    final List<double[]> values = new ArrayList<>();
    final DoubleStream.Builder lo = DoubleStream.builder();
    final DoubleStream.Builder hi = DoubleStream.builder();

    void add(double low, double high, int[] at, double... entries) {
      columns.add(at);
      values.add(entries);
      lo.add(low);
      hi.add(high);
    }

    Application nearest(double[] c) {
      return new Application(
          c,
          false,
          columns.toArray(int[][]::new),
          values.toArray(double[][]::new),
          lo.build().toArray(),
          hi.build().toArray());
    }
  }

  /** The nearest rising sequence. */
  private static Application isotonic(int n, PortableRandom random) {
    double[] c = random.next(n);
    Arrays.setAll(c, i -> c[i] + 2.0 * i / n);
    var rows = new SparseRowList();
    IntStream.range(0, n - 1).forEach(i -> rows.add(-INFINITY, 0, new int[] {i, i + 1}, 1, -1));
    return rows.nearest(c);
  }

  /** The nearest convex sequence. */
  private static Application curve(int n, PortableRandom random) {
    double[] c = random.next(n);
    Arrays.setAll(c, i -> 0.3 * c[i] + Math.pow(2.0 * i / n - 1, 2));
    var rows = new SparseRowList();
    IntStream.range(0, n - 2)
        .forEach(i -> rows.add(0, INFINITY, new int[] {i, i + 1, i + 2}, 1, -2, 1));
    return rows.nearest(c);
  }

  /** A transport plan between two clouds of points, with a quadratic regulariser. */
  private static Application transport(int n, PortableRandom random) {
    double[] a = random.next(2 * n);
    double[] b = random.next(2 * n);
    double[] c = new double[n * n];
    Arrays.setAll(
        c,
        k ->
            -10
                * (Math.pow(a[k / n * 2] - b[k % n * 2], 2)
                    + Math.pow(a[k / n * 2 + 1] - b[k % n * 2 + 1], 2)));
    var rows = new SparseRowList();
    IntStream.range(0, n * n).forEach(k -> rows.add(0, INFINITY, new int[] {k}, 1));
    for (int i = 0; i < n; i++) {
      int line = i;
      rows.add(1, 1, IntStream.range(0, n).map(j -> line * n + j).toArray(), filled(n, 1));
      rows.add(1, 1, IntStream.range(0, n).map(j -> j * n + line).toArray(), filled(n, 1));
    }
    return rows.nearest(c);
  }

  /** Convex regression in the plane: a value and a slope at each point. */
  private static Application surface(int n, PortableRandom random) {
    double[] p = random.next(2 * n);
    double[] noise = random.next(n);
    double[] c = new double[3 * n];
    var rows = new SparseRowList();
    for (int i = 0; i < n; i++) {
      c[i] = p[2 * i] * p[2 * i] + p[2 * i + 1] * p[2 * i + 1] + 0.3 * noise[i];
      for (int j = 0; j < n; j++) {
        if (j != i) {
          rows.add(
              -INFINITY,
              0,
              new int[] {i, j, n + 2 * i, n + 2 * i + 1},
              1,
              -1,
              100 * (p[2 * j] - p[2 * i]),
              100 * (p[2 * j + 1] - p[2 * i + 1]));
        }
      }
    }
    return rows.nearest(c);
  }

  /** The widest margin between two classes in 50 dimensions. */
  private static Application margin(int m, PortableRandom random) {
    double[][] a = new double[m][];
    Arrays.setAll(a, j -> random.next(50));
    double[] w = random.next(50);
    for (double[] row : a) {
      Vectors.scale(Math.signum(Vectors.dot(row, w)), row);
      Vectors.addScaled(0.002, w, row);
    }
    return new Application(
        new double[50], false, new int[0][], a, filled(m, 1), filled(m, INFINITY));
  }

  /**
   * The best polynomial of degree 40 for |t|, in the Chebyshev basis; the last variable is its
   * error.
   */
  private static Application minimax(int points) {
    int last = 41;
    double[][] a = new double[2 * points][last + 1];
    double[] hi = new double[a.length];
    for (int j = 0; j < a.length; j++) {
      double t = 2.0 * (j % points) / (points - 1) - 1;
      double sign = j < points ? 1 : -1;
      Arrays.setAll(a[j], k -> k == last ? -1 : sign * Math.cos(k * Math.acos(t)));
      hi[j] = sign * Math.abs(t);
    }
    double[] c = new double[last + 1];
    c[last] = 1;
    return new Application(c, true, new int[0][], a, filled(a.length, -INFINITY), hi);
  }

  private static double[] filled(int length, double value) {
    return DoubleStream.generate(() -> value).limit(length).toArray();
  }
}
