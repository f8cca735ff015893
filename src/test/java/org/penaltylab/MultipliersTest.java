package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.box;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.family;
import static org.penaltylab.PenaltyLab.findDataset;
import static org.penaltylab.PenaltyLab.gradientDescent;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.halfSpaces;
import static org.penaltylab.PenaltyLab.l1Ball;
import static org.penaltylab.PenaltyLab.logistic;
import static org.penaltylab.PenaltyLab.logspace;
import static org.penaltylab.PenaltyLab.maximize;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.projected;
import static org.penaltylab.PenaltyLab.randomLinear;
import static org.penaltylab.PenaltyLab.set;
import static org.penaltylab.PenaltyLab.shiftedSets;
import static org.penaltylab.PenaltyLab.slabs;
import static org.penaltylab.PenaltyLab.svrg;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.penaltylab.data.Dataset;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.theory.Constant;
import org.penaltylab.theory.Finding;
import org.penaltylab.theory.Origin;
import tech.tablesaw.api.Table;

class MultipliersTest {
  private static final Problem CORNER =
      minimize("(x - 3)^2 + (y - 2)^2").subjectTo("2x <= 2", "x + y <= 2", "x >= -5");

  private static double[] all(Problem problem, Solution solution) {
    return LongStream.range(0, problem.sets()).mapToDouble(solution::multiplier).toArray();
  }

  private static double[] all(Problem problem) {
    return all(problem, problem.solve());
  }

