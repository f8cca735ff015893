package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.Draws.vec;
import static org.penaltylab.PenaltyLab.atMostNonzeros;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.hyperplane;
import static org.penaltylab.PenaltyLab.integerLevels;
import static org.penaltylab.PenaltyLab.levels;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.nonconvexSet;
import static org.penaltylab.PenaltyLab.quadratic;
import static org.penaltylab.PenaltyLab.union;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;

class NonconvexSetsTest {
  private static double[] project(Constraints set, double... x) {
    return minimize(distanceTo(x)).subjectTo(set).project(x);
  }

  @Test
  void tiesFollowTheStatedRules() {
    assertThat(project(union(hyperplane(vec(1), 1), hyperplane(vec(1), -1)), 0)).containsExactly(1);
    assertThat(project(integerLevels(vec(1)), 2.5)).containsExactly(2);
    assertThat(project(levels(vec(1), 7, 3), 5)).containsExactly(3);
    assertThat(project(atMostNonzeros(3, 1, 1, 2), 9, -4, 4)).containsExactly(9, -4, 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aLatticeMatchesTryingEveryPoint(int seed) {
    var draws = new Draws(seed);
    Problem free = minimize(quadratic(draws.definite(2, 0.3), draws.vector(2, 3)));
    Problem problem =
        free.subjectTo(
            integerLevels(vec(1, 0)), integerLevels(vec(0, 1)), halfSpace(vec(1, 2), 1.5));
    double least = Double.POSITIVE_INFINITY;
    for (int x = -30; x <= 30; x++) {
      for (int y = -30; y <= 30 && x + 2 * y <= 1; y++) {
        least = Math.min(least, problem.f(x, y));
      }
    }
    Solution solution = problem.solve();
    assertThat(solution.scope()).isEqualTo(Scope.GLOBAL);
    assertThat(solution.objective()).isCloseTo(least, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 3, 100})
  void noPointOfAGridBeatsThePenalisedMinimiser(double lambda) {
    Penalized penalized =
        minimize("(x - 0.4)^2 + 2(y - 0.3)^2 + x y")
            .subjectTo(
                union(ball(vec(2, 0), 0.5), ball(vec(-1, 1), 0.5)), levels(vec(1, 1), -1, 0, 2))
            .penalized(lambda);
    Solution solution = penalized.solve();
    assertThat(solution.scope()).isEqualTo(Scope.GLOBAL);
    double least =
        IntStream.range(0, 300 * 300)
            .mapToDouble(
                k -> penalized.value(-3 + 0.02 * Math.floorDiv(k, 300), -3 + 0.02 * (k % 300)))
            .min()
            .orElseThrow();
    assertThat(penalized.value(solution.x())).isBetween(least - 0.01, least);
  }

  @Test
  void sparsityFindsTheBestSupport() {
    var draws = new Draws(4);
    double[][] q = draws.definite(6, 0.05);
    double[] c = draws.vector(6, 2);
    double least = 0;
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < i; j++) {
        double determinant = q[i][i] * q[j][j] - q[i][j] * q[i][j];
        double form = c[i] * c[i] * q[j][j] - 2 * c[i] * c[j] * q[i][j] + c[j] * c[j] * q[i][i];
        least = Math.min(least, -form / determinant / 2);
      }
    }
    Solution solution = minimize(quadratic(q, c)).subjectTo(atMostNonzeros(6, 2)).solve();
    assertThat(solution.scope()).isEqualTo(Scope.GLOBAL);
    assertThat(solution.objective()).isCloseTo(least, within(1e-12));
  }

  @Test
  void tooManyPiecesGiveOnlyALocalMinimiser() {
    var draws = new Draws(4);
    Solution solution =
        minimize(quadratic(draws.definite(80, 0.05), draws.vector(80, 2)))
            .subjectTo(atMostNonzeros(80, 20))
            .solve();
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.scope()).isEqualTo(Scope.LOCAL);
    assertThat(solution.message()).contains("local");
  }

  @Test
  void theIntegersMeetTheirMultiplesOfRootTwoOnlyAtZero() {
    Problem problem =
        minimize("(x - 7.3)^2")
            .subjectTo(integerLevels(vec(1)), integerLevels(vec(Math.sqrt(0.5))));
    assertThat(problem.solve().x()).containsExactly(vec(0), within(1e-12));
  }

  @Test
  void piecesThatNeverMeetAreInfeasible() {
    Solution solution =
        minimize("x^2").subjectTo(integerLevels(vec(1))).subjectTo("0.2 <= x <= 0.8").solve();
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.conflict()).containsExactly(0L, 1L);
  }

  @Test
  void anUnboundedRelaxationDoesNotMakeTheProblemUnbounded() {
    Solution solution =
        minimize("x + y").subjectTo(union(ball(vec(0, 0), 1), ball(vec(-3, 0), 1))).solve();
    assertThat(solution.x())
        .containsExactly(vec(-3 - Math.sqrt(0.5), -Math.sqrt(0.5)), within(1e-12));
  }

  @Test
  void aUsersCircleIsSearched() {
    Constraints circle =
        nonconvexSet(
            2,
            x ->
                Vectors.norm(x) == 0
                    ? vec(1, 0)
                    : Vectors.along(vec(0, 0), 1 / Vectors.norm(x), x));
    Solution solution =
        minimize("(x - 0.3)^2 + (y - 0.4)^2").subjectTo(circle).searchIn(-2, 2).solve();
    assertThat(solution.scope()).isEqualTo(Scope.SEARCHED);
    assertThat(solution.x()).containsExactly(vec(0.6, 0.8), within(1e-8));
  }
}
