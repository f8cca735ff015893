package org.penaltylab.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.dataset;
import static org.penaltylab.PenaltyLab.hyperplane;
import static org.penaltylab.PenaltyLab.leastSquares;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.objective;
import static org.penaltylab.PenaltyLab.problem;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.Problem;
import org.penaltylab.Solution;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;

/** Problems that get no proof, each of which one probe or fall-back is there for. */
class UnprovedStatusesTest {
  private static Problem typed(String text) {
    String[] parts = text.split(";", -1);
    return minimize(parts[0]).subjectTo(Arrays.copyOfRange(parts, 1, parts.length));
  }

  /** With f as a lambda that has its gradient. */
  private static Problem opaque(String text) {
    String[] parts = text.split(";", -1);
    Model model =
        Statement.minimizing(parts[0])
            .subjectTo(Arrays.copyOfRange(parts, 1, parts.length))
            .model();
    Objective f = model.objective();
    return minimize(objective(f.dimension(), f::value, f::gradient))
        .subjectTo(model.sets().families().toArray(Constraints[]::new));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum_{i=1}^{25} x_i^2 + y; z >= y^2",
        "sum_{i=1}^{25} x_i^2 + y; z >= y^4; z <= 0"
      })
  void aLargeProblemClaimsNothingThatItCannotCheck(String text) {
    Solution solution = typed(text).solve();
    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.LIMIT_REACHED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(x - 1)^2 + y^2; y >= x^2; y <= 0 | LIMIT_REACHED",
        "exp(-y) + 2exp(y); y = exp(x) | LIMIT_REACHED",
        "x y^2; log(x) + log(y) >= 2 | LIMIT_REACHED",
        "x^1.5 + x + (y - 1)^2 | CONVERGED",
        "y - 2x y; y^2 + 4x^2 >= 6 | UNBOUNDED",
        "(z - 1)^2 + x z y + (x + 2)^2; y^2 - x^2 >= 3; z >= 0; x >= 0 | UNBOUNDED"
      })
  void aLambdaHasNoFalseStatus(String text, Status status) {
    Solution solution = opaque(text).solve();
    assertThat(solution.status()).as("%s", solution).isEqualTo(status);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "min -x s.t. x^2 <= y, x, y integer",
        "min X11 s.t. X12 = 1, X in S^2_+",
        "min X11 s.t. X12 = 1, X22 = 0, X in S^2_+"
      })
  void aFallThatNoRayShowsIsNoMinimum(String text) {
    Solution solution = problem(text).solve();
    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.LIMIT_REACHED);
  }

  @Test
  void aCurveThatIsStraightIsGivenAsARay() {
    assertThat(typed("x y z; y - x^2 = -3; log(z) + log(y) >= 4").solve().direction().orElseThrow())
        .containsExactly(0, 0, 1);
  }

  @Test
  void aValleyThatBendsAsItRunsOffIsNoMinimumWithoutAGradientEither() {
    Solution solution =
        minimize(objective(2, x -> x[0] * x[0] + Math.pow(x[0] * x[1] - 1, 2)))
            .startingAt(1, 1)
            .locally()
            .solve();
    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.LIMIT_REACHED);
  }

  @Test
  void manyRowsOfRawFeaturesAreJudgedInTwiceThePrecision() {
    double[] years = IntStream.range(0, 30_000).mapToDouble(i -> 2000 + i / 3000.0).toArray();
    double[] y = Arrays.stream(years).map(Math::sin).toArray();
    double[][] a = ExactFits.powers(years, 3);
    assertThat(minimize(leastSquares(dataset(a, y))).solve().objective())
        .isCloseTo(ExactFits.leastSquares(a, y), within(1e-6));
  }

  @Test
  void aSmallMultiplierSurvivesBesideALargeScale() {
    Solution solution =
        opaque("1e9 (x - 2)^2 + 1e-8 (y - 1)^2; x <= 1; y <= 0").assumingConvex().solve();
    assertThat(solution.multiplier(1)).isCloseTo(2e-8, within(1e-13));
  }

  @Test
  void aFeasibleStartIsKeptWhereThePiecesAreTooMany() {
    var random = new Random(1);
    double[] chosen = random.ints(24, 0, 2).asDoubleStream().toArray();
    double[] weights = random.ints(24, 100_000, 1_000_000).asDoubleStream().toArray();
    Solution solution =
        typed("sum_{i=1}^{24} x_i; x_i in {0, 1} for i in 1..24")
            .subjectTo(hyperplane(weights, Vectors.dot(weights, chosen)))
            .startingAt(chosen)
            .solve();
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).isLessThanOrEqualTo(Arrays.stream(chosen).sum() + 1e-9);
  }
}
