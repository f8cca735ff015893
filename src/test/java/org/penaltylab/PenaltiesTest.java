package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.box;
import static org.penaltylab.PenaltyLab.convexInequality;
import static org.penaltylab.PenaltyLab.distancePenalty;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.exactPenalty;
import static org.penaltylab.PenaltyLab.findDataset;
import static org.penaltylab.PenaltyLab.halfSpaces;
import static org.penaltylab.PenaltyLab.l1Ball;
import static org.penaltylab.PenaltyLab.logBarrier;
import static org.penaltylab.PenaltyLab.logistic;
import static org.penaltylab.PenaltyLab.maximize;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.objective;
import static org.penaltylab.PenaltyLab.quadraticPenalty;
import static org.penaltylab.PenaltyLab.randomLinear;
import static org.penaltylab.PenaltyLab.sgd;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.data.Dataset;
import org.penaltylab.figures.RenderedView;
import org.penaltylab.figures.View;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.theory.Finding;

class PenaltiesTest {
  private static final List<Penalty> OTHERS =
      List.of(quadraticPenalty(), exactPenalty(), logBarrier());

  /** x* = 1 with y = −1, and μ = 1/3 as written. */
  private static final Problem LINE = minimize("x^2/2").subjectTo("3x >= 3");

  private static final Problem PAPER =
      minimize("x^2 y^2").subjectTo("x + 4y <= 7", "(x-1.5)^2 + (y-1)^2 <= 1/3").searchIn(-1, 4);

