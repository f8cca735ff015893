package org.penaltylab.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.judge.Judge;
import org.penaltylab.work.Lazy;

/** S.f, f_gap ≤ g²/(γλ), over made-up measurements: with g = 2, γ = ½ and λ = 8 the limit is 1. */
class ComparisonTest {
  private static final Bound BOUND = Bounds.select(Bounds.EXACT, "S.f").get(0);

  private static ProblemConstants constants(double gError, double gammaError, Origin gammaOrigin) {
    return new ProblemConstants(
        Model.of(new Distance(new double[] {0}), List.of()),
        Constant.given(Symbol.L, 1),
        Constant.given(Symbol.MU, 1),
        new Constant(Symbol.GAMMA, 0.5, gammaError, gammaOrigin, ""),
        new Constant(Symbol.GRADIENT, 2, gError, Origin.EXACT, ""),
        Constant.none(Symbol.G, ""),
        Constant.none(Symbol.DELTA, ""),
        new Lazy<>(() -> Constant.none(Symbol.K, "")));
  }

  private static Observation observed(Measured gap, Measured h, Scope scope) {
    Outcome outcome = Judge.given(new double[1], 0).as(scope);
    var values =
        Map.of(Quantity.F_GAP, gap, Quantity.H, h, Quantity.DIST_TO_SET_SQ, new Measured(1, 0));
    var point = new PathPoint(8, outcome, Optional.of(outcome), values);
    return new Observation(point, scope, Measured.MISSING, Measured.MISSING, Map.of());
  }

  @ParameterizedTest
  @CsvSource({
    "0.9,      0.01, 0,    0,    HOLDS,           false",
    "1.1,      0.01, 0,    0,    VIOLATED,        false",
    "1.000001, 1e-9, 0,    0,    VIOLATED,        false",
    "1.000001, 1e-5, 0,    0,    HOLDS,           true",
    "1.000001, 0,    1e-5, 0,    HOLDS,           true",
    "1.1,      0.2,  0,    0,    BELOW_PRECISION, false",
    "0.9,      0.2,  0,    0,    BELOW_PRECISION, false",
    "1.1,      0,    0.2,  0,    BELOW_PRECISION, false",
    "0.9,      0,    0.2,  0,    BELOW_PRECISION, false",
    "1.1,      0,    0,    0.1,  BELOW_PRECISION, false",
    "0.9,      0,    0,    0.1,  BELOW_PRECISION, false",
    "1e-20,    1e-9, 0,    0,    HOLDS,           false"
  })
  void everyErrorFlowsIntoTheFinding(
      double value,
      double error,
      double gError,
      double gammaError,
      Finding finding,
      boolean equal) {
    Comparison comparison =
        Comparison.of(
            BOUND,
            constants(gError, gammaError, Origin.EXACT),
            observed(new Measured(value, error), new Measured(0.25, 0), Scope.GLOBAL));
    assertThat(comparison.finding()).isEqualTo(finding);
    assertThat(comparison.equal()).isEqualTo(equal);
  }

  @Test
  void aPointWhoseOwnGammaIsUnknownCannotBreakABoundAlongThePath() {
    ProblemConstants constants = constants(0, 0, Origin.ALONG_THE_PATH);
    var gap = new Measured(5, 0);
    assertThat(Comparison.of(BOUND, constants, observed(gap, new Measured(0.25, 0), Scope.GLOBAL)))
        .returns(Finding.VIOLATED, Comparison::finding);
    assertThat(Comparison.of(BOUND, constants, observed(gap, new Measured(0.25, 1), Scope.GLOBAL)))
        .returns(Finding.BELOW_PRECISION, Comparison::finding)
        .returns(false, Comparison::drawable);
  }

  @Test
  void aLocalMinimiserGetsNoVerdictAndASearchedOneACaveat() {
    ProblemConstants constants = constants(0, 0, Origin.EXACT);
    Function<Scope, Verdict> verdict =
        scope ->
            new Verdict(
                BOUND, constants, List.of(observed(new Measured(5, 0), Measured.MISSING, scope)));
    assertThat(verdict.apply(Scope.LOCAL).finding()).isEqualTo(Finding.DOES_NOT_APPLY);
    assertThat(verdict.apply(Scope.LOCAL).detail()).contains("local");
    assertThat(verdict.apply(Scope.SEARCHED).caveats()).containsExactly("minimisers from a search");
    assertThat(verdict.apply(Scope.GLOBAL).toString())
        .endsWith("violated: measured 5 against 1 at λ = 8, off by a factor of 5");
  }

  @Test
  void aSlopeLeavesOutNoiseAndSmallLambdas() {
    List<PathPoint> points = new ArrayList<>();
    Outcome outcome = Judge.given(new double[1], 0).as(Scope.GLOBAL);
    for (double lambda : new double[] {1e6, 0, 1, 1e3, 1e2, 1e4, 1e4, 1e5}) {
      double value = lambda < 100 ? 1 : lambda < 1e5 ? Math.pow(lambda, -2) : 1e-10;
      var values = Map.of(Quantity.H, new Measured(value, 2e-10));
      points.add(new PathPoint(lambda, outcome, Optional.empty(), values));
    }
    Slope slope = Slope.fit(points, point -> point.get(Quantity.H)).orElseThrow();
    assertThat(slope.value()).isCloseTo(-2, within(1e-12));
    assertThat(slope.range()).isEqualTo("λ = 100 to 10000");
    assertThat(Slope.fit(points.subList(5, 8), point -> point.get(Quantity.H))).isEmpty();
  }
}
