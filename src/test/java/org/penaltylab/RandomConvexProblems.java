package org.penaltylab;

import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.hyperplane;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.quadratic;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.penaltylab.linalg.Vectors;

/** Seeded convex quadratics over half-spaces, hyperplanes and balls that share a point. */
final class RandomConvexProblems {
  private RandomConvexProblems() {}

  /** A third of the objectives are singular, and the scale of f spans four decades. */
  static Problem of(int seed) {
    var random = new Random(seed * 7919L);
    int dimension = 2 + random.nextInt(5);
    int rank = seed % 3 == 0 ? dimension - 1 : dimension + 1;
    double scale = Math.pow(10, random.nextInt(5) - 2);
    double[][] q = new double[dimension][dimension];
    double[] c = new double[dimension];
    for (int k = 0; k < rank; k++) {
      double[] row = gaussian(random, dimension);
      for (int i = 0; i < dimension; i++) {
        Vectors.addScaled(scale * row[i], row, q[i]);
      }
      Vectors.addScaled(4 * scale * random.nextGaussian(), row, c);
    }
    Problem problem = minimize(quadratic(q, c));
    double[] shared = gaussian(random, dimension);
    for (int j = random.nextInt(8); j >= 0; j--) {
      double[] a = gaussian(random, dimension);
      double slack = 0.05 + random.nextDouble();
      problem =
          problem.subjectTo(
              switch (random.nextInt(4)) {
                case 0 -> hyperplane(a, Vectors.dot(a, shared));
                case 1 -> ball(Vectors.along(shared, 1, a), Vectors.norm(a) + slack);
                default -> halfSpace(a, Vectors.dot(a, shared) + slack);
              });
    }
    return problem;
  }

  private static double[] gaussian(Random random, int dimension) {
    return DoubleStream.generate(random::nextGaussian).limit(dimension).toArray();
  }
}
