package org.penaltylab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.Draws.vec;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.Draws;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.curved.AffineSpace;
import org.penaltylab.model.curved.Ellipsoids;
import org.penaltylab.model.curved.QuadricSet;
import org.penaltylab.model.curved.SecondOrderCone;
import org.penaltylab.model.curved.SemidefiniteCone;
import org.penaltylab.model.curved.SmoothSet;
import org.penaltylab.model.curved.SmoothSetTest;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.model.sets.Box;
import org.penaltylab.model.sets.Cylinder;
import org.penaltylab.model.sets.L1Ball;
import org.penaltylab.model.sets.Levels;
import org.penaltylab.model.sets.RandomSlabs;
import org.penaltylab.model.sets.Simplex;
import org.penaltylab.model.sets.Sparsity;

/** The laws that every set obeys. A new set needs only a line in {@link #all}. */
class SetContractTest {
  private static final int D = 6;

  static Stream<Constraints> all() {
    var draws = new Draws(1);
    double inf = Double.POSITIVE_INFINITY;
    return Stream.of(
        Slabs.of(draws.matrix(3, D), vec(-inf, 1, -1), vec(0.5, 1, 2)),
        new Slabs(
            RowsBuilder.sparse(D, new int[][] {{4, 1}, {}}, new double[][] {{2, -3}, {}}),
            vec(-inf, -inf),
            vec(1, 0)),
        RandomSlabs.draw(4, D, 9),
        new TriangleInequalities(4),
        new RuleFamily(
            3, j -> j == 0 ? new Simplex(D) : Slabs.of(vec(1, 2, 3, 4, 5, (double) j), -1, 1)),
        new Box(vec(-1, -inf, 0, 2, -1, -1), vec(1, 0, inf, 2, 1, 1)),
        new Ball(draws.vector(D, 1), 1.5),
        new L1Ball(draws.vector(D, 1), 2),
        new Simplex(D),
        new UserSet(
            D, x -> Vectors.along(new double[D], 1 / Math.max(1, Vectors.norm(x)), x), true),
        new Union(List.of(new Simplex(D), new Ball(draws.vector(D, 3), 1))),
        Levels.integers(draws.vector(D, 1)),
        Levels.among(draws.vector(D, 1), vec(2, -1, 0.5)),
        new Sparsity(D, 2, new int[] {0, 2, 3, 5}),
        new Cylinder(new Ball(vec(1, -1), 0.5), new int[] {1, 4}, D),
        new Cylinder(quadric(draws.matrix(2, 2), vec(1, 0), 1, 1), new int[] {5, 0}, D),
        quadric(draws.definite(D, 0.1), draws.vector(D, 1), -inf, 1),
        quadric(draws.definite(D, 0.1), draws.vector(D, 1), 20, 20),
        quadric(draws.matrix(D, D), draws.vector(D, 1), -0.5, 0.5),
        Ellipsoids.sphere(draws.vector(D, 1), 4),
        Ellipsoids.alongAxes(draws.vector(D, 1), vec(1, 2, 3, 0.1, 0.5, 1)),
        Ellipsoids.ofMatrix(draws.vector(D, 1), draws.definite(D, 0)),
        cone(draws.matrix(3, D), draws.vector(3, 1), draws.vector(D, 1), 0.5),
        cone(draws.matrix(7, D), draws.vector(7, 1), draws.vector(D, 9), -1),
        cone(draws.matrix(7, D), draws.vector(7, 1), draws.vector(D, 0.01), 3),
        cone(
            new double[][] {{1, 0, 0, 0, 0, 0}, {0, 1, 1, 0, 0, 0}},
            vec(-1, 2),
            vec(1, 0, 0, 0, 0, 0),
            -1),
        new AffineSpace(draws.matrix(3, D), draws.vector(3, 1)),
        new Cylinder(new SemidefiniteCone(2), new int[] {0, 1, 3, 5}, D),
        smooth("x1^4 + x2^4 + exp(x3 - x4) + x5^2 + (x6 - x1)^2", -inf, 3, true),
        new Cylinder(smooth("x2 - sin(x1)", 0, 0, false), new int[] {2, 3}, D));
  }

  private static SimpleSet quadric(double[][] q, double[] c, double lo, double hi) {
    return QuadricSet.of(new Quadratic(q, c, 0), lo, hi).orElseThrow();
  }

  private static SimpleSet cone(double[][] a, double[] b, double[] c, double d) {
    return SecondOrderCone.of(a, b, c, d).orElseThrow();
  }

  private static SimpleSet smooth(String g, double lo, double hi, boolean convex) {
    return new SmoothSet(SmoothSetTest.typed(g), lo, hi, convex);
  }

  private static double[] project(Constraints sets, long j, double[] x) {
    double[] projection = new double[x.length];
    sets.project(j, x, projection);
    return projection;
  }

