package org.penaltylab.linalg;

import org.penaltylab.work.Memory;
import org.penaltylab.work.Require;

/** One number for each pair of points, in the order (0,1), (0,2), …, (1,2), …. */
public final class Pairs {
  private Pairs() {}

  /** The Euclidean distances between the rows. */
  public static double[] distances(double[][] points) {
    Require.rectangular(points, "points");
    int n = points.length;
    double[] distances = new double[Memory.requireDoubles(n * (n - 1.0) / 2, "Their distances")];
    for (int i = 0, k = 0; i < n; i++) {
      double[] point = Require.vector(points[i], "points[" + i + "]");
      for (int j = i + 1; j < n; j++) {
        distances[k++] = Vectors.distance(point, points[j]);
      }
    }
    return distances;
  }

  /** The symmetric matrix with a zero diagonal. */
  public static double[][] matrix(double[] pairs) {
    int count = Require.present(pairs, "distances").length;
    int n = (int) Math.round((1 + Math.sqrt(1 + 8.0 * count)) / 2);
    if (n * (n - 1L) / 2 != count) {
      throw new IllegalArgumentException(
          "n points have n(n − 1)/2 distances, and no n gives " + count + ".");
    }
    double[][] matrix = new double[n][n];
    for (int i = 0, k = 0; i < n; i++) {
      for (int j = i + 1; j < n; j++) {
        matrix[i][j] = pairs[k];
        matrix[j][i] = pairs[k++];
      }
    }
    return matrix;
  }
}
