package org.penaltylab.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.objective;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.penaltylab.Problem;
import org.penaltylab.Solution;

class CurvedSetCheckTest {
  @ParameterizedTest
  @CsvSource({
    "x + y, x^2 + y^2 = 1, x^2 + y^2 = 4",
    "x + y, x^2 + y^2 = 1, x y >= 2",
    "x^2 + y^2, y = sin(x), y >= 2",
    "x, y = x^2, y >= -1",
    "x + y, x y = 1, x <= 5",
    "y, x y = 1, x >= 1",
    "x + y, y = x^3, x <= 1",
    "x, y >= x^2, y >= -1",
    "0x - y, y <= log(x), x >= 1",
    "x - y, x + y >= (x - y)^2, x + y >= 0",
    "z - x + 0y, sqrt(x^2 + y^2) <= z, y = 1"
  })
  void aProblemWithoutAMinimiserDoesNotConverge(String f, String one, String other) {
    Problem typed = minimize(f).subjectTo(one, other);
    assertThat(typed.solve().status()).isNotEqualTo(Status.CONVERGED);
    assertThat(asLambda(typed, one, other).solve().status()).isNotEqualTo(Status.CONVERGED);
  }

  /** Only as text: for a lambda the slope underflows, which the manual lists as a limit. */
  @Test
  void anExponentialThatHasFadedIsNoFloor() {
    assertThat(minimize("y + 0x").subjectTo("y >= exp(x)", "y <= 3").solve().status())
        .isEqualTo(Status.LIMIT_REACHED);
  }

  /** A lambda has no proof, so its status rests on the probes. */
  private static Problem asLambda(Problem typed, String... sets) {
    return minimize(objective(typed.dimension(), typed::f)).subjectTo(sets);
  }

  @ParameterizedTest
  @CsvSource({
    "x + y, x y >= 4, x >= 0, 4",
    "2x + 2y, x y = 100, x >= 0, 40",
    "y + 0x, x y >= 1, 0 <= x <= 2, 0.5",
    "x^2 + y, x^2 y >= 1, x <= 9, 2"
  })
  void aLambdaDoesNotFallAlongAnAsymptote(String f, String one, String other, double least) {
    Solution solution = asLambda(minimize(f), one, other).solve();
    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).isCloseTo(least, withinPercentage(1e-4));
  }

  @Test
  void anAsymptoteIsNoRayAndDisjointCurvesSaySo() {
    assertThat(minimize("y").subjectTo("x y = 1", "x >= 1").solve().status())
        .isEqualTo(Status.LIMIT_REACHED);
    assertThat(minimize("x").subjectTo("y >= x^2").penalized(10).solve().status())
        .isNotEqualTo(Status.CONVERGED);
    assertThat(minimize("x + y").subjectTo("y = sin(x)", "y >= 2").solve().status())
        .isNotEqualTo(Status.CONVERGED);
    assertThat(minimize("x + y").subjectTo("x^2 + y^2 = 1", "x^2 + y^2 = 4").solve().message())
        .containsIgnoringCase("no common point");
  }

  @Test
  void aMinimiserFarOutOnACurveIsStillFound() {
    assertSolves(minimize("y - 2000x").subjectTo("y >= x^2").solve(), 1e3, 1e6);
    assertSolves(minimize("x + 1e-8 y").subjectTo("x y = 1", "x >= 0").solve(), 1e-4, 1e4);
  }

  private static void assertSolves(Solution solution, double x, double y) {
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.CONVERGED);
    assertThat(solution.x()[0]).isCloseTo(x, withinPercentage(1e-6));
    assertThat(solution.x()[1]).isCloseTo(y, withinPercentage(1e-6));
  }
}