  @ParameterizedTest
  @MethodSource("all")
  void projectionsAreIdempotentNearestAndFirmlyNonExpansive(Constraints sets) {
    var draws = new Draws(2);
    for (int trial = 0; trial < 300; trial++) {
      long j = trial % sets.count();
      double[] x = draws.vector(D, 3);
      double[] y = Vectors.along(x, 1, draws.vector(D, trial % 2 == 0 ? 3 : 0.1));
      double[] px = project(sets, j, x);
      double[] py = project(sets, j, y);
      assertThat(project(sets, j, px)).containsExactly(px, within(1e-13));
      assertThat(project(sets.member(j), 0, x)).containsExactly(px, within(1e-13));
      assertThat(sets.distance(j, x)).isCloseTo(Vectors.distance(x, px), within(1e-13));
      assertThat(Vectors.distance(x, px)).isLessThanOrEqualTo(Vectors.distance(x, py) + 1e-13);
      if (sets.isConvex()) {
        double[] between = Vectors.difference(px, py);
        assertThat(Vectors.dot(between, between))
            .isLessThanOrEqualTo(Vectors.dot(between, Vectors.difference(x, y)) + 1e-12);
      } else if (sets instanceof PiecewiseSet pieces) {
        assertThat(project(pieces.nearestPiece(x), 0, x)).containsExactly(px, within(1e-13));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void thePenaltyAndItsGradientMatchANaiveSum(Constraints sets) {
    var twice = new Intersection(D, List.of(sets, sets));
    double[] x = new Draws(3).vector(D, 3);
    double h = 0;
    double[] expected = new double[D];
    for (long j = 0; j < sets.count(); j++) {
      double[] residual = Vectors.difference(x, project(sets, j, x));
      h += Vectors.dot(residual, residual) / 2 / (double) sets.count();
      Vectors.addScaled(1.0 / (double) sets.count(), residual, expected);
    }
    double[] gradient = new double[D];
    assertThat(twice.penalty(x, gradient)).isCloseTo(h, within(1e-13));
    assertThat(gradient).containsExactly(expected, within(1e-13));
  }

  static Stream<Constraints> written() {
    return all().filter(set -> set.function(set.count() - 1).isPresent());
  }

  @ParameterizedTest
  @MethodSource("written")
  void aConstraintFunctionDescribesTheSameSet(Constraints sets) {
    var draws = new Draws(6);
    long j = sets.count() - 1;
    List<ConstraintFunction> functions = new ArrayList<>(sets.function(j).stream().toList());
    if (sets instanceof SimpleSet set) {
      set.ownFunction().ifPresent(functions::add);
    }
    for (int trial = 0; trial < 50; trial++) {
      double[] x = draws.vector(D, 3);
      for (ConstraintFunction function : functions) {
        assertThat(function.excess(x) == 0).isEqualTo(sets.distance(j, x) == 0);
        assertThat(function.excess(project(sets, j, x))).isCloseTo(0, within(1e-12));
      }
    }
  }

  static Stream<Constraints> curved() {
    return all().filter(set -> set instanceof SimpleSet && !(set instanceof PiecewiseSet));
  }

  @ParameterizedTest
  @MethodSource("curved")
  void curvatureMatchesDifferencesOfResiduals(SimpleSet set) {
    var draws = new Draws(4);
    for (int trial = 0; trial < 20; trial++) {
      double[] x = draws.vector(D, 3);
      double[] v = draws.vector(D, 1);
      var sum = new Curvature(D);
      set.addCurvature(x, 2e-6, sum);
      double[] difference =
          Vectors.difference(
              set.residual(Vectors.along(x, 1e-6, v)), set.residual(Vectors.along(x, -1e-6, v)));
      assertThat(sum.times(v)).containsExactly(difference, within(1e-12));
    }
  }

  @Test
  void triangleInequalitiesAreTheListedOnesInAnyRange() {
    int points = 9;
    var sets = new TriangleInequalities(points);
    double[] x = new Draws(5).vector(sets.dimension(), 1);
    double[][] distance = new double[points][points];
    for (int i = 0, k = 0; i < points; i++) {
      for (int j = i + 1; j < points; j++) {
        distance[i][j] = x[k++];
      }
    }
    List<Double> expected = new ArrayList<>();
    for (int i = 0; i < points; i++) {
      for (int j = i + 1; j < points; j++) {
        for (int k = j + 1; k < points; k++) {
          double sum = distance[i][j] + distance[i][k] + distance[j][k];
          for (double side : vec(distance[i][j], distance[i][k], distance[j][k])) {
            expected.add((2 * side - sum) / Math.sqrt(3));
          }
        }
      }
    }
    assertThat(sets.count()).isEqualTo(expected.size());
    List<Long> seen = new ArrayList<>();
    Constraints.Scan recorder =
        new Constraints.Scan() {
          @Override
          public double threshold() {
            return -9;
          }

          @Override
          public void accept(long index, double signed) {
            seen.add(index);
            assertThat(signed).isCloseTo(expected.get((int) index), within(1e-14));
            assertThat(sets.dot(index, x)).isCloseTo(signed, within(1e-14));
          }
        };
    for (long from = 0; from < sets.count(); from += 17) {
      sets.scan(from, Math.min(sets.count(), from + 17), x, recorder);
    }
    assertThat(seen).hasSize(expected.size()).isSorted().doesNotHaveDuplicates();
  }
}
