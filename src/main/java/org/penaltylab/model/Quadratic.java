package org.penaltylab.model;

import java.util.Optional;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Definiteness;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Spectrum;
import org.penaltylab.linalg.Triplets;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Require;

/** f(x) = ½xᵀQx + cᵀx + k. A value or gradient costs the nonzeros of Q. */
public final class Quadratic extends Objective {
  private final Rows matrix;
  private final double[] linear;
  private final double constant;
  private final Lazy<Spectrum> spectrum = new Lazy<>(() -> Spectrum.of(curvature()));
  private final Lazy<Convexity> convexity = new Lazy<>(this::decideConvexity);

  /** Only the symmetric part of {@code q} counts, since xᵀQx sees no other. */
  public Quadratic(double[][] q, double[] c, double constant) {
    this(symmetricPart(q), c, constant);
  }

  /** For a matrix that is symmetric already. */
  public Quadratic(Rows symmetric, double[] c, double constant) {
    this.matrix = symmetric;
    this.linear = Require.vector(c, symmetric.count(), "c");
    this.constant = Require.finite(constant, "The constant term");
  }

  /** From the entries of Q. Those in one place add up, and only the symmetric part counts. */
  public static Quadratic ofEntries(int d, int[] rows, int[] columns, double[] values, double[] c) {
    Require.length(c, Require.dimension(d, "d"), "c");
    int count = Require.present(values, "values").length;
    if (Require.present(rows, "rows").length != count
        || Require.present(columns, "columns").length != count) {
      throw new IllegalArgumentException(
          "rows, columns and values must be equally long, but have %s, %s and %s entries."
              .formatted(rows.length, columns.length, count));
    }
    var entries = new Triplets();
    for (int k = 0; k < count; k++) {
      if (Math.min(rows[k], columns[k]) < 0
          || Math.max(rows[k], columns[k]) >= d
          || !Double.isFinite(values[k])) {
        throw new IllegalArgumentException(
            "Entry %s of Q is %s in row %s and column %s. Values must be finite, and rows and columns run from 0 to %s."
                .formatted(k, values[k], rows[k], columns[k], d - 1));
      }
      entries.addProduct(rows[k], columns[k], values[k]);
    }
    return new Quadratic(entries.toRows(d, d), c, 0);
  }

  private static Rows symmetricPart(double[][] q) {
    int size = Require.rectangular(q, "Q");
    if (q.length != size) {
      throw new IllegalArgumentException(
          "Q must be square, but has " + q.length + " rows of length " + size + ".");
    }
    var builder = new RowsBuilder();
    for (int i = 0; i < size; i++) {
      double[] row = Require.vector(q[i], "Q[" + i + "]");
      for (int j = 0; j < size; j++) {
        builder.add(j, row[j] == q[j][i] ? row[j] : row[j] / 2 + q[j][i] / 2);
      }
      builder.endRow();
    }
    return builder.build(size);
  }

  /** Q. */
  public Rows matrix() {
    return matrix;
  }

  /** A copy of c. */
  public double[] linear() {
    return linear.clone();
  }

  /** k. */
  public double constant() {
    return constant;
  }

  @Override
  public int dimension() {
    return linear.length;
  }

  @Override
  protected String describe() {
    return "½xᵀQx + cᵀx";
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (int i = 0; i < linear.length; i++) {
      sum += x[i] * (matrix.dot(i, x) / 2 + linear[i]);
    }
    return sum + constant;
  }

  @Override
  public void gradient(double[] x, double[] out) {
    for (int i = 0; i < linear.length; i++) {
      out[i] = matrix.dot(i, x) + linear[i];
    }
  }

  @Override
  public Optional<Curvature> hessian(double[] x) {
    return Optional.of(curvature());
  }

  private Curvature curvature() {
    var sum = new Curvature(dimension());
    sum.addMatrix(matrix);
    return sum;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public Convexity convexity() {
    return convexity.get();
  }

  private Convexity decideConvexity() {
    return Definiteness.isSemidefinite(curvature())
        .map(semidefinite -> semidefinite ? Convexity.CONVEX : Convexity.NONCONVEX)
        .orElse(Convexity.UNKNOWN);
  }

  @Override
  public Optional<Known> smoothness() {
    Spectrum ends = spectrum.get();
    double smallest = convexity() == Convexity.CONVEX ? 0 : ends.smallest();
    return Optional.of(new Known(Math.max(ends.largest(), -smallest), ends.exact()));
  }

  @Override
  public Optional<Known> strongConvexity() {
    return convexity() == Convexity.CONVEX
        ? Optional.of(new Known(Math.max(0, spectrum.get().smallest()), spectrum.get().exact()))
        : Optional.empty();
  }

  @Override
  public Optional<Known> lowerBound() {
    return convexity() == Convexity.CONVEX && Vectors.largest(linear) == 0
        ? Optional.of(new Known(constant, true))
        : Optional.empty();
  }

  @Override
  public Objective l2(double weight) {
    Require.nonNegative(weight, "The l2 weight");
    if (convexity() == Convexity.CONVEX) {
      return super.l2(weight);
    }
    // The sum may be convex though f is not, which only its own matrix can tell.
    var entries = new Triplets();
    entries.addAll(matrix);
    for (int i = 0; i < dimension(); i++) {
      entries.add(i, i, weight);
    }
    return new Quadratic(entries.toRows(dimension(), dimension()), linear, constant);
  }
}
