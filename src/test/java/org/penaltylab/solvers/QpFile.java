package org.penaltylab.solvers;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.quadratic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import java.util.zip.GZIPInputStream;
import org.penaltylab.Problem;
import org.penaltylab.linalg.Triplets;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Slabs;

/** A Maros–Mészáros problem: minimise ½xᵀQx + cᵀx with lo ≤ Ax ≤ hi. */
@SuppressWarnings("ArrayRecordComponent")
public record QpFile(
    String name, Entries q, double[] c, Entries a, double[] lo, double[] hi, double minimum) {

  /** A sparse matrix, as the file lists it. */
  public record Entries(int[] rows, int[] columns, double[] values) {
    double[] times(double[] x, int count) {
      double[] product = new double[count];
      for (int k = 0; k < values.length; k++) {
        product[rows[k]] += values[k] * x[columns[k]];
      }
      return product;
    }
  }

  /** The files in the folder {@code qp} under PENALTYLAB_REFERENCE; none if that is not set. */
  public static List<Path> all() throws IOException {
    String folder = System.getenv("PENALTYLAB_REFERENCE");
    if (folder == null || !Files.isDirectory(Path.of(folder, "qp"))) {
      return List.of();
    }
    try (var files = Files.list(Path.of(folder, "qp"))) {
      return files.filter(file -> file.toString().endsWith(".txt.gz")).sorted().toList();
    }
  }

  /** Reads d, m, the entry counts of Q and A, the minimum, c, lo, hi, and then both as triples. */
  public static QpFile read(Path file) throws IOException {
    PrimitiveIterator.OfDouble numbers;
    try (var in = new GZIPInputStream(Files.newInputStream(file))) {
      numbers =
          Arrays.stream(new String(in.readAllBytes(), US_ASCII).strip().split("\\s+"))
              .mapToDouble(word -> Double.parseDouble(word.replace("inf", "Infinity")))
              .iterator();
    }
    double[] head = take(numbers, 5);
    int d = (int) head[0];
    int m = (int) head[1];
    double[] c = take(numbers, d);
    double[] lo = take(numbers, m);
    double[] hi = take(numbers, m);
    Entries q = entries(numbers, (int) head[2]);
    Entries a = entries(numbers, (int) head[3]);
    return new QpFile(
        file.getFileName().toString().replace(".txt.gz", ""), q, c, a, lo, hi, head[4]);
  }

  private static double[] take(PrimitiveIterator.OfDouble numbers, int count) {
    return DoubleStream.generate(numbers::nextDouble).limit(count).toArray();
  }

  private static Entries entries(PrimitiveIterator.OfDouble numbers, int count) {
    var entries = new Entries(new int[count], new int[count], new double[count]);
    for (int k = 0; k < count; k++) {
      entries.rows[k] = (int) numbers.nextDouble();
      entries.columns[k] = (int) numbers.nextDouble();
      entries.values[k] = numbers.nextDouble();
    }
    return entries;
  }

  /** Built from the entries, as a reader of QPS files builds it. */
  public Problem problem() {
    var rows = new Triplets();
    for (int k = 0; k < a.values.length; k++) {
      rows.add(a.rows[k], a.columns[k], a.values[k]);
    }
    return minimize(quadratic(c.length, q.rows, q.columns, q.values, c))
        .subjectTo(new Slabs(rows.toRows(lo.length, c.length), lo, hi));
  }

  /** Whether x has the minimum to 1e-6 and is within 1e-7·max(1, ‖x‖∞) of every row's set. */
  public boolean isSolvedBy(double[] x) {
    double value = Vectors.dot(c, x) + Vectors.dot(x, q.times(x, x.length)) / 2;
    boolean solved = Math.abs(value - minimum) <= 1e-6 * Math.max(1, Math.abs(minimum));
    double[] t = a.times(x, lo.length);
    double[] squares = new double[lo.length];
    for (int k = 0; k < a.values.length; k++) {
      squares[a.rows[k]] += a.values[k] * a.values[k];
    }
    for (int j = 0; j < lo.length; j++) {
      solved &=
          Math.max(t[j] - hi[j], lo[j] - t[j])
              <= 1e-7 * Math.max(1, Vectors.largest(x)) * Math.sqrt(squares[j]);
    }
    return solved;
  }
}