  private static Problem typed(String f, String constraints) {
    return minimize(f).subjectTo(constraints.split(";")).searchIn(-4, 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x^2                     | x >= 1                       | 2
          x^2                     | 4x >= 4                      | 0.5
          x^2                     | 1 <= x                       | 2
          x^2                     | x = 1                        | -2
          x^2                     | 1 = x                        | 2
          x^2                     | 3 <= 3x <= 6                 | -0.6666666666666667
          (x - 5)^2               | 1 <= x <= 2                  | 6
          x^2                     | x <= 1                       | 0
          x^2                     | x <= 0                       | 0
          x + y                   | x^2 + y^2 <= 2               | 0.5
          x + y                   | 3x^2 + 3y^2 <= 6             | 0.1666666666666667
          x + y                   | 2 >= x^2 + y^2               | 0.5
          x + y                   | x^2 + y^2 = 2                | 0.5
          x                       | x^2/4 + y^2 <= 1             | 1
          (x - 0.5)^2 + y^2       | x^2 + y^2 >= 1               | 0.5
          y - x                   | y >= exp(x)                  | 1
          -x - y                  | x^2 + y^2 <= 25; x <= 3      | 0.125 0.25
          x^2                     | x >= 1; x >= 1               | 1 1
          x^2                     | x >= 1; 2x >= 2              | 1 0.5
          x^2 + y^2               | x = 1; y = 1; x + y = 2      | -1 -1 -1
          x + y                   | x >= 0; y >= 0; x + y >= 0   | 0.5 0.5 0.5
          x + 5y                  | x >= 0; y >= 0; x + y >= 0   | 0 4 1
          x + y                   | x^2 + y^2 <= 2; x + y >= -2  | 0.25 0.5
          x                       | x^2 + y^2 <= 1; x <= -1      | 0.5 0
          x + x^1.5               | x >= 0                       | 1
          x log(x) + y log(y) + 38y | x + y = 1                  | -1
          abs(x) + y^2            | x >= 1                       | 1
          abs(x) + y              | x >= 0; y >= 0               | 0 1
          abs(x) + 2 abs(y)       | x + y >= 1                   | 1
          abs(x) + 2 abs(y)       | x + y >= 1; x + y >= 1       | 0.5 0.5
          (x - 3)^2 + (y - 0.5)^2 | abs(x) + abs(y) <= 1         | 4
          (x - 3)^2 + (y - 2)^2   | max(x, y) <= 1               | 6
          (x - 3)^2               | abs(2x) <= 2                 | 2
          x                       | y <= 0.001x; y >= -0.001x    | 500 500
          """)
  void theTextbookValuesOfLeastNorm(String f, String constraints, String expected) {
    assertThat(all(typed(f, constraints)))
        .containsExactly(
            Arrays.stream(expected.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y            | x^2 + y^2 <= 1; (x - 2)^2 + y^2 <= 1
          y            | x^2 + y^2 <= 1; x >= 1
          x            | y >= x^2; y <= 0
          y            | x^2/4 + y^2 <= 1; x >= 2
          -x           | y <= (1 - x)^3; y >= 0
          -sqrt(x)     | x <= 0
          sqrt(x)      | x >= 0
          x log(x)     | x <= 0
          -√x - √y     | x + y <= 0
          x            | x^2 <= 0
          x^2          | x >= 1; x <= 0
          """)
  void whereNoneExistsItIsNotZero(String f, String constraints) {
    Solution solution = typed(f, constraints).solve();
    assertThat(solution.multiplier(0)).isNaN();
    assertThat(solution.kkt().stringColumn("note").asList())
        .isNotEmpty()
        .allMatch(note -> note.startsWith("no multiplier: "));
  }

  @Test
  void anInfiniteSlopeLeavesTheCheckWithoutK() {
    assertThat(
            typed("-sqrt(1 - x^2)", "x >= 1").sweep(1, 100).check("M.h").verdicts().get(0).detail())
        .contains("slope of f is infinite");
  }

  @Test
  void builtSetsKeepTheirScaleOrGiveTheLengthOfTheNormal() {
    double[] target = {3, 4};
    Function<Constraints, double[]> over =
        sets -> all(minimize(distanceTo(target)).subjectTo(sets));
    double[][] rows = {{2, 0}, {0, -10}};
    assertThat(over.apply(halfSpaces(rows, new double[] {2, -50})))
        .containsExactly(new double[] {1, 0.1}, within(1e-12));
    assertThat(
            over.apply(
                slabs(rows, new double[] {8, 0}, new double[] {9, Double.POSITIVE_INFINITY})))
        .containsExactly(new double[] {-0.5, 0.4}, within(1e-12));
    assertThat(over.apply(family(2, j -> halfSpace(rows[(int) j], j == 0 ? 2 : -50))))
        .containsExactly(new double[] {1, 0.1}, within(1e-12));
    assertThat(over.apply(ball(new double[2], 1))[0]).isCloseTo(4, within(1e-12));
    assertThat(over.apply(box(new double[] {-1, -1}, new double[2]))[0])
        .isCloseTo(5, within(1e-12));
  }

  @Test
  void aSetKnownByItsProjectionSharesThePull() {
    Constraints own = set(2, x -> new double[] {Math.min(0, x[0]), Math.min(0, x[1])});
    Problem problem =
        minimize(distanceTo(new double[] {6, 4})).subjectTo(own, halfSpace(new double[] {1, 0}, 0));
    // (6, 4) = (3, 4) + (3, 0).
    assertThat(all(problem)).containsExactly(new double[] {5, 3}, within(1e-7));
    assertThat(problem.constants().multiplierNorm().value()).isCloseTo(68, withinPercentage(1e-5));
  }

  @Test
  void aGradientThatIsOnlyRoundingNeedsNoMultiplier() {
    // f is flat along a line, on which the ℓ₁ ball's boundary holds x*.
    Problem flat = RandomConvexProblems.of(426);
    double[] a = new Random(426 * 31L).doubles(flat.dimension(), -1, 1).toArray();
    double radius = Arrays.stream(a).map(Math::abs).sum();
    Problem held = flat.subjectTo(l1Ball(Vectors.along(flat.solve().x(), -1, a), radius));
    assertThat(all(held)).containsOnly(0);
  }

  @Test
  void theTableListsTheSetsThatMatter() {
    Table table = CORNER.solve().kkt();
    assertThat(table.columnNames()).startsWith("name", "slack", "multiplier");
    assertThat(table.longColumn("set").asList()).containsExactly(0L, 1L);
    assertThat(table.doubleColumn("multiplier").asDoubleArray())
        .containsExactly(new double[] {1, 2}, within(1e-12));
    Solution soft = minimize("x^2").subjectTo("4x >= 4").penalized(6).solve();
    // x_λ = 3/4.
    assertThat(soft.kkt().doubleColumn("slack").get(0)).isCloseTo(-1, within(1e-12));
    assertThat(soft.multiplier(0)).isCloseTo(1.5 / 4, within(1e-12));
    assertThat(soft.kkt().stringColumn("note").get(0)).contains("estimate", "λ = 6");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> soft.multiplier(1))
        .withMessageContaining("no set 1");
  }

