package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.logspace;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.objective;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.solvers.Status;
import org.penaltylab.theory.Finding;
import tech.tablesaw.api.Table;

/** Problems that invite a false status, each with its answer worked out by hand. */
class ProvedStatusesTest {
  /** The objective, then the constraints, parted by semicolons. */
  static Problem typed(String text) {
    String[] parts = text.split(";", -1);
    return minimize(parts[0]).subjectTo(Arrays.copyOfRange(parts, 1, parts.length));
  }

  private static Solution assertStatus(Problem problem, Status status, boolean proved) {
    Solution solution = problem.solve();
    assertThat(solution.status()).as("%s", solution).isEqualTo(status);
    assertThat(solution.isProved()).as("%s", solution).isEqualTo(proved);
    assertThat(solution.message().contains("This is proved")).isEqualTo(proved);
    return solution;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x + y; x y >= 4; x >= 0 | 4",
        "2x + 2y; x y = 100; x >= 0 | 40",
        "y; x y >= 1; 0 <= x <= 2 | 0.5",
        "2x + y; x^2 - y^2 >= 1; x >= y | 1.7320508075689",
        "x + y; sqrt(x y) >= 2; x >= 0 | 4",
        "x + y; log(x y) >= 2; x >= 0 | 5.4365636569181",
        "x^2 + y; x^2 y >= 1 | 2",
        "x; y^2 = x^3 | 0",
        "(x+1)^2 + y^2; y^2 = x^3 | 1",
        "(1 + x + 2y)/min(x + y, 1); 0.1 <= x <= 4; 0 <= y <= 4 | 2",
        "-min(x, 2y)/(1 + x + y); 0 <= x <= 4; 0 <= y <= 4 | -0.5714285714286",
        "x y^2; abs(x) + abs(y) <= 6; x y^2 >= 1 | 1",
        "x + y; y >= x^4; y <= 0 | 0",
        "x + y; x = 0.1; y = 0.2; x + y = 0.3 | 0.3",
        "x; x^2 <= 0.01; x >= 0.1 | 0.1",
        "x + y; x + y >= 1; x >= 0; y >= 0 | 1",
        "abs(x - 1) + abs(x - 3) | 2",
        "exp(x) + exp(-x); x y <= 3 | 2",
        "(x - 1)^4 + y^4; x + y <= 5 | 0"
      })
  void aMinimumIsProved(String text, double least) {
    assertThat(assertStatus(typed(text), Status.CONVERGED, true).objective())
        .isCloseTo(least, within(1e-11));
  }

  @Test
  void aCornerWhereTheObjectiveIsZeroOverZeroIsNoMinimiser() {
    Problem problem =
        typed(
            "5.885*1.05*(x1+x3)/(x1+sqrt(x3^2-x2^2)); 1.05 x2 (0.4x1 + x3/6) >= 8.94(x1 + sqrt(x3^2-x2^2));"
                + "0 <= x1, x3 <= 57.69; 0 <= x2 <= 100; x3 >= x2");
    assertThat(assertStatus(problem, Status.CONVERGED, true).objective())
        .isCloseTo(6.598406, within(1e-6));
  }

  @Test
  void aCircleOfMinimisersIsFoundWithoutAProof() {
    Solution solution =
        assertStatus(typed("x^2 + y^2 + z; (x^2 + y^2) z >= 1"), Status.CONVERGED, false);
    assertThat(solution.objective()).isCloseTo(2, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x; x y = 1; y = 0",
        "x^3; x y >= 7; x y <= 4",
        "exp(-x) - min(x, 9y); 7x + 3y <= 3; y >= 0; x >= exp(y)",
        "x + y; y >= exp(x); y <= 0",
        "x + y; y = sin(x); y >= 2",
        "x + y; x^2 + y^2 = 1; x y >= 2",
        "x + y; y >= x^2 + 1e-9; y <= 0"
      })
  void aConflictIsProvedAndNeedsEachOfItsSets(String text) {
    Solution solution = assertStatus(typed(text + "; x <= 1000"), Status.INFEASIBLE, true);
    assertThat(solution.conflict())
        .isEqualTo(LongStream.range(0, typed(text).sets()).boxed().toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-x + 3x y; x, y >= 0; x y >= 2 | false",
        "x; y >= x^2 | false",
        "(y - x^2)(y - 2x^2) | false",
        "x + y; y = x^3; x <= 1 | false",
        "x y z; x + y = 4; z = 2 | true",
        "-x y z; x = y; 0 <= z <= 3 | true",
        "x y z; x + y + z = 6; x + y - z = 2 | true",
        "x y; 2x + 3y = 1 | true",
        "-log(x); x >= 1 | true",
        "-softplus(x) | true"
      })
  void aFallWithoutEndIsProved(String text, boolean straight) {
    Problem problem = typed(text);
    Solution solution = assertStatus(problem, Status.UNBOUNDED, true);
    assertThat(solution.direction().isPresent()).isEqualTo(straight);
    assertThat(Vectors.largest(solution.x())).isLessThan(1e4);
    assertThat(problem.h(solution.x())).isLessThan(1e-20);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x y^2; log(x) + log(y) >= 2",
        "exp(x) + exp(-x) + exp(y - 1000)",
        "x^2; x >= exp(y)",
        "x^2; x = exp(y)",
        "4y; log(y) + log(x) >= 1",
        "3x^2; y^2 x = 5",
        "3x y + exp(-y); x y >= 8",
        "x^4 + 3x y; log(x) + log(y) >= 2",
        "x; log(x) <= 1"
      })
  void anInfimumThatIsNotAttainedGetsNoStatus(String text) {
    assertStatus(typed(text), Status.LIMIT_REACHED, false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-x y; x + y <= 2; x, y >= 0",
        "-x1 x2 x3 x4 x5 x6; x1 + x2 + x3 + x4 + x5 + x6 <= 6; x >= 0",
        "-x1 x2 x3 x4 x5 x6 x7 x8; 0 <= x <= 1"
      })
  void aLocalSolveLeavesAMaximiserAtItsStart(String text) {
    Problem problem = typed(text).locally();
    assertThat(assertStatus(problem, Status.CONVERGED, true).objective())
        .isCloseTo(-1, within(1e-12));
    Problem lambda =
        minimize(objective(problem.dimension(), problem::f))
            .subjectTo(problem.model().sets().families().toArray(Constraints[]::new));
    assertThat(assertStatus(lambda.locally(), Status.CONVERGED, false).objective())
        .isCloseTo(-1, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x; x^3 - 3x^2 + 3x - 1 >= 0 | 1",
        "(x-3)^2; x^3 - 3x + 2 <= 0 | 1",
        "(x-1)^2; sin(x) >= 1 | 1.5707963",
        "x; y^2 = x^3 | 0",
        "(1 + x + 2y)/min(x + y, 1); 0.1 <= x <= 4; 0 <= y <= 4 | 1"
      })
  void aMultiplierThatDoesNotExistIsNaNWithItsReason(String text, double x) {
    Solution solution = typed(text).solve();
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.x()[0]).isCloseTo(x, within(1e-7));
    assertThat(solution.multiplier(0)).isNaN();
    assertThat(solution.kkt().getString(0, "note")).contains("no multiplier: ");
  }

  @Test
  void largeMultipliersAreFound() {
    Solution solution = typed("-x; x y <= 1; y >= 0.001").solve();
    assertThat(solution.multiplier(0)).isCloseTo(1e3, within(1e-8));
    assertThat(solution.multiplier(1)).isCloseTo(1e6, within(1e-5));
    assertThat(typed("(x-4)^2; x in Z").solve().multiplier(0)).isZero();
  }

  @Test
  void thePenalisedMinimumIsNotAboveTheConstrainedOne() {
    Penalized soft = typed("4x + y; x^4 y >= 0.00032; 0 <= x <= 5; 0 <= y <= 1").penalized(1000);
    assertThat(soft.value(soft.solve().x())).isLessThanOrEqualTo(0.9745);
  }

  @Test
  void aBoundWhoseConstantDoesNotExistDoesNotApply() {
    Check check = typed("(x+1)^2 + x^2.5; x >= 0").sweep(logspace(1, 1e4, 5)).check();
    assertThat(check.violations()).isEmpty();
    assertThat(check.verdicts())
        .filteredOn(verdict -> verdict.bound().id().equals("T1.ii"))
        .isNotEmpty()
        .allMatch(verdict -> verdict.finding() == Finding.DOES_NOT_APPLY);
  }

  @Test
  void setsOutsideTheDomainAreNamed() {
    assertThat(typed("log(x); x = -2").solve().message()).contains("domain of f");
  }

  @Test
  void theStepsSayWhatRanAndWhyItHandedOver() {
    Table steps = typed("x; y >= x^2").solve().steps();
    assertThat(steps.columnNames()).containsExactly("name", "seconds", "outcome");
    assertThat(steps.getString(0, "outcome")).startsWith("handed over: ");
    assertThat(steps.getString(steps.rowCount() - 1, "name")).isEqualTo("curves");
    assertThat(steps.getString(steps.rowCount() - 1, "outcome")).isEqualTo("UNBOUNDED, proved");
  }

  @Test
  void aSetThatCannotBeProjectedOnMayBeProvedEmpty() {
    Solution none = minimize("x").subjectTo("sin(x) + cos(x) >= 1.5", "0 <= x <= 10").solve();
    assertThat(none.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(none.isProved()).isTrue();
  }

  @Test
  void aConeWithoutAnInsideHasNoMultiplier() {
    Solution apex = minimize("x").subjectTo("sqrt(x^2 + y^2) <= y", "y <= 3").solve();
    assertThat(apex.objective()).isZero();
    assertThat(apex.multiplier(0)).isNaN();
  }

  @Test
  void aCurveThatIsStraightHasADirection() {
    assertThat(minimize("x^2 - 1e-9 x^3").solve().direction().orElseThrow()).containsExactly(1);
  }

  @Test
  void aLocalPathThatRunsAwayIsUnbounded() {
    assertThat(minimize("x^3").subjectTo("x >= -2").locally().penalized(10).solve().status())
        .isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aHemisphereIsLowestOnItsRim() {
    Solution rim = minimize("sqrt(4 - x^2 - y^2)").subjectTo("x^2 + y^2 <= 4").solve();
    assertThat(rim.status()).isEqualTo(Status.CONVERGED);
    assertThat(rim.objective()).isLessThan(1e-7);
  }

  @Test
  void setsThatDoNotTouchHaveNoWeight() {
    Solution best =
        minimize("-(0.1x + 0.2y)/sqrt(0.04x^2 + 0.09y^2)").subjectTo("x, y >= 0").solve();
    assertThat(best.multiplier(0)).isZero();
  }
}
