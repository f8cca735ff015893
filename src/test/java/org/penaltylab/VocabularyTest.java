package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.penaltylab.Draws.vec;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.distanceMatrix;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.halfSpaces;
import static org.penaltylab.PenaltyLab.lastSweep;
import static org.penaltylab.PenaltyLab.linspace;
import static org.penaltylab.PenaltyLab.logspace;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.pairwiseDistances;
import static org.penaltylab.PenaltyLab.quadratic;
import static org.penaltylab.PenaltyLab.randomLinear;
import static org.penaltylab.PenaltyLab.set;
import static org.penaltylab.PenaltyLab.sgd;
import static org.penaltylab.PenaltyLab.timings;
import static org.penaltylab.PenaltyLab.triangleInequalities;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.penaltylab.linalg.Vectors;
import tech.tablesaw.api.Table;

class VocabularyTest {
  @Test
  void gridsHitRoundNumbersExactly() {
    assertThat(logspace(1e-3, 1e3, 7)).containsExactly(1e-3, 1e-2, 0.1, 1, 10, 100, 1000);
    assertThat(linspace(-1, 1, 5)).containsExactly(-1, -0.5, 0, 0.5, 1);
    assertThat(logspace(8, 2, 3)).containsExactly(vec(8, 4, 2), within(1e-14));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> logspace(0, 1, 3))
        .withMessageContaining("from");
  }

  @Test
  void changingAnArrayAfterwardsChangesNothing() {
    double[] c = {3, 3};
    double[][] a = {{1, 0}};
    double[] b = {1};
    Problem problem = minimize(distanceTo(c)).subjectTo(halfSpaces(a, b));
    Solution solution = problem.solve();
    c[1] = a[0][1] = b[0] = solution.x()[0] = 99;
    assertThat(solution.x()).containsExactly(1, 3);
    assertThat(problem.solve().x()).containsExactly(1, 3);
  }

  @Test
  void sparseRowsAreTheDenseOnes() {
    Problem free = minimize(distanceTo(vec(4, 5, 6)));
    var sparse = halfSpaces(3, new int[][] {{2, 0}, {1}}, new double[][] {{2, 1}, {3}}, vec(1, 3));
    assertThat(free.subjectTo(sparse).solve().x()).containsExactly(vec(1, 1, 0), within(1e-14));
    var onlyOnes = halfSpace(9, new int[] {0, 8}, vec(1, 1), -2);
    assertThat(minimize(distanceTo(new double[9])).subjectTo(onlyOnes).solve().objective())
        .isCloseTo(1, within(1e-14));
  }

  @Test
  void nd4jArraysGoWhereArraysGo() {
    INDArray q;
    try {
      q = Nd4j.createFromArray(new float[][] {{2, 0}, {0, 2}});
    } catch (LinkageError unavailable) {
      q = abort("ND4J's native library does not load here");
    }
    Problem problem =
        minimize(quadratic(q, Nd4j.createFromArray(-6.0, -8.0))).subjectTo(ball(Nd4j.zeros(2), 1));
    assertThat(problem.solve().x()).containsExactly(vec(0.6, 0.8), within(1e-14));
    assertThat(problem.project(Nd4j.createFromArray(0.0, 5.0)).toDoubleVector())
        .containsExactly(0, 1);
  }

  @Test
  void distancesBetweenPointsAreAMetric() {
    double[] distances = pairwiseDistances(new double[][] {{0, 0}, {3, 4}, {3, 0}, {0, 1}});
    assertThat(distanceMatrix(distances)[1]).containsExactly(5, 0, 4, Math.sqrt(18));
    assertThat(minimize(distanceTo(distances)).subjectTo(triangleInequalities(4)).h(distances))
        .isZero();
  }

  @Test
  void timingsListEachSolverWithTheDistanceItLeft() {
    Problem free = minimize(distanceTo(vec(3, 1, 4, 1, 5, 9)));
    Problem large = free.subjectTo(randomLinear(8, 6, 1));
    Table table =
        timings(List.of(large, free.subjectTo(randomLinear(2, 6, 1))), sgd().epochs(3)).table();
    assertThat(table.doubleColumn("sets").asDoubleArray()).containsExactly(2, 2, 8, 8);
    assertThat(table.doubleColumn("dist_to_opt_sq").getDouble(3))
        .isCloseTo(
            Vectors.squaredDistance(large.solve(sgd().epochs(3)).x(), large.solve().x()),
            within(1e-12));
  }

  @Test
  void anInterruptEndsASolveAndKeepsTheFinishedPartOfASweep() {
    // x_λ = 4/(1 + λ), so only the last λ, which is the smallest, comes near 3.96.
    var tripwire =
        set(
            1,
            x -> {
              if (Math.abs(x[0] - 4 / 1.01) < 1e-6) {
                Thread.currentThread().interrupt();
              }
              return vec(Math.min(0, x[0]));
            });
    try {
      Problem tripping = minimize("(x - 4)^2 / 2").subjectTo(tripwire);
      Sweep partial = tripping.sweep(0.01, 100, 1000);
      assertThat(lastSweep()).isSameAs(partial);
      assertThat(lastSweep().table().doubleColumn("lambda").asDoubleArray())
          .containsExactly(100, 1000);
      Thread.currentThread().interrupt();
      assertThatThrownBy(tripping::solve).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