  private static Solution solved(Problem problem, double lambda, Penalty penalty) {
    Solution solution = problem.penalized(lambda, penalty).solve();
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.CONVERGED);
    return solution;
  }

  private static double column(Sweep sweep, String name) {
    return sweep.table().doubleColumn(name).getDouble(0);
  }

  private static void assertMeasures(Sweep sweep, String quantity, double truth) {
    double error = column(sweep, quantity + "_error");
    assertThat(column(sweep, quantity)).as(quantity).isCloseTo(truth, within(error));
    assertThat(error).as(quantity).isLessThan(Math.abs(truth) / 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 1e4, 1e8, 1e12})
  void theQuadraticPenaltyMeetsItsClosedFormWithinItsErrors(double lambda) {
    double miss = 1 / (1 + 9 * lambda);
    Sweep sweep = LINE.sweep(quadraticPenalty(), lambda);
    assertMeasures(sweep, "dist_to_opt_sq", miss * miss);
    assertMeasures(sweep, "opt_gap", miss / 2);
    assertThat(solved(LINE, lambda, quadraticPenalty()).multiplier(0))
        .isCloseTo(3 * lambda * miss, withinPercentage(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 1e4, 1e8, 1e12})
  void theBarrierMeetsItsClosedFormWithinItsErrors(double lambda) {
    // x(x − 1) = 1/λ.
    double depth = 2 / lambda / (1 + Math.sqrt(1 + 4 / lambda));
    Sweep sweep = LINE.sweep(logBarrier(), lambda);
    assertMeasures(sweep, "dist_to_opt_sq", depth * depth);
    assertMeasures(sweep, "projected_gap", depth + depth * depth / 2);
    assertThat(solved(LINE, lambda, logBarrier()).multiplier(0))
        .isCloseTo((1 + depth) / 3, withinPercentage(1e-7));
  }

  @Test
  void theExactPenaltyGivesTheOptimumFromItsThresholdOn() {
    // ‖y‖ = 4 for the ball, and the slack box makes m = 2.
    Problem problem =
        minimize(distanceTo(new double[] {3, 4}))
            .subjectTo(ball(new double[2], 1), box(new double[] {-9, -9}, new double[] {9, 9}));
    for (double lambda : new double[] {0.5, 7.99, 8, 8.01, 1e12}) {
      double radius = Math.max(1, 5 - lambda / 2);
      Solution solution = solved(problem, lambda, exactPenalty());
      assertThat(solution.x())
          .containsExactly(new double[] {0.6 * radius, 0.8 * radius}, within(1e-9));
      assertThat(solution.multiplier(0)).isCloseTo(5 - radius, within(1e-8));
    }
    Sweep sweep = problem.sweep(exactPenalty(), 1, 7, 9, 1e8);
    assertThat(sweep.check().verdicts()).hasSize(3).allMatch(v -> v.finding() == Finding.HOLDS);
    assertThat(sweep.value("h", 9)).isZero();
    assertThat(solved(LINE, 0.25, exactPenalty()).multiplier(0)).isCloseTo(0.25 / 3, within(1e-12));
  }

  @Test
  void rescalingAConstraintChangesTheClassicalPenaltyAndNotThePapers() {
    Problem plain = minimize("x^2 + y^2").subjectTo("x + y >= 2");
    Problem scaled = minimize("x^2 + y^2").subjectTo("10x + 10y >= 20");
    for (Problem problem : List.of(plain, scaled)) {
      assertThat(solved(problem, 2, distancePenalty()).x()[0]).isCloseTo(0.5, within(1e-12));
    }
    assertThat(solved(plain, 2, quadraticPenalty()).x()[0]).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(solved(scaled, 2, quadraticPenalty()).x()[0]).isCloseTo(200.0 / 201, within(1e-12));
  }

  @Test
  void aCurvedSetCountsAsItWasWritten() {
    // At x = y = t, stationarity is 1 = 2λt(2t² − 2), and 1 = 2t/(λ(2 − 2t²)).
    Problem disc = maximize("x + y").subjectTo("2 >= x^2 + y^2");
    Solution outside = solved(disc, 1 / 24.0, quadraticPenalty());
    assertThat(outside.x()).containsExactly(new double[] {2, 2}, within(1e-9));
    assertThat(outside.objective()).isCloseTo(4, within(1e-9));
    assertThat(outside.scope()).isEqualTo(Scope.GLOBAL);
    assertThat(solved(disc, 2 / 3.0, logBarrier()).x())
        .containsExactly(new double[] {0.5, 0.5}, within(1e-9));
  }

  @Test
  void theBarrierKeepsEquationsAndCountsBothEndsOfASlab() {
    Problem problem =
        minimize("x^2 + 2y^2 + 3z^2").subjectTo("x + y + z = 1", "0 <= x <= 0.3", "0 <= y <= 1");
    Sweep sweep = problem.sweep(logBarrier(), 0.1, 1e3, 1e8);
    assertThat(Arrays.stream(sweep.x(0.1)).sum()).isCloseTo(1, within(1e-14));
    // One of the four logarithms is active.
    assertThat(sweep.check("B.f").tightness("B.f")).isCloseTo(0.25, within(0.01));
  }

  @Test
  void kinksInTheObjectiveAndInAConstraintAreSolved() {
    Problem problem =
        minimize("(x-3)^2 + (y-0.1)^2 + abs(x)").subjectTo("1 - abs(x) - abs(y) >= 0");
    // On y = 0 the slope of f is 2x − 5.
    assertThat(solved(problem, 1, quadraticPenalty()).x())
        .containsExactly(new double[] {2, 0}, within(1e-9));
    assertThat(solved(problem, 0.25, logBarrier()).x())
        .containsExactly(new double[] {(7 - Math.sqrt(41)) / 4, 0}, within(1e-9));
  }

  @Test
  void theConditionNumbersMeetTheirClosedForms() {
    Problem problem = minimize("(x^2 + y^2 + z^2)/2").subjectTo("3x + 4y >= 5", "z = 1");
    for (double lambda : new double[] {1, 1e6, 1e12}) {
      assertThat(column(problem.sweep(quadraticPenalty(), lambda), "condition"))
          .isCloseTo(1 + 12.5 * lambda, withinPercentage(0.01));
      double depth = 1 / lambda / (1 + Math.sqrt(1 + 2 / lambda));
      assertThat(column(problem.sweep(logBarrier(), lambda), "condition"))
          .isCloseTo(1 + 1 / (2 * lambda * depth * depth), withinPercentage(0.5));
    }
    assertThat(column(problem.sweep(exactPenalty(), 1), "condition")).isNaN();
  }

  @Test
  void whatRoundingHidesIsMissingAndNotWrong() {
    Problem problem = minimize("(x^2 + y^2)/2").subjectTo("x >= 0.7");
    Sweep barrier = problem.sweep(logBarrier(), 1e18);
    assertThat(column(barrier, "opt_gap")).isNaN();
    assertThat(column(barrier, "condition")).isNaN();
    assertThat(column(problem.sweep(quadraticPenalty(), 1e18), "condition"))
        .isCloseTo(1e18, withinPercentage(1));
  }

  @Test
  void aBarrierMayHaveItsMinimiserAtTheCentreOfABall() {
    // −log(1 − ‖x‖)/λ has slope 1/λ all around the centre, which outweighs that of f.
    Problem problem = minimize(distanceTo(new double[] {3, 4})).subjectTo(ball(new double[2], 1));
    assertThat(solved(problem, 0.1, logBarrier()).x()).containsExactly(new double[2], within(1e-9));
  }

  @Test
  void noBoundRaisesAFalseAlarmAndNoNearbyPointIsLower() {
    double[] lambdas = {0.03, 1, 30, 1e4, 1e8};
    Map<String, Double> tightest = new TreeMap<>();
    for (int seed = 0; seed < Integer.getInteger("problems", 24); seed++) {
      Problem problem = RandomConvexProblems.of(seed);
      for (Penalty penalty : OTHERS) {
        Sweep sweep = problem.sweep(penalty, lambdas);
        assertThat(sweep.check().violations()).as("seed %s, %s", seed, penalty).isEmpty();
        sweep.check().verdicts().stream()
            .filter(verdict -> verdict.finding() == Finding.HOLDS)
            .forEach(
                v ->
                    tightest.merge(
                        v.bound().id(), v.tightness() > 0 ? v.tightness() : 0, Math::max));
        // Along a direction in which a singular f is flat, a barrier may fall without end.
        if (!penalty.equals(logBarrier()) || seed % 3 != 0) {
          assertThat(sweep.table().stringColumn("why_missing").asList())
              .as("seed %s, %s", seed, penalty)
              .containsOnly("");
        }
        if (!penalty.equals(logBarrier())) {
          assertNothingNearIsLower(problem.penalized(1, penalty), sweep.x(1));
        }
      }
    }
    assertThat(tightest)
        .containsOnlyKeys("Q.opt", "Q.f", "Q.x", "E.opt", "E.h", "E.x", "B.f", "B.x");
    assertThat(List.of("Q.opt", "Q.f", "B.f"))
        .allMatch(id -> tightest.getOrDefault(id, 0.0) > 0.99);
  }

  private static void assertNothingNearIsLower(Penalized function, double[] x) {
    var random = new Random(1);
    double least = function.value(x);
    for (int k = 0; k < 200; k++) {
      double step = Math.pow(10, -k % 6);
      double[] near = Arrays.stream(x).map(entry -> entry + step * random.nextGaussian()).toArray();
      assertThat(function.value(near)).isGreaterThan(least - 1e-11 * (1 + Math.abs(least)));
    }
  }

  @Test
  void thePapersBoundsDoNotApplyToTheOthersNorTheirsToIt() {
    for (Penalty penalty : OTHERS) {
      assertThat(LINE.sweep(penalty, 0.5, 10).check("L1", "T1", "T2", "R1", "S", "M").verdicts())
          .isNotEmpty()
          .allMatch(
              v -> v.finding() == Finding.DOES_NOT_APPLY && v.detail().contains(penalty.name()));
    }
    assertThat(LINE.sweep(1, 10).check("Q", "E", "B").verdicts())
        .hasSize(8)
        .allMatch(v -> v.finding() == Finding.DOES_NOT_APPLY);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LINE.penalized(1, logBarrier()).solve(sgd()))
        .withMessageContaining("paper's penalty");
  }

  @Test
  void aConvexSetThatIsNotWrittenConvexlyGetsNoVerdict() {
    Sweep sweep = minimize("(x-2)^2 + y^2").subjectTo("x^3 <= 1").sweep(quadraticPenalty(), 1);
    assertThat(sweep.check().verdicts()).allMatch(v -> v.finding() == Finding.DOES_NOT_APPLY);
  }

  @Test
  void aFunctionThatIsConvexOnTheUsersWordGetsItsVerdicts() {
    Problem problem =
        minimize(distanceTo(new double[] {3, 0}))
            .subjectTo(convexInequality(objective(2, x -> Math.pow(x[0], 4) + x[1] * x[1] - 1)));
    assertThat(problem.sweep(logBarrier(), 100).check().tightness("B.f"))
        .isCloseTo(1, within(1e-2));
  }

  @Test
  void aSearchFindsWhatNoPointOfAGridBeats() {
    Problem wells = minimize("(x^2 - 1)^2 + 0.3x + y^2").subjectTo("x >= -0.5", "x^2 + y^2 <= 4");
    for (Problem problem : List.of(PAPER, wells)) {
      for (Penalty penalty : OTHERS) {
        for (double lambda : new double[] {0.2, 30, 1e8}) {
          Solution solution = solved(problem, lambda, penalty);
          Penalized function = problem.penalized(lambda, penalty);
          double least =
              IntStream.range(0, 10_000)
                  .mapToDouble(
                      k -> function.value(k % 100 * 0.05 - 2, Math.floor(k / 100.0) * 0.05 - 2))
                  .min()
                  .orElseThrow();
          assertThat(function.value(solution.x()))
              .as("%s at %s", penalty, lambda)
              .isLessThanOrEqualTo(least + 1e-7);
          assertThat(solution.scope()).isEqualTo(Scope.SEARCHED);
        }
      }
    }
    assertThat(solved(wells.startingAt(-0.4, 0).locally(), 1e4, logBarrier()).x()[0])
        .isCloseTo(-0.5, within(1e-3));
  }

  @Test
  void statusesTellWhatHasNoMinimiser() {
    Problem linear = minimize("-x").subjectTo("x <= 1");
    assertThat(linear.penalized(0.5, exactPenalty()).solve().status()).isEqualTo(Status.UNBOUNDED);
    Problem empty = minimize("x^2").subjectTo("x >= 2", "x <= 1");
    assertThat(empty.penalized(1, logBarrier()).solve().status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solved(empty, 16, quadraticPenalty()).x()[0]).isCloseTo(4.0 / 3, within(1e-12));
    assertThatIllegalArgumentException().isThrownBy(() -> linear.penalized(0, logBarrier()));
  }

  @Test
  void aComparisonLeavesOutWhatCannotApplyAndSaysWhy() {
    PenaltyComparison flat =
        minimize("x^2 + y^2").subjectTo("x + y >= 1", "x + y <= 1").comparePenalties(1, 100);
    assertThat(flat.leftOut()).containsOnlyKeys(logBarrier());
    assertThat(flat.leftOut().get(logBarrier())).contains("interior", "set 0", "set 1");
    assertThat(flat.table().stringColumn("penalty").asList())
        .hasSize(6)
        .doesNotContain("log barrier");
    assertThat(flat.plot().panelNames())
        .containsExactly("paths", "dist_to_opt_sq", "f_gap", "condition");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> flat.sweep(logBarrier()))
        .withMessageContaining("interior");

    PenaltyComparison bare =
        minimize(distanceTo(new double[] {2, 2, 0}))
            .subjectTo(l1Ball(new double[3], 1))
            .comparePenalties(1);
    assertThat(bare.leftOut()).containsOnlyKeys(quadraticPenalty(), logBarrier());
    assertThat(bare.toString()).contains("no function");
    assertThat(
            minimize("x + y")
                .subjectTo("x^2 + y^2 = 2")
                .comparePenalties(9)
                .leftOut()
                .get(logBarrier()))
        .contains("curved equation");
  }

  @Test
  void landscapesAndSlidersDrawThePenaltyThatWasAskedFor() {
    Problem problem = minimize("x^2 + y^2").subjectTo("x + y >= 2", "x <= 3", "y <= 3");
    assertThat(problem.landscape(6, quadraticPenalty()).svg())
        .contains("quadratic")
        .contains("0.66667");
    assertThat(
            RenderedView.of(
                    ((View.Live) LINE.explore(logBarrier(), 1, 100).view())
                        .scene()
                        .view(new double[] {1}))
                .html())
        .contains("B.f")
        .doesNotContain("T1.");
  }

  @Test
  void thousandsOfRowsAreSolved() {
    var random = new Random(1);
    double[][] a = new double[2000][];
    Arrays.setAll(a, j -> random.doubles(8, -1, 1).toArray());
    Problem problem =
        minimize(distanceTo(random.doubles(8, 1, 2).toArray()))
            .subjectTo(halfSpaces(a, random.doubles(a.length, 1, 2).toArray()));
    for (Penalty penalty : OTHERS) {
      Sweep sweep = problem.sweep(penalty, 30, 1e8);
      assertThat(sweep.check().verdicts()).allMatch(v -> v.finding() == Finding.HOLDS);
      assertNothingNearIsLower(problem.penalized(30, penalty), sweep.x(30));
    }
  }

  @Test
  void a1aWithSixtySlabsKeepsItsDigitsAtALargeLambda() {
    Optional<Dataset> found = findDataset("a1a");
    assumeTrue(found.isPresent(), "a1a is not in PENALTYLAB_DATA");
    Dataset data = found.get();
    Problem problem =
        minimize(logistic(data).l2(1.0 / data.rows()))
            .subjectTo(randomLinear(60, data.features(), 1));
    PenaltyComparison comparison = problem.comparePenalties(0.01, 1e4, 1e8);
    for (Penalty penalty : OTHERS) {
      assertThat(comparison.sweep(penalty).check().verdicts())
          .allMatch(v -> v.finding() == Finding.HOLDS);
    }
    assertThat(comparison.sweep(quadraticPenalty()).check().tightness("Q.f"))
        .isCloseTo(1, within(1e-2));
  }
}
