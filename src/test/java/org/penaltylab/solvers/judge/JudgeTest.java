package org.penaltylab.solvers.judge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Certificate.Minimiser;
import org.penaltylab.solvers.Certificate.Ray;
import org.penaltylab.solvers.Curve;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;

/** The judge alone, on certificates that are wrong, each beside one that is right. */
class JudgeTest {
  private static Model model(String text) {
    String[] parts = text.split(";", -1);
    return Statement.minimizing(parts[0])
        .subjectTo(Arrays.copyOfRange(parts, 1, parts.length))
        .model();
  }

  private static Judge judge(String text) {
    Model model = model(text);
    return new Judge(Goal.of(model.objective(), model.sets()));
  }

  private static double[] point(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x + y; x y >= 4; x >= 0 | 2 2 | 0 -1e10",
        "x + y; x y >= 4; x >= 0 | 2 2 | 1 4",
        "x + y; x y >= 4; x >= 0 | 2 2 | 1.999999 1.999999",
        "x + y; x y >= 4; x >= 0 | 2 2 | 2.001 2.001",
        "x + y; x^2 + y^2 = 2 | -1 -1 | 1 1",
        "x^2 - y^2; -1 <= y <= 1 | 0 1 | 0 0",
        "-x y; x + y <= 2; x, y >= 0 | 1 1 | 0 0",
        "x; 0 <= x <= 1 | 0 | 1",
        "x^3; x >= -1 | -1 | 0",
        "-abs(x); -1 <= x <= 1 | 1 | 0",
        "x; y^2 = x^3 | 0 0 | 1e-4 1e-6",
        "x^2 + y^2; x + 3y = 3; 0.333333333x + y <= 0.999999999 | 3 0 | 3.0012 -0.0004"
      })
  void aPointIsProvedOnlyIfItIsAMinimiser(String problem, String right, String wrong) {
    Outcome accepted = judge(problem).of(new Minimiser(point(right), Multipliers.NONE));
    assertThat(accepted.converged()).as(accepted.message()).isTrue();
    Outcome refused = judge(problem).of(new Minimiser(point(wrong), Multipliers.NONE));
    assertThat(refused.status()).as(refused.message()).isEqualTo(Status.LIMIT_REACHED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x y z; x + y = 4; z = 2 | 4e30 -4e30 2",
        "x^3; x y >= 7; x y <= 4 | 4e-30 1e30",
        "x y^2; log(x) + log(y) >= 2 | 1e9 0",
        "exp(x) + exp(-x) + exp(y - 1000) | 0 0",
        "x^2; x >= exp(y) | 0 -40",
        "x^2; x = exp(y) | 9.357622968840175e-14 -30",
        "y; y >= exp(x); y <= 0 | -800 0",
        "exp(-x) + sin(x); y = exp(x) | 36.12831551628262 4.901489e15",
        "1/x; -1 <= x <= 1 | -1e-308",
        "x; log(x) <= 1 | 0"
      })
  void roundingExcusesNothing(String problem, String wrong) {
    Outcome refused = judge(problem).of(new Minimiser(point(wrong), Multipliers.NONE));
    assertThat(refused.status()).as(refused.message()).isEqualTo(Status.LIMIT_REACHED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x + y; x <= 0; y >= 0 | 0 0 | -1 0 | true",
        "x + y; x y >= 4; x >= 0 | 0 -1e10 | 0 -1 | false",
        "x + y; x y >= 4; x >= 0 | 2 2 | 0 -1 | false",
        "x; x y = 1; y = 0 | -1e13 0 | -1 0 | false",
        "x; y >= x^2 | 0 0 | -1e-9 1 | false",
        "-x; y >= 1e-17 x; y <= 1 | 0 0 | 1 0 | false",
        "-x; x - y <= 0; y - 0.999999999 x <= 1 | 0 0 | 1 1 | false",
        "exp(-x); x >= 0 | 0 | 1 | false",
        "-x^3 + 1e-80 x^4 | 1 | 1 | false",
        "-x; y >= 1 | 0 0 | 1 0 | false"
      })
  void aRayCountsOnlyIfEveryConstraintHoldsAndTheFallNeverEnds(
      String problem, String start, String direction, boolean right) {
    for (Certificate ray :
        List.of(
            new Ray(point(start), point(direction)),
            new Certificate.Descending(Curve.ray(point(start), point(direction))))) {
      Outcome outcome = judge(problem).of(ray);
      assertThat(outcome.status())
          .as(outcome.message())
          .isEqualTo(right ? Status.UNBOUNDED : Status.LIMIT_REACHED);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-x; x in Z; 2y = x; y in Z | 0 0 | 2 1 | true",
        "-x; x in Z; 2y = x; y in Z | 1 0.5 | 2 1 | false",
        "-x; x in Z; y = sqrt(2) x; y in Z | 0 0 | 1 1.4142135623730951 | false",
        "-x; x in Z; x + y <= 3; y >= 0 | 0 0 | 1 0 | false"
      })
  void aRayOverTheIntegersNeedsWholeSteps(
      String problem, String start, String direction, boolean right) {
    assertThat(judge(problem).of(new Ray(point(start), point(direction))).status())
        .isEqualTo(right ? Status.UNBOUNDED : Status.LIMIT_REACHED);
  }

  @Test
  void aSlopeThatHidesAmongLargerTermsIsSeenInManyVariablesToo() {
    double[] x = new double[602];
    Arrays.fill(x, 11);
    Judge judge = judge("sum_{i=1}^{600} (x_i - 11)^2 + exp(-y - z) + (y - z)^2");
    assertThat(judge.of(new Minimiser(x, Multipliers.NONE)).cause()).isEqualTo(Cause.NOT_ATTAINED);
  }

  @Test
  void aCurveHasToStayOnTheConstraintThatItWasSolvedFrom() {
    Curve left = Curve.ray(new double[2], new double[] {-1, 0});
    var onParabola = new Curve.Solved(0, 0, 1, 1);
    assertThat(judge("x; y = x^2").of(new Certificate.Descending(left.with(onParabola))).status())
        .isEqualTo(Status.UNBOUNDED);
    for (Curve wrong :
        List.of(
            left,
            left.with(new Curve.Solved(0, 1, 1, 1)),
            left.with(new Curve.Solved(0, 0, 0, 1)))) {
      assertThat(judge("x; y = x^2").of(new Certificate.Descending(wrong)).status())
          .isEqualTo(Status.LIMIT_REACHED);
    }
    assertThat(
            judge("x; y = x^2; y <= 1e9")
                .of(new Certificate.Descending(left.with(onParabola)))
                .status())
        .isEqualTo(Status.LIMIT_REACHED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x + y; x >= 1; x <= -1 | 0 0 | true",
        "x + y; x^2 + y^2 <= 1; x >= 3 | 2 0 | true",
        "x + y; x >= 1; y <= -1 | 0 0 | false",
        "x + y; x >= 1; x + 1e-12 y <= -1 | 0 0 | false",
        "x + y; y >= x^4; y <= 0 | 1e-3 5e-13 | false"
      })
  void aConflictHasToBalance(String problem, String between, boolean right) {
    Judge judge = judge(problem);
    Multipliers y = Multipliers.estimatedAt(judge.goal().weighted(1), point(between));
    assertThat(judge.of(new Certificate.Conflict(point(between), y)).status())
        .isEqualTo(right ? Status.INFEASIBLE : Status.LIMIT_REACHED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x + y; x y >= 7; x y <= 4 | true",
        "x + y; x y >= 4; x y <= 4 | false",
        "x + y; x y >= 1; y <= 1e-9; y >= 0 | false",
        "x + y; x = 0.1; y = 0.2; x + y = 0.3 | false",
        "x + y; x^2 + y^2 <= 0.01; x >= 0.1 | false"
      })
  void aRegionIsEmptyOnlyIfNoBoxIsLeft(String problem, boolean right) {
    List<Long> all = LongStream.range(0, model(problem).sets().count()).boxed().toList();
    assertThat(judge(problem).of(new Certificate.NoBox(new double[2], all)).status())
        .isEqualTo(right ? Status.INFEASIBLE : Status.LIMIT_REACHED);
  }
}