  @Test
  void everyKindOfSolutionEstimatesThem() {
    double[] exact = {1, 2, 0};
    assertThat(all(CORNER, CORNER.penalized(1e12).solve())).containsExactly(exact, within(1e-9));
    assertThat(all(CORNER, CORNER.solve(shiftedSets(svrg())))).containsExactly(exact, within(1e-5));
    assertThat(all(CORNER, CORNER.solve(projected(gradientDescent()))))
        .containsExactly(exact, within(1e-5));
    double[] atHundred = all(CORNER, CORNER.penalized(100).solve());
    assertThat(all(CORNER, CORNER.penalized(100).solve(gradientDescent())))
        .containsExactly(atHundred, within(1e-5));
    assertThat(all(CORNER, CORNER.solve(gradientDescent().penalty(100))))
        .containsExactly(atHundred, within(1e-5));
  }

  @Test
  void theMBoundsAllowCornersAndNeedMultipliers() {
    Check lasso =
        minimize("abs(x) + 2 abs(y) + x^2 + y^2")
            .subjectTo("x + y >= 0.3")
            .sweep(logspace(0.1, 1e6, 8))
            .check("M");
    assertThat(lasso.verdicts()).allMatch(verdict -> verdict.finding() == Finding.HOLDS);
    Sweep touching = typed("y", "x^2 + y^2 <= 1; x >= 1").sweep(1, 100);
    assertThat(touching.constants().multiplierNorm().exists()).isFalse();
    assertThat(touching.check("M.h").verdicts().get(0).detail()).contains("only touch");
    assertThat(touching.plotMultipliers().svg()).isNotEmpty();
  }

  @Test
  void theConstantOfTheLogisticProblem() {
    Optional<Dataset> found = findDataset("a1a");
    assumeTrue(found.isPresent(), "a1a is not in PENALTYLAB_DATA");
    Dataset data = found.get();
    Sweep sweep =
        minimize(logistic(data).l2(1.0 / data.rows()))
            .subjectTo(randomLinear(60, data.features(), 1))
            .sweep(1, 1e3, 1e6, 1e9, 1e12);
    Constant k = sweep.constants().multiplierNorm();
    assertThat(k.value()).isCloseTo(0.00687188919, within(1e-11));
    assertThat(k.error()).isLessThan(1e-9);
    assertThat(k.origin()).isEqualTo(Origin.EXACT);
    assertThat(sweep.check("M").verdicts()).allMatch(v -> v.finding() == Finding.HOLDS);
    assertThat(sweep.check().tightness("M.h")).isCloseTo(1, within(1e-6));
  }

