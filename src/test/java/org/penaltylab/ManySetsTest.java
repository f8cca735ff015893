package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.dataset;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.halfSpaces;
import static org.penaltylab.PenaltyLab.katyusha;
import static org.penaltylab.PenaltyLab.logistic;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.nesterov;
import static org.penaltylab.PenaltyLab.saga;
import static org.penaltylab.PenaltyLab.sarah;
import static org.penaltylab.PenaltyLab.sgd;
import static org.penaltylab.PenaltyLab.shiftedSets;
import static org.penaltylab.PenaltyLab.svrg;
import static org.penaltylab.PenaltyLab.syntheticClassification;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.methods.Methods;
import org.penaltylab.solvers.methods.ShiftedSets;
import org.penaltylab.solvers.methods.Trait;

/** The methods where m ≫ d, so that nearly every uniform draw is a set that does not matter. */
class ManySetsTest {
  private final Random random = new Random(11);

  private Constraints manyHalfSpaces(int m, int d, double nearest) {
    double[][] rows = new double[m][];
    Arrays.setAll(rows, j -> random.doubles(d, -1, 1).toArray());
    return halfSpaces(rows, random.doubles(m, nearest, 3 * nearest).toArray());
  }

  private Problem projection(int m, int d) {
    return minimize(distanceTo(random.doubles(d, -3, 3).toArray()))
        .subjectTo(manyHalfSpaces(m, d, 0.5));
  }

  private static double relativeError(Solution found, Solution exact) {
    assertThat(exact.status()).isEqualTo(Status.CONVERGED);
    return Vectors.squaredDistance(found.x(), exact.x()) / Vectors.dot(exact.x(), exact.x());
  }

  @Test
  void shiftedSetsProjectsOn100000HalfSpacesIn50Epochs() {
    Problem problem = projection(100_000, 50);

    assertThat(relativeError(problem.solve(shiftedSets(svrg()).epochs(50)), problem.solve()))
        .isLessThan(1e-10);
  }

  @Test
  void shiftedSetsFitsA1aUnder10000HalfSpacesIn600Epochs() {
    assumeTrue(System.getenv("PENALTYLAB_DATA") != null, "PENALTYLAB_DATA is not set");
    Problem problem =
        minimize(logistic(dataset("a1a")).l2(1.0 / 1605))
            .subjectTo(manyHalfSpaces(10_000, 123, 0.5));

    assertThat(relativeError(problem.solve(shiftedSets(svrg()).epochs(600)), problem.solve()))
        .isLessThan(1e-8);
  }

  static List<Method> innerMethods() {
    return Methods.ALL.stream().filter(ShiftedSets.DESCRIPTOR::canRun).map(Method::of).toList();
  }

  @ParameterizedTest
  @MethodSource("innerMethods")
  void shiftedSetsConvergesWithEveryInnerMethod(Method inner) {
    Constraints[] balls = new Constraints[200];
    Arrays.setAll(
        balls,
        j -> {
          double[] centre = random.doubles(6, -1, 1).toArray();
          return ball(centre, Vectors.norm(centre) + 0.3 + random.nextDouble());
        });
    List<Problem> problems =
        List.of(
            projection(500, 10),
            minimize(distanceTo(random.doubles(6, -3, 3).toArray())).subjectTo(balls),
            minimize(logistic(syntheticClassification(200, 20, 2)).l2(0.005))
                .subjectTo(manyHalfSpaces(100, 20, 0.05)));
    boolean noisy = Method.specOf(inner).base().has(Trait.NOISY);

    for (Problem problem : problems) {
      Solution found = problem.solve(shiftedSets(inner).epochs(noisy ? 3000 : 100_000));

      assertThat(found.status())
          .as("%s", found)
          .isEqualTo(noisy ? Status.LIMIT_REACHED : Status.CONVERGED);
      assertThat(relativeError(found, problem.solve())).isLessThan(noisy ? 0.05 : 1e-14);
    }
  }

  @Test
  void importanceSamplingKeepsTheMinimiserAndCutsTheNoiseOfSgd() {
    Penalized problem = projection(3000, 10).penalized(3000);
    Solution exact = problem.solve();

    for (Method method : List.of(svrg(), saga(), sarah(), katyusha())) {
      assertThat(relativeError(problem.solve(method.importanceSampling().epochs(200)), exact))
          .isLessThan(1e-14);
    }
    double uniform = 0;
    double byImportance = 0;
    for (long seed = 1; seed <= 5; seed++) {
      uniform += relativeError(problem.solve(sgd().seed(seed).epochs(50)), exact);
      byImportance +=
          relativeError(problem.solve(sgd().importanceSampling().seed(seed).epochs(50)), exact);
    }
    assertThat(byImportance).isLessThan(uniform / 10);
  }

  @Test
  void importanceSamplingCountsItsPassAndIsRefusedWhereNothingIsDrawn() {
    Penalized problem = projection(100, 3).penalized(10);
    Method method = sgd().importanceSampling().epochs(2);

    assertThat(problem.solve(method).trace().doubleColumn("projections").max()).isEqualTo(400);
    assertThat(method).hasToString("SGD, epochs = 2, importance sampling");
    assertThat(problem.guarantee(method, 2).toString()).contains("needs uniform draws");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> nesterov().importanceSampling())
        .withMessageContaining("importance");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shiftedSets(method))
        .withMessageContaining("itself");
  }
}
