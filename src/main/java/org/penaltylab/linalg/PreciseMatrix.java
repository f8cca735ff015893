package org.penaltylab.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.numbers.core.DD;
import org.penaltylab.work.Interrupts;

/**
 * A dense symmetric matrix in double-double arithmetic, about 32 digits. A Gram matrix squares the
 * condition number of its rows, and so many digits leave it as accurate as their QR factorisation.
 */
public final class PreciseMatrix {
  /** The lower triangle. */
  private final DD[][] entries;

  private PreciseMatrix(DD[][] entries) {
    this.entries = entries;
  }

  /** Forms the sum; only its Gram terms gain digits. It costs {@link #cost}. */
  public static PreciseMatrix of(Curvature sum) {
    int size = sum.size();
    var plain = new Curvature(size);
    plain.add(sum);
    plain.grams.clear();
    double[] upper = plain.upperTriangle();
    DD[][] entries = new DD[size][];
    for (int i = 0; i < size; i++) {
      int row = i;
      entries[i] = new DD[i + 1];
      Arrays.setAll(entries[i], j -> DD.of(upper[j * size + row]));
    }
    var matrix = new PreciseMatrix(entries);
    sum.grams.forEach(gram -> matrix.addGram(gram.rows(), gram.weights()));
    return matrix;
  }

  /** The operations that forming and factoring the sum take. */
  public static double cost(Curvature sum) {
    return Math.pow(sum.size(), 3) / 6
        + sum.grams.stream()
            .mapToDouble(gram -> gram.rows().entries() * gram.rows().rowCost() / 2)
            .sum();
  }

  private void addGram(Rows rows, double[] weights) {
    for (int row = 0; row < rows.count(); row++) {
      Interrupts.check();
      for (int k = rows.start(row); k < rows.start(row + 1) && weights[row] != 0; k++) {
        DD[] target = entries[rows.columnAt(row, k)];
        DD scaled = DD.ofProduct(weights[row], rows.valueAt(k));
        for (int l = rows.start(row); l <= k; l++) {
          int column = rows.columnAt(row, l);
          target[column] = target[column].add(scaled.multiply(rows.valueAt(l)));
        }
      }
    }
  }

  public PreciseMatrix copy() {
    return new PreciseMatrix(Arrays.stream(entries).map(DD[]::clone).toArray(DD[][]::new));
  }

  public int size() {
    return entries.length;
  }

  public double diagonal(int i) {
    return entries[i][i].hi();
  }

  public void addDiagonal(int i, double value) {
    entries[i][i] = entries[i][i].add(value);
  }

  /** Replaces row and column i by a diagonal entry alone. */
  public void isolate(int i, double diagonal) {
    for (int j = 0; j < size(); j++) {
      entries[Math.max(i, j)][Math.min(i, j)] = i == j ? DD.of(diagonal) : DD.ZERO;
    }
  }

  /** Adds weight·vvᵀ. */
  public void addOuter(double weight, double[] v) {
    for (int i = 0; i < v.length; i++) {
      DD scaled = DD.ofProduct(weight, v[i]);
      for (int j = 0; j <= i && v[i] != 0; j++) {
        entries[i][j] = entries[i][j].add(scaled.multiply(v[j]));
      }
    }
  }

  public void add(PreciseMatrix other) {
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j <= i; j++) {
        entries[i][j] = entries[i][j].add(other.entries[i][j]);
      }
    }
  }

  /** The largest entry in the rows that v has a part in, each times that part. */
  public double sizeAlong(double[] v) {
    double largest = 0;
    for (int i = 0; i < v.length; i++) {
      for (int j = 0; j <= i; j++) {
        largest =
            Math.max(
                largest, Math.abs(entries[i][j].hi()) * Math.max(Math.abs(v[i]), Math.abs(v[j])));
      }
    }
    return largest;
  }

  /** vᵀHv. */
  public double form(double[] v) {
    DD sum = DD.ZERO;
    for (int i = 0; i < v.length; i++) {
      DD row = entries[i][i].multiply(v[i]);
      for (int j = 0; j < i; j++) {
        row = row.add(entries[i][j].multiply(2 * v[j]));
      }
      sum = sum.add(row.multiply(v[i]));
    }
    return sum.hi();
  }

  /** The Cholesky factor; empty unless the matrix is positive definite. */
  public Optional<Factor> cholesky() {
    return factor(false);
  }

  /**
   * The factor of the matrix with its diagonal raised, pivot by pivot, until it is definite (the
   * modified Cholesky of Gill and Murray); empty only if an entry is not finite.
   */
  public Optional<Factor> modifiedCholesky() {
    return factor(true);
  }

  private Optional<Factor> factor(boolean modify) {
    int size = size();
    DD[][] lower = copy().entries;
    double[] largest = new double[size];
    for (int i = 0; i < size && modify; i++) {
      for (int j = 0; j < size; j++) {
        largest[i] = Math.max(largest[i], Math.abs(entries[Math.max(i, j)][Math.min(i, j)].hi()));
      }
    }
    for (int j = 0; j < size; j++) {
      Interrupts.check();
      double least = 0;
      for (int i = j; i < size; i++) {
        lower[i][j] = lower[i][j].subtract(dot(lower[i], lower[j], j));
        least = modify ? Math.max(least, lower[i][j].hi() / largest[i] * lower[i][j].hi()) : 0;
      }
      DD pivot = lower[j][j];
      if (modify) {
        least = Math.max(least, Vectors.EPSILON * largest[j]);
        pivot = pivot.abs().hi() < least ? DD.of(least) : pivot.abs();
      }
      if (!(pivot.hi() > 0) || !pivot.isFinite()) {
        return Optional.empty();
      }
      lower[j][j] = pivot.sqrt();
      for (int i = j + 1; i < size; i++) {
        lower[i][j] = lower[i][j].divide(lower[j][j]);
      }
    }
    return Optional.of(new Factor(lower));
  }

  static DD dot(DD[] a, DD[] b, int length) {
    DD sum = DD.ZERO;
    for (int k = 0; k < length; k++) {
      sum = a[k].hi() == 0 ? sum : sum.add(a[k].multiply(b[k]));
    }
    return sum;
  }

  /** L, for the matrix LLᵀ. */
  public static final class Factor {
    private final DD[][] lower;

    private Factor(DD[][] lower) {
      this.lower = lower;
    }

    /** L⁻¹b, followed by zeros up to the given length. */
    DD[] forward(double[] b, int length) {
      DD[] u = new DD[length];
      Arrays.fill(u, DD.ZERO);
      for (int i = 0; i < lower.length; i++) {
        u[i] = dot(u, lower[i], i).negate().add(b[i]).divide(lower[i][i]);
      }
      return u;
    }

    /** L⁻ᵀ times the first entries of u. */
    DD[] backward(DD[] u) {
      DD[] x = Arrays.copyOf(u, lower.length);
      for (int i = lower.length - 1; i >= 0; i--) {
        x[i] = x[i].divide(lower[i][i]);
        for (int j = 0; j < i; j++) {
          x[j] = x[j].subtract(lower[i][j].multiply(x[i]));
        }
      }
      return x;
    }
  }
}
