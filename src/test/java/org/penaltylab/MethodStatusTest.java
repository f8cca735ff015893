package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.penaltylab.PenaltyLab.dataset;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.gradientDescent;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.leastSquares;
import static org.penaltylab.PenaltyLab.logspace;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.projected;
import static org.penaltylab.PenaltyLab.saga;
import static org.penaltylab.PenaltyLab.sarah;
import static org.penaltylab.PenaltyLab.shiftedSets;
import static org.penaltylab.PenaltyLab.svrg;
import static org.penaltylab.PenaltyLab.syntheticRegression;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.methods.Trait;

/** Seeded families with answers in closed form, on which no method may give a false status. */
class MethodStatusTest {
  private final Random random = new Random(3);

  static List<Method> methods() {
    return MethodContractTest.methods();
  }

  private static Solution run(Problem problem, Method method, double lambda) {
    return Method.specOf(method).descriptor().has(Trait.FIXED_PENALTY)
        ? problem.penalized(lambda).solve(method)
        : problem.solve(method);
  }

  private static void isRightOrUnfinished(Solution found, int variable, double right) {
    if (found.status() == Status.CONVERGED) {
      assertThat(found.x()[variable]).as("%s", found).isCloseTo(right, withinPercentage(1e-3));
    } else {
      assertThat(found.status()).as("%s", found).isEqualTo(Status.LIMIT_REACHED);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aLineThroughRawTimesHasItsSlopeOrIsUnfinished(Method method) {
    for (double t : new double[] {1e4, 1e6, 1e7, 1.7e9}) {
      double step = List.of(1, 60, 3600).get(random.nextInt(3));
      double[][] rows = {{1, t}, {1, t + step}, {1, t + 2 * step}};
      Problem fit =
          minimize(leastSquares(dataset(rows, new double[] {0, 1, 2}))).subjectTo("x2 >= 0");

      isRightOrUnfinished(run(fit, method.epochs(300), 10), 1, 1 / step);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aFadingSlopeEndsAtItsBoundOrIsUnfinished(Method method) {
    for (int k = 0; k < 3; k++) {
      int from = 22 + random.nextInt(20);
      Problem slope =
          minimize("exp(-x) + (y - 1)^2").subjectTo("y <= 0", from + " <= x <= " + (from + 10));

      isRightOrUnfinished(
          run(slope, method.epochs(200).from(k == 0 ? 0 : from + k, 0), 10), 0, from + 10);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void oneHugeEntryExcusesNoOther(Method method) {
    for (String weight : List.of("1e9", "1e14")) {
      int y = 1 + random.nextInt(5);
      Problem uneven =
          minimize("%s (x - 7)^2 + (y - %s)^2".formatted(weight, y)).subjectTo("x >= 0");

      isRightOrUnfinished(run(uneven, method.epochs(200), 10), 1, y);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void anInfimumThatIsNotAttainedIsNoMinimum(Method method) {
    Problem endless = minimize("exp(-x) + (y - 2)^2").subjectTo("y <= 1");

    assertThat(run(endless, method.epochs(200).from(25 + random.nextInt(20), 0), 10).status())
        .isEqualTo(Status.LIMIT_REACHED);
  }

  /** From near the answer, from the unconstrained minimiser and from far off, for a few epochs. */
  @ParameterizedTest
  @MethodSource("methods")
  void theStandardStepsNeverDiverge(Method method) {
    for (int k = 0; k < 4; k++) {
      double[] target = random.doubles(3, -3, 3).toArray();
      double angle = Math.pow(10, -2 * random.nextDouble());
      Problem wedge =
          minimize(k % 2 == 0 ? distanceTo(target) : leastSquares(syntheticRegression(12, 3, k)))
              .subjectTo(
                  halfSpace(new double[] {angle, 1, 0}, -0.5),
                  halfSpace(new double[] {angle, -1, 0}, -0.5),
                  halfSpace(new double[] {0, 0, 1}, 50));
      double lambda = Math.pow(10, 3 * random.nextDouble() - 1);
      for (double[] start :
          List.of(
              target,
              wedge.solve().x(),
              wedge.penalized(lambda).solve().x(),
              new double[] {40, -70, 90})) {
        for (int epochs : new int[] {1, 2, 5, 30}) {
          Solution found = run(wedge, method.from(start).epochs(epochs).seed(k), lambda);

          assertThat(found.status()).as("%s", found).isIn(Status.CONVERGED, Status.LIMIT_REACHED);
          assertThat(found.message()).doesNotContain("smaller step");
        }
      }
    }
  }

  @Test
  void gradientDescentDivergesExactlyBeyondTwoOverTheCurvature() {
    for (int k = 0; k < 40; k++) {
      double lambda = Math.pow(10, 2 * random.nextDouble());
      double excess = (k % 2 == 0 ? 1 : -1) * Math.pow(10, -1 - 3 * random.nextDouble());
      Solution found =
          minimize("x^2 / 2")
              .subjectTo("x = 1")
              .penalized(lambda)
              .solve(gradientDescent().step(2 * (1 + excess) / (1 + lambda)).epochs(10 + k));

      assertThat(found.status())
          .as("%s", found)
          .isEqualTo(excess > 0 ? Status.DIVERGED : Status.LIMIT_REACHED);
    }
  }

  @Test
  void aSampledRunThatEndsFarAwayIsNeverToldToGoOn() {
    Penalized plane =
        minimize("((x - 2)^2 + (y - 2)^2) / 2")
            .subjectTo("x + 2y <= 3", "2x + y <= 3", "y >= 0")
            .penalized(10);

    assertThat(plane.solve(svrg().stepFactor(10).epochs(100)).status()).isEqualTo(Status.DIVERGED);
    for (double factor : logspace(0.1, 10, 41)) {
      for (Method method : List.of(svrg(), saga(), sarah())) {
        Solution found = plane.solve(method.stepFactor(factor).epochs(100));
        double distance = Vectors.norm(found.x());

        assertThat(found.message().contains("smaller step") || distance < 100)
            .as("%s", found)
            .isTrue();
        assertThat(found.status() != Status.DIVERGED || distance > 3).as("%s", found).isTrue();
      }
    }
  }

  @Test
  void messagesNameThePenalizedFunctionAndSayIfXIsInfeasible() {
    Problem line = minimize("x^2 / 2").subjectTo("1 <= x <= 2");

    for (Method method : List.of(svrg(), svrg().epochs(1), svrg().step(100))) {
      assertThat(line.penalized(9).solve(method).message())
          .contains("F_λ", "λ = 9")
          .doesNotContain("on all sets");
    }
    assertThat(line.solve(shiftedSets(svrg()).epochs(2)).message()).contains("x is infeasible");
    assertThat(line.solve(shiftedSets(svrg()).from(1.9).stepFactor(0.01).epochs(1)).message())
        .doesNotContain("infeasible");
    assertThat(line.subjectTo("x <= 0").solve(projected(svrg())).conflict())
        .containsExactly(0L, 1L);
  }
}
