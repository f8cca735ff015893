package org.penaltylab.solvers;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import java.util.zip.GZIPInputStream;
import org.penaltylab.linalg.Vectors;

/** A Maros–Mészáros problem: minimise ½xᵀQx + cᵀx with lo ≤ Ax ≤ hi. */
@SuppressWarnings("ArrayRecordComponent")
public record QpFile(
    String name, double[][] q, double[] c, double[][] a, double[] lo, double[] hi, double minimum) {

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
    double[][] q = matrix(numbers, d, d, (int) head[2]);
    double[][] a = matrix(numbers, m, d, (int) head[3]);
    return new QpFile(
        file.getFileName().toString().replace(".txt.gz", ""), q, c, a, lo, hi, head[4]);
  }

  private static double[] take(PrimitiveIterator.OfDouble numbers, int count) {
    return DoubleStream.generate(numbers::nextDouble).limit(count).toArray();
  }

  private static double[][] matrix(
      PrimitiveIterator.OfDouble numbers, int rows, int columns, int entries) {
    double[][] matrix = new double[rows][columns];
    for (int k = 0; k < entries; k++) {
      double[] entry = take(numbers, 3);
      matrix[(int) entry[0]][(int) entry[1]] += entry[2];
    }
    return matrix;
  }

  /** Whether x has the minimum to 1e-6 and is within 1e-7·max(1, ‖x‖∞) of every row's set. */
  public boolean isSolvedBy(double[] x) {
    double value = Vectors.dot(c, x);
    for (int i = 0; i < x.length; i++) {
      value += x[i] * Vectors.dot(q[i], x) / 2;
    }
    boolean solved = Math.abs(value - minimum) <= 1e-6 * Math.max(1, Math.abs(minimum));
    for (int j = 0; j < a.length; j++) {
      double t = Vectors.dot(a[j], x);
      solved &=
          Math.max(t - hi[j], lo[j] - t)
              <= 1e-7 * Math.max(1, Vectors.largest(x)) * Vectors.norm(a[j]);
    }
    return solved;
  }
}
