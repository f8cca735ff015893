package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.penaltylab.PenaltyLab.*;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.penaltylab.bench.Application;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Status;

/** Ordinary uses of many constraints, which the interior-point method solves. */
class ApplicationsTest {
  /** The minima are PIQP's. */
  @ParameterizedTest
  @CsvSource({
    "isotonic, 16636.8693293",
    "curve, 151.711876",
    "transport, 14242991.9901",
    "surface, 3.55686715769",
    "margin, 6095.9057402",
    "minimax, 0.00699797866"
  })
  void reachesTheKnownMinimum(String name, double minimum) {
    Solution solution = Application.named(name, 1, 1).problem().solve();
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).isCloseTo(minimum, withinPercentage(2e-7));
  }

  @Test
  void aRisingFitIsThatOfPoolingAdjacentViolators() {
    Application fit = Application.named("isotonic", 0.02, 2);
    double[] pooled = fit.c().clone();
    for (int end = 1; end < pooled.length; end++) {
      int start = end;
      double sum = pooled[end];
      while (start > 0 && pooled[start - 1] > sum / (end - start + 1)) {
        sum += pooled[--start];
      }
      Arrays.fill(pooled, start, end + 1, sum / (end - start + 1));
    }
    assertThat(fit.problem().solve().x()).containsExactly(pooled, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource({"isotonic, 0.01", "curve, 0.05", "transport, 0.1", "surface, 0.15", "minimax, 0.01"})
  void aSweepIsStationaryAndBreaksNoBound(String name, double share) {
    Problem problem = Application.named(name, share, 3).problem();
    double[] lambdas = logspace(10, 1e9, 5);
    Sweep sweep = problem.sweep(lambdas);
    assertThat(sweep.check().violations()).isEmpty();
    for (double lambda : lambdas) {
      double[] x = sweep.x(lambda);
      double[] gradient = new double[x.length];
      problem.model().sets().penalty(x, gradient);
      double[] total = Vectors.along(problem.model().objective().gradient(x), lambda, gradient);
      assertThat(Vectors.largest(total)).isLessThan(1e-9 + 1e-14 * lambda);
    }
  }

  @Test
  void aLargeProblemStillFindsItsConflictAndItsRay() {
    Problem rising = Application.named("isotonic", 0.001, 1).problem();
    Solution none =
        rising.subjectTo(halfSpace(100, new int[] {40, 43}, new double[] {-1, 1}, -1)).solve();
    assertThat(none.conflict()).containsExactly(40L, 41L, 42L, 99L);
    double[] c = new double[100];
    c[99] = -1;
    Application rows = Application.named("isotonic", 0.001, 1);
    assertThat(
            new Application(c, true, rows.columns(), rows.values(), rows.lo(), rows.hi())
                .problem()
                .solve()
                .status())
        .isEqualTo(Status.UNBOUNDED);
  }

  /** On a line, the cheapest plan under a convex cost moves the mass in order. */
  @Test
  void aTransportPlanBetweenTwoBells() {
    int n = 50;
    double[] from = bell(n, 0.3, 0.15);
    double[] to = bell(n, 0.6, 0.14);
    double[] cost =
        IntStream.range(0, n * n)
            .mapToDouble(k -> Math.pow(Math.floorDiv(k, n) - k % n, 2))
            .toArray();
    Application plan = Application.named("transport", (n + 0.5) / 300, 1);
    for (int i = 0; i < n; i++) {
      int row = n * n + 2 * i;
      plan.lo()[row] = plan.hi()[row] = from[i];
      plan.lo()[row + 1] = plan.hi()[row + 1] = to[i];
    }
    Solution solution =
        problem("minimize c' x", Map.of("c", cost))
            .subjectTo(slabs(n * n, plan.columns(), plan.values(), plan.lo(), plan.hi()))
            .solve();
    double least = 0;
    for (int i = 0, j = 0; i < n && j < n; ) {
      double mass = Math.min(from[i], to[j]);
      least += mass * cost[i * n + j];
      from[i] -= mass;
      to[j] -= mass;
      if (from[i] == 0) {
        i++;
      } else {
        j++;
      }
    }
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).isCloseTo(least, withinPercentage(1e-8));
  }

  private static double[] bell(int n, double centre, double width) {
    double[] mass =
        IntStream.range(0, n)
            .mapToDouble(i -> Math.exp(-Math.pow(((double) i / n - centre) / width, 2) / 2))
            .toArray();
    Vectors.scale(1 / Arrays.stream(mass).sum(), mass);
    return mass;
  }

  @Test
  void entropyInManyVariablesGivesTheGibbsWeights() {
    double[] c = new Random(1).doubles(200).map(u -> 40 * u).toArray();
    Solution solution =
        problem(
                "minimize sum(x[i] log(x[i]) for i in 1..200) + c' x\nsubject to\nsum(x) = 1\nx >= 0",
                Map.of("c", c))
            .solve();
    double sum = Arrays.stream(c).map(u -> Math.exp(-u)).sum();
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.x())
        .containsExactly(Arrays.stream(c).map(u -> Math.exp(-u) / sum).toArray(), within(1e-12));
  }
}
