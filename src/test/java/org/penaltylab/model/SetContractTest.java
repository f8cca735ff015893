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
        new Sparsity(D, 2, new int[] {0, 2, 3, 5}));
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

  static Stream<Constraints> curved() {
    return all().filter(set -> set instanceof SimpleSet && set.isConvex());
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
