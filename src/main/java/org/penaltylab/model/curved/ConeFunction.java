package org.penaltylab.model.curved;

import java.util.Arrays;
import java.util.Optional;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Quadratic;
import org.penaltylab.work.Require;

/** g(x) = ‖Ax + b‖ − cᵀx − d. Where Ax + b = 0 its gradient is taken as −c. */
final class ConeFunction extends Objective {
  private final Rows a;
  private final double[] b;
  private final double[] c;
  private final double d;

  ConeFunction(double[][] a, double[] b, double[] c, double d) {
    this.a = Rows.copyOf(a, "A");
    this.b = Require.vector(b, this.a.count(), "b");
    this.c = Require.vector(c, this.a.columns(), "c");
    this.d = Require.finite(d, "d");
  }

  /** cᵀx + d. */
  double rightSide(double[] x) {
    return Vectors.dot(c, x) + d;
  }

  /** c. */
  double[] rightSlope() {
    return c.clone();
  }

  /** ½‖Ax + b‖² − ½(cᵀx + d)², without the entries that cancel to rounding. */
  Quadratic squared() {
    int size = c.length;
    double rounding = 2 * Math.sqrt(1.0 + b.length) * Vectors.EPSILON;
    // Column i of [A b], so that the last row of the product is the linear term and the constant.
    double[][] columns = new double[size + 1][b.length];
    for (int j = 0; j < b.length; j++) {
      for (int k = a.start(j); k < a.start(j + 1); k++) {
        columns[a.columnAt(j, k)][j] = a.valueAt(k);
      }
    }
    columns[size] = b;
    var matrix = new RowsBuilder();
    double[] row = new double[size + 1];
    for (int i = 0; i <= size; i++) {
      for (int j = 0; j <= size; j++) {
        double right = (i < size ? c[i] : d) * (j < size ? c[j] : d);
        double entry = Vectors.dot(columns[i], columns[j]) - right;
        row[j] = Math.abs(entry) <= rounding * Math.abs(right) ? 0 : entry;
      }
      if (i < size) {
        matrix.addRow(Arrays.copyOf(row, size));
      }
    }
    return new Quadratic(matrix.build(size), Arrays.copyOf(row, size), row[size] / 2);
  }

  @Override
  public int dimension() {
    return c.length;
  }

  @Override
  protected String describe() {
    return "‖Ax + b‖ − cᵀx − d";
  }

  private double[] inner(double[] x) {
    return Vectors.along(a.times(x), 1, b);
  }

  @Override
  public double value(double[] x) {
    return Vectors.norm(inner(x)) - rightSide(x);
  }

  @Override
  public void gradient(double[] x, double[] out) {
    double[] inner = inner(x);
    double length = Vectors.norm(inner);
    for (int i = 0; i < c.length; i++) {
      out[i] = -c[i];
    }
    for (int j = 0; j < inner.length && length > 0; j++) {
      a.addTo(j, inner[j] / length, out);
    }
  }

  @Override
  public Optional<Curvature> hessian(double[] x) {
    var sum = new Curvature(c.length);
    double length = Vectors.norm(inner(x));
    if (length > 0) {
      double[] weights = new double[b.length];
      Arrays.fill(weights, 1 / length);
      sum.addGram(a, weights);
      sum.addOuter(-1 / length, Vectors.along(gradient(x), 1, c));
    }
    return Optional.of(sum);
  }

  @Override
  public boolean isDifferentiable() {
    return false;
  }

  @Override
  public Convexity convexity() {
    return Convexity.CONVEX;
  }
}