  @Test
  void aMaximisedProblemHasTheTextbooksSign() {
    // ∇f = μ∇g: one more unit of the budget is worth μ.
    assertThat(all(maximize("x y").subjectTo("x + y <= 10", "x >= 0", "y >= 0")))
        .containsExactly(new double[] {5, 0, 0}, within(1e-9));
    assertThat(all(maximize("3x - x^2").subjectTo("2x = 2"))[0]).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void lambdaForSolvesTheMBound() {
    // y = (2, 0) and (2, 2), so K = 3·12; μ = 2.
    assertThat(CORNER.constants().multiplierNorm().value()).isCloseTo(36, within(1e-11));
    assertThat(CORNER.lambdaFor("opt_gap", 0.01)).isCloseTo(1800, within(1e-8));
    assertThat(CORNER.lambdaFor("f_gap", 0.01)).isCloseTo(3600, within(1e-8));
    assertThat(CORNER.lambdaFor("h", 2e-6)).isCloseTo(3000, within(1e-8));
    assertThat(CORNER.lambdaFor("dist_to_opt_sq", 0.01)).isCloseTo(450, within(1e-8));
    assertThat(typed("x^2", "x <= 1").lambdaFor("h", 1e-9)).isZero();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CORNER.lambdaFor("projected_gap", 1))
        .withMessageContaining("No M bound");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CORNER.lambdaFor("h", 0))
        .withMessageContaining("accuracy");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> typed("sin(x)", "x >= 1").lambdaFor("h", 1))
        .withMessageContaining("convex");
  }

  @Test
  void extrapolationGainsAnOrder() {
    // x_λ = λ/(2 + λ).
    Problem problem = minimize("x^2").subjectTo("x >= 1");
    assertThat(1 - problem.extrapolate(100, 200)[0]).isCloseTo(4.0 / 102 / 202, within(1e-14));
    assertThat(1 - problem.extrapolate(1000, 100)[0]).isCloseTo(4.0 / 102 / 1002, within(1e-14));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.extrapolate(5, 5))
        .withMessageContaining("differ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1e8 (x - 2)^2 + 1e-6 (y - 2)^2 | x <= 1;y <= 1       | 2e8 | 2e-6
          1e8 (x - 1)^2 + 1e-6 (y - 2)^2 | x <= 3;y <= 1       | 0   | 2e-6
          1e9 x - 1e-7 y                 | x >= 1;2y <= 1      | 1e9 | 5e-8
          1e8 (x - 2)^2 + 1e-6 (y - 1)^2 | x <= 1;y <= 1       | 2e8 | 0
          """)
  void aSmallMultiplierSurvivesBesideALargeScale(
      String f, String constraints, double first, double second) {
    double[] found = all(typed(f, constraints));
    assertThat(found[0]).isCloseTo(first, within(1e-6 * first));
    assertThat(found[1]).isCloseTo(second, within(1e-6 * second));
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, x^2 + y^2 <= 4",
    "0, x^2 + y^2 <= 4",
    "0.5, 4 >= x^2 + y^2",
    "3, x^2 + y^2 <= 4"
  })
  void theBarriersEstimateHoldsDeepInsideACurvedSet(double centre, String disc) {
    Solution at =
        minimize("(x - %s)^2 + y^2".formatted(centre))
            .subjectTo(disc)
            .penalized(10, PenaltyLab.logBarrier())
            .solve();
    double slack = 4 - Vectors.dot(at.x(), at.x());
    assertThat(at.multiplier(0)).isCloseTo(1 / (10 * slack), withinPercentage(1e-6));
  }

  @Test
  void theQuadraticPenaltyHasAnEstimateWhereNoMultiplierExists() {
    // 1 + 2λx³ = 0, so x = −1/2 and λx² = 1.
    Solution at =
        minimize("x").subjectTo("x^2 <= 0").penalized(4, PenaltyLab.quadraticPenalty()).solve();
    assertThat(at.multiplier(0)).isCloseTo(1, within(1e-9));
  }

  @Test
  void aSmallMultiplierSurvivesBesideALargeVariable() {
    Problem problem = minimize("(x - 2e9)^2/1e9 + (y - 1.00001)^2").subjectTo("x <= 1e9", "y <= 1");
    // The judge allows 1e-9 of the terms that cancel in ∂f/∂y, which are near 2.
    assertThat(all(problem)).containsExactly(new double[] {2, 2e-5}, within(2e-9));
  }

  @Test
  void anEmptyTableSaysThatAllAreZero() {
    assertThat(minimize("x^2").subjectTo("x <= 1").solve().kkt().name()).contains("all are 0");
  }

  @Test
  void thePictureSaysWhereExtrapolationIsExact() {
    // x_λ = 1 − 1/λ.
    Sweep sweep = minimize("x").subjectTo("x >= 1").sweep(1, 10, 100);
    assertThat(sweep.plotExtrapolation().svg()).contains("but for rounding at λ ≥ 10<");
    Sweep curved = minimize("x^2").subjectTo("x >= 1").sweep(1, 10, 100);
    assertThat(curved.plotExtrapolation().svg()).doesNotContain("but for rounding");
  }

  @Test
  void thePicturesNameTheMultipliers() {
    assertThat(CORNER.kktLandscape().altText()).contains("multiplier 1", "multiplier 2");
    Sweep sweep = CORNER.sweep(logspace(1, 1e6, 7));
    assertThat(sweep.plotMultipliers().altText()).contains("K = 36");
    assertThat(sweep.plotExtrapolation().altText()).contains("extrapolated");
  }
}
