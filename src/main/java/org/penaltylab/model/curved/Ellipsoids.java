package org.penaltylab.model.curved;

import java.util.Arrays;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Quadratic;
import org.penaltylab.model.sets.EuclideanNorm;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/** The quadrics that are given by a centre and a size. */
public final class Ellipsoids {
  private Ellipsoids() {}

  /** {x : ‖x − c‖ = r}. */
  public static Constraints sphere(double[] centre, double radius) {
    var norm = new EuclideanNorm(centre);
    double[] ones = new double[centre.length];
    Arrays.fill(ones, 1);
    double squared = Require.nonNegative(radius, "The radius r") == 0 ? 0 : square(radius, "r");
    return QuadricSet.of(sumOfSquares(ones), centre, squared, squared)
        .orElseThrow()
        .writtenAs(new ConstraintFunction(norm, radius, radius))
        .named(
            "the sphere of radius " + Numbers.text(radius, 6) + " about " + Numbers.text(centre));
  }

  /** {x : Σ (xᵢ − cᵢ)²/aᵢ² ≤ 1}. */
  public static Constraints alongAxes(double[] centre, double[] semiAxes) {
    double[] weights =
        Require.vector(semiAxes, Require.vector(centre, "centre").length, "semiAxes");
    for (int i = 0; i < weights.length; i++) {
      weights[i] = 1 / square(semiAxes[i], "semiAxes[" + i + "]");
    }
    return solid(sumOfSquares(weights), centre)
        .named(
            "the ellipsoid with semi-axes "
                + Numbers.text(semiAxes)
                + " about "
                + Numbers.text(centre));
  }

  /** {x : (x − c)ᵀP(x − c) ≤ 1}, for a positive semidefinite P. */
  public static Constraints ofMatrix(double[] centre, double[][] p) {
    int size = Require.vector(centre, "centre").length;
    if (Require.rectangular(p, "P") != size || p.length != size) {
      throw new IllegalArgumentException(
          "P has %s rows of length %s, but the centre has length %s."
              .formatted(p.length, p[0].length, size));
    }
    double[][] twice = new double[size][];
    Arrays.setAll(
        twice, i -> Arrays.stream(Require.vector(p[i], "P[" + i + "]")).map(a -> 2 * a).toArray());
    QuadricSet set = solid(new Quadratic(twice, new double[size], 0), centre);
    if (!set.isConvex()) {
      throw new IllegalArgumentException(
          "P has a negative eigenvalue, so the set is no ellipsoid. Use quadric(Q, c, lo, hi).");
    }
    return set.named("the ellipsoid about " + Numbers.text(centre));
  }

  private static QuadricSet solid(Quadratic g, double[] centre) {
    return QuadricSet.of(g, centre, Double.NEGATIVE_INFINITY, 1).orElseThrow();
  }

  private static double square(double length, String name) {
    if (Require.positive(length, name) < 1e-75 || length > 1e75) {
      throw new IllegalArgumentException(
          name + " is " + length + ", but must lie between 1e-75 and 1e75. Rescale the variables.");
    }
    return length * length;
  }

  private static Quadratic sumOfSquares(double[] weights) {
    var matrix = new RowsBuilder();
    for (int i = 0; i < weights.length; i++) {
      matrix.add(i, 2 * weights[i]);
      matrix.endRow();
    }
    return new Quadratic(matrix.build(weights.length), new double[weights.length], 0);
  }
}
