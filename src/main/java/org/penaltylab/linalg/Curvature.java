package org.penaltylab.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.penaltylab.work.Memory;

/**
 * A symmetric matrix kept as a sum of terms, so that it can be multiplied without being formed.
 * Objectives and sets add their Hessians to it. It keeps the arrays that it is given.
 */
public final class Curvature {
  /** Σ wᵢaᵢaᵢᵀ with wᵢ ≥ 0. */
  @SuppressWarnings("ArrayRecordComponent")
  record Gram(Rows rows, double[] weights) {
    Gram compacted() {
      double[] used = Arrays.stream(weights).filter(weight -> weight != 0).toArray();
      return used.length == weights.length ? this : new Gram(rows.select(weights), used);
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Outer(double weight, double[] vector) {}

  final double[] diagonalTerm;
  final List<Gram> grams = new ArrayList<>();
  final List<Rows> matrices = new ArrayList<>();
  private final List<Outer> outers = new ArrayList<>();
  private final List<UnaryOperator<double[]>> operators = new ArrayList<>();

  /** The zero matrix. */
  public Curvature(int size) {
    diagonalTerm = new double[size];
  }

  public int size() {
    return diagonalTerm.length;
  }

  /** Adds value·I. */
  public void addIdentity(double value) {
    for (int i = 0; i < diagonalTerm.length; i++) {
      diagonalTerm[i] += value;
    }
  }

  public void addDiagonal(int index, double value) {
    diagonalTerm[index] += value;
  }

  /** Adds Σ wᵢaᵢaᵢᵀ; no weight may be negative. */
  public void addGram(Rows rows, double[] weights) {
    grams.add(new Gram(rows, weights));
  }

  /** Adds a symmetric matrix with both triangles stored. */
  public void addMatrix(Rows symmetric) {
    matrices.add(symmetric);
  }

  /** Adds weight·vvᵀ, for a weight of either sign. */
  public void addOuter(double weight, double[] vector) {
    outers.add(new Outer(weight, vector));
  }

  /** Adds a matrix known only by its products. */
  public void addOperator(UnaryOperator<double[]> product) {
    operators.add(product);
  }

  /** Adds all terms of another sum. */
  public void add(Curvature other) {
    Vectors.addScaled(1, other.diagonalTerm, diagonalTerm);
    grams.addAll(other.grams);
    matrices.addAll(other.matrices);
    outers.addAll(other.outers);
    operators.addAll(other.operators);
  }

  /** Whether the sum has only terms whose zeros are known. */
  public boolean isStructured() {
    return outers.isEmpty() && operators.isEmpty();
  }

  /** About how many operations a product takes. */
  double productCost() {
    double cost = size() * (1 + 2.0 * outers.size() + 50.0 * operators.size());
    for (Gram gram : grams) {
      cost += 2.0 * gram.rows().entries();
    }
    for (Rows matrix : matrices) {
      cost += matrix.entries();
    }
    return cost;
  }

  /** Whether it has terms Σ wᵢaᵢaᵢᵀ, which know more digits than their sum can hold. */
  public boolean hasGramTerms() {
    return !grams.isEmpty();
  }

  /** Whether the matrix stays definite without this share of its diagonal. O(size³). */
  public boolean staysDefiniteWithout(double share) {
    double[] upper = upperTriangle();
    for (int i = 0; i < size(); i++) {
      // A variable that the matrix does not see makes nothing ill-conditioned.
      upper[i * size() + i] = upper[i * size() + i] == 0 ? 1 : upper[i * size() + i] * (1 - share);
    }
    return DenseCholesky.invert(upper, size()).isPresent();
  }

  public boolean isDiagonal() {
    return isStructured() && grams.isEmpty() && matrices.isEmpty();
  }

  /** The same matrix without the rows of weight 0, for many products. */
  Curvature compacted() {
    var compact = new Curvature(size());
    compact.add(this);
    compact.grams.replaceAll(Gram::compacted);
    compact.grams.removeIf(gram -> gram.rows().count() == 0);
    return compact;
  }

  /** factor·DHD, for a sum of terms whose zeros are known and the diagonal D. */
  public Curvature scaled(double factor, double[] diagonal) {
    var scaled = new Curvature(size());
    Arrays.setAll(scaled.diagonalTerm, i -> factor * diagonalTerm[i] * diagonal[i] * diagonal[i]);
    matrices.forEach(
        matrix ->
            scaled.addMatrix(
                matrix.scaled(Vectors.along(new double[size()], factor, diagonal), diagonal)));
    for (Gram gram : grams) {
      double[] ones = new double[gram.rows().count()];
      Arrays.fill(ones, 1);
      scaled.addGram(
          gram.rows().scaled(ones, diagonal),
          Vectors.along(new double[ones.length], factor, gram.weights()));
    }
    return scaled;
  }

  /** Hv. */
  public double[] times(double[] v) {
    double[] result = new double[v.length];
    for (int i = 0; i < v.length; i++) {
      result[i] = diagonalTerm[i] * v[i];
    }
    for (Gram gram : grams) {
      gram.rows().addGramProduct(gram.weights(), v, result);
    }
    matrices.forEach(matrix -> Vectors.addScaled(1, matrix.times(v), result));
    for (Outer outer : outers) {
      Vectors.addScaled(outer.weight() * Vectors.dot(outer.vector(), v), outer.vector(), result);
    }
    operators.forEach(operator -> Vectors.addScaled(1, operator.apply(v), result));
    return result;
  }

  /** |H||v| with each term in absolute value: the size of what cancels in Hv. */
  public double[] timesAbsolute(double[] v) {
    double[] sizes = Vectors.absolute(v);
    double[] result = new double[v.length];
    for (int i = 0; i < v.length; i++) {
      result[i] = Math.abs(diagonalTerm[i]) * sizes[i];
    }
    for (Gram gram : grams) {
      for (int i = 0; i < gram.rows().count(); i++) {
        gram.rows().addAbsolute(i, gram.weights()[i] * gram.rows().absoluteDot(i, sizes), result);
      }
    }
    for (Rows matrix : matrices) {
      for (int i = 0; i < v.length; i++) {
        result[i] += matrix.absoluteDot(i, sizes);
      }
    }
    for (Outer outer : outers) {
      double[] vector = Vectors.absolute(outer.vector());
      Vectors.addScaled(Math.abs(outer.weight()) * Vectors.dot(vector, sizes), vector, result);
    }
    operators.forEach(
        operator -> Vectors.addScaled(1, Vectors.absolute(operator.apply(v)), result));
    return result;
  }

  /** The diagonal, without the terms known only by their products. */
  public double[] diagonal() {
    double[] result = diagonalTerm.clone();
    for (Gram gram : grams) {
      Rows rows = gram.rows();
      for (int i = 0; i < rows.count(); i++) {
        double weight = gram.weights()[i];
        for (int k = rows.start(i), end = rows.start(i + 1); k < end && weight != 0; k++) {
          result[rows.columnAt(i, k)] += weight * rows.values[k] * rows.values[k];
        }
      }
    }
    for (Rows matrix : matrices) {
      for (int i = 0; i < result.length; i++) {
        for (int k = matrix.start(i); k < matrix.start(i + 1); k++) {
          result[i] += matrix.columnAt(i, k) == i ? matrix.values[k] : 0;
        }
      }
    }
    for (Outer outer : outers) {
      for (int i = 0; i < result.length; i++) {
        result[i] += outer.weight() * outer.vector()[i] * outer.vector()[i];
      }
    }
    return result;
  }

  /** The matrix row by row; only its upper triangle is meaningful. */
  double[] upperTriangle() {
    int size = size();
    double[] upper = new double[Memory.requireDoubles((double) size * size, "A dense Hessian")];
    addTo(upper);
    return upper;
  }

  /** Adds the matrix to an upper triangle. */
  void addTo(double[] upper) {
    int size = size();
    grams.forEach(gram -> gram.rows().addGram(gram.weights(), upper));
    for (int i = 0; i < size; i++) {
      upper[i * size + i] += diagonalTerm[i];
      for (Rows matrix : matrices) {
        for (int k = matrix.start(i); k < matrix.start(i + 1); k++) {
          upper[i * size + matrix.columnAt(i, k)] += matrix.values[k];
        }
      }
      for (Outer outer : outers) {
        double scaled = outer.weight() * outer.vector()[i];
        for (int j = i; j < size && scaled != 0; j++) {
          upper[i * size + j] += scaled * outer.vector()[j];
        }
      }
      addOperatorColumn(i, upper);
    }
  }

  /** A product by differences is not quite symmetric, so both triangles contribute half. */
  private void addOperatorColumn(int column, double[] upper) {
    int size = size();
    for (UnaryOperator<double[]> operator : operators) {
      double[] unit = new double[size];
      unit[column] = 1;
      double[] product = operator.apply(unit);
      for (int i = 0; i < size; i++) {
        upper[Math.min(i, column) * size + Math.max(i, column)] +=
            i == column ? product[i] : product[i] / 2;
      }
    }
  }
}
