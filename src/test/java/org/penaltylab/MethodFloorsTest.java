package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.penaltylab.PenaltyLab.dataset;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.halfSpaces;
import static org.penaltylab.PenaltyLab.increasingPenalty;
import static org.penaltylab.PenaltyLab.logistic;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.quadratic;
import static org.penaltylab.PenaltyLab.randomLinear;
import static org.penaltylab.PenaltyLab.saga;
import static org.penaltylab.PenaltyLab.sarah;
import static org.penaltylab.PenaltyLab.shiftedSets;
import static org.penaltylab.PenaltyLab.svrg;
import static org.penaltylab.PenaltyLab.syntheticClassification;
import static org.penaltylab.PenaltyLab.triangleInequalities;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.penaltylab.data.Dataset;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.solvers.Status;

/** How accurate the methods are with their standard settings, against the exact engine. */
class MethodFloorsTest {
  private final Random random = new Random(5);

  private static double error(Solution found, Solution exact) {
    assertThat(exact.status()).isEqualTo(Status.CONVERGED);
    return Vectors.squaredDistance(found.x(), exact.x());
  }

  private static void meetsTheFloors(Dataset data, int m, long seed) {
    Problem problem =
        minimize(logistic(data).l2(1.0 / data.rows()))
            .subjectTo(randomLinear(m, data.features(), seed));
    Penalized penalized = problem.penalized(10);
    Solution minimizer = penalized.solve();
    Solution optimum = problem.solve();

    for (Method method : List.of(svrg(), saga(), sarah())) {
      assertThat(error(penalized.solve(method.seed(seed).epochs(1500)), minimizer))
          .as("%s", method)
          .isLessThan(1e-8);
    }
    assertThat(error(problem.solve(increasingPenalty(svrg()).seed(seed).epochs(300)), optimum))
        .isLessThan(0.05);
    assertThat(error(problem.solve(shiftedSets(svrg()).seed(seed).epochs(200)), optimum))
        .isLessThan(1e-10);
  }

  @ParameterizedTest
  @CsvSource({"a1a, 60, 1", "a1a, 40, 2", "a1a, 100, 3", "mushrooms, 100, 1", "mushrooms, 40, 4"})
  void onThePapersData(String name, int m, long seed) {
    assumeTrue(System.getenv("PENALTYLAB_DATA") != null, "PENALTYLAB_DATA is not set");
    meetsTheFloors(dataset(name), m, seed);
  }

  @Test
  void onSyntheticData() {
    meetsTheFloors(syntheticClassification(1000, 80, 1), 40, 1);
  }

  private Constraints manyHalfSpaces(int m, int d) {
    double[][] rows = new double[m][];
    Arrays.setAll(rows, j -> random.doubles(d, -1, 1).toArray());
    return halfSpaces(rows, random.doubles(m, 0.5, 1).toArray());
  }

  @Test
  void shiftedSetsNeedsNoTuningWhenTheSetsFarOutnumberTheSamples() {
    List<Problem> problems =
        List.of(
            minimize(distanceTo(random.doubles(10, -3, 3).toArray()))
                .subjectTo(manyHalfSpaces(3000, 10)),
            minimize(logistic(syntheticClassification(20, 8, 1)).l2(0.01))
                .subjectTo(manyHalfSpaces(2000, 8)),
            minimize(distanceTo(random.doubles(105).toArray())).subjectTo(triangleInequalities(15)),
            minimize(quadratic(new double[5][5], random.doubles(5).toArray()))
                .subjectTo(manyHalfSpaces(300, 5)));

    for (Problem problem : problems) {
      Solution found = problem.solve(shiftedSets(svrg()).epochs(3000));

      assertThat(found.status()).as("%s", problem).isEqualTo(Status.CONVERGED);
      assertThat(error(found, problem.solve())).as("%s", problem).isLessThan(1e-12);
    }
  }
}
