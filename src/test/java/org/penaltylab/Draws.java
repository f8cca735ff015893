package org.penaltylab;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.penaltylab.linalg.Vectors;

/** Seeded random vectors and matrices for property tests. */
public final class Draws {
  private final UniformRandomProvider random;

  public Draws(long seed) {
    random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
  }

  public static double[] vec(double... entries) {
    return entries;
  }

  public double between(double lo, double hi) {
    return random.nextDouble(lo, hi);
  }

  public int upTo(int most) {
    return 1 + random.nextInt(most);
  }

  public double[] vector(int length, double size) {
    return random.doubles(length, -size, size).toArray();
  }

  public double[][] matrix(int rows, int columns) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, i -> vector(columns, 1));
    return matrix;
  }

  /** BBᵀ + shift·I. */
  public double[][] definite(int size, double shift) {
    double[][] b = matrix(size, size);
    double[][] q = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        q[i][j] = Vectors.dot(b[i], b[j]) + (i == j ? shift : 0);
      }
    }
    return q;
  }
}
