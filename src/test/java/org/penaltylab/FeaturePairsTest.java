package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.exactPenalty;
import static org.penaltylab.PenaltyLab.minimize;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.solvers.Status;

/**
 * Each kind of objective beside each kind of set, against a grid, through the calls that follow a
 * solve.
 */
class FeaturePairsTest {
  private static final List<String> OBJECTIVES =
      List.of(
          "x + 2y",
          "(x - 3)^2 + (y - 2)^2",
          "abs(x - 3) + max(y, x/2) + (y - 1)^2",
          "x log(x) + abs(y - 4) + x^2 y",
          "-min(x, 2y) + x^2/4",
          "sqrt(x) + (y - 3)^2");

  private static final List<String> SETS =
      List.of(
          "x + y <= 2",
          "x - y = 0.5",
          "(x - 1)^2 + (y - 1)^2 <= 0.5",
          "x y >= 1",
          "y >= exp(x - 1)",
          "abs(x - 1) + abs(y - 1) <= 0.5",
          "x <= 1 or y <= 1",
          "x + y in Z");

  static Stream<Arguments> pairs() {
    return OBJECTIVES.stream().flatMap(f -> SETS.stream().map(set -> Arguments.of(f, set)));
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void noFeasiblePointOfAGridIsLowerAndNoAnswerContradictsAnother(String f, String set) {
    Problem problem = minimize(f).subjectTo(set, "0.25 <= x <= 2", "0.25 <= y <= 2");
    Solution best = problem.solve();
    assertThat(best.status()).as("%s", best).isEqualTo(Status.CONVERGED);
    assertThat(best.isProved()).as("%s", best).isTrue();
    assertThat(problem.h(best.x())).isLessThan(1e-24);
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < 15 * 15; k++) {
      double[] x = {0.25 + (k % 15) / 8.0, 0.25 + Math.floorDiv(k, 15) / 8.0};
      least = problem.h(x) < 1e-28 ? Math.min(least, problem.f(x)) : least;
    }
    assertThat(least).isFinite().isGreaterThan(best.objective() - 1e-12);
    assertThat(best.kkt().columnNames()).contains("multiplier");

    Penalized soft = problem.locally().startingAt(best.x()).penalized(100);
    Solution near = soft.solve();
    assertThat(near.status()).as("%s", near).isEqualTo(Status.CONVERGED);
    assertThat(soft.value(near.x())).isLessThan(best.objective() + 1e-12);
    assertThat(near.kkt().columnNames()).contains("multiplier");

    Penalized exact = problem.locally().startingAt(best.x()).penalized(1000, exactPenalty());
    assertThat(exact.value(exact.solve().x())).isCloseTo(best.objective(), within(1e-6));
  }
}
