package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.box;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.halfSpaces;
import static org.penaltylab.PenaltyLab.hyperplane;
import static org.penaltylab.PenaltyLab.hyperplanes;
import static org.penaltylab.PenaltyLab.l1Ball;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.quadratic;
import static org.penaltylab.PenaltyLab.randomLinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.solvers.Status;

/** What must not change x*. */
class InvarianceTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 60));
  }

  /** A random problem around a feasible point; every third one is a linear program over a box. */
  private static double[] solve(
      int seed, double objectiveScale, double rowScale, boolean shuffled) {
    var draws = new Draws(seed);
    int d = 1 + draws.upTo(7);
    double[][] q = seed % 3 == 0 ? new double[d][d] : draws.definite(d, 0.01);
    double[] c = draws.vector(d, 5);
    Arrays.stream(q).forEach(row -> Vectors.scale(objectiveScale, row));
    Vectors.scale(objectiveScale, c);
    double[] inside = draws.vector(d, 1);
    List<Constraints> sets = new ArrayList<>();
    double[] reach = Vectors.absolute(draws.vector(d, 3));
    sets.add(box(Vectors.along(inside, -1, reach), Vectors.along(inside, 1, reach)));
    for (int j = draws.upTo(12); j > 0; j--) {
      double[] a = draws.vector(d, 1);
      double b = Vectors.dot(a, inside);
      double room = draws.between(0.01, 1);
      double scale = j % 2 == 0 ? rowScale : 1 / rowScale;
      double[] scaled = Vectors.along(new double[d], scale, a);
      double[] centre = Vectors.along(inside, 1, a);
      sets.add(
          switch (draws.upTo(8)) {
            case 1 -> hyperplane(scaled, scale * b);
            case 2 -> ball(centre, Vectors.norm(a) + room);
            case 3 -> l1Ball(centre, Arrays.stream(a).map(Math::abs).sum() + room);
            default -> halfSpace(scaled, scale * (b + room));
          });
    }
    if (shuffled) {
      sets.add(sets.get(1));
      Collections.reverse(sets);
    }
    Solution solution =
        minimize(quadratic(q, c)).subjectTo(sets.toArray(Constraints[]::new)).solve();
    assertThat(solution.status()).as("seed %s: %s", seed, solution).isEqualTo(Status.CONVERGED);
    return solution.x();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void scalingReorderingAndRepeatingKeepTheMinimiser(int seed) {
    double[] plain = solve(seed, 1, 1, false);
    assertThat(solve(seed, 1e15, 1, false)).containsExactly(plain, within(1e-9));
    assertThat(solve(seed, 1e-15, 1, false)).containsExactly(plain, within(1e-9));
    assertThat(solve(seed, 1, 1e200, false)).containsExactly(plain, within(1e-9));
    assertThat(solve(seed, 1, 1, true)).containsExactly(plain, within(1e-9));
  }

  /** Every tolerance is relative, and at the origin there is nothing for it to be relative to. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aMinimiserAtTheOriginIsFoundAtAnyScale(int seed) {
    var draws = new Draws(seed);
    int d = 1 + draws.upTo(4);
    double size = Math.pow(10, draws.between(-9, 9));
    double[][] a = draws.matrix(d + seed % 3, d);
    double[] outward = new double[d];
    Arrays.stream(a).forEach(row -> Vectors.addScaled(size * draws.between(0.1, 1), row, outward));
    double[] zeros = new double[a.length];
    Problem problem =
        minimize(distanceTo(outward))
            .subjectTo(seed % 2 == 0 ? halfSpaces(a, zeros) : hyperplanes(a, zeros));
    double[] open = new double[d];
    Arrays.fill(open, Double.POSITIVE_INFINITY);
    Solution solution =
        (seed % 4 == 3 ? problem.subjectTo(box(new double[d], open)) : problem).solve();
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.CONVERGED);
    assertThat(Vectors.norm(solution.x())).isLessThan(1e-14 * size);
  }

  @Test
  void theScaleOfAnObjectiveThatIsNotQuadraticKeepsTheMinimiser() {
    for (String formula : List.of("x^2 y^2", "exp(x + y) + (x - 2y)^4 + x^2")) {
      double[] plain = onDisc("1", formula);
      assertThat(onDisc("1e15", formula)).containsExactly(plain, within(1e-10));
      assertThat(onDisc("1e-15", formula)).containsExactly(plain, within(1e-10));
    }
  }

  private static double[] onDisc(String scale, String formula) {
    return minimize(scale + " * (" + formula + ")")
        .subjectTo("x + 4y <= 7", "(x - 1.5)^2 + (y - 1)^2 <= 1/3")
        .searchIn(-1, 4)
        .solve()
        .x();
  }

  /** The passes skip sets that they take to be safe, and one engine serves all the values of λ. */
  @Test
  void aWorkingSetLeavesNoViolatedSetOut() {
    var draws = new Draws(6);
    double[][] a = draws.matrix(8000, 12);
    double[] b = Arrays.stream(draws.vector(a.length, 1)).map(entry -> entry + 2).toArray();
    double[] c = draws.vector(12, 3);
    double[] lambdas = {10, 1e3, 1e5, 1e7};
    Sweep sweep = minimize(distanceTo(c)).subjectTo(halfSpaces(a, b)).sweep(lambdas);
    for (double lambda : lambdas) {
      double[] x = sweep.x(lambda);
      double[] gradient = Vectors.difference(x, c);
      for (int j = 0; j < a.length; j++) {
        double excess = Math.max(0, Vectors.dot(a[j], x) - b[j]) / Vectors.dot(a[j], a[j]);
        Vectors.addScaled(lambda / a.length * excess, a[j], gradient);
      }
      assertThat(Vectors.norm(gradient)).isLessThan(1e-10);
    }
  }

  @Test
  void theNumberOfThreadsChangesNoBit() {
    var draws = new Draws(1);
    double[] b = Arrays.stream(draws.vector(60_000, 1)).map(entry -> entry + 2).toArray();
    Problem problem =
        minimize(distanceTo(draws.vector(20, 5)))
            .subjectTo(halfSpaces(draws.matrix(60_000, 20), b));
    assertThat(problem.model().sets().lanes()).isGreaterThan(2);
    Supplier<double[]> solve = () -> problem.penalized(1).solve().x();
    assertThat(with("penaltylab.threads", "5", solve))
        .containsExactly(with("penaltylab.threads", "1", solve));
  }

  @Test
  void pureJavaGivesTheSameAnswersAsTheNativeKernels() {
    var draws = new Draws(2);
    double[][] q = draws.definite(140, 0.1);
    double[] c = draws.vector(140, 5);
    Supplier<double[]> solve =
        () -> minimize(quadratic(q, c)).subjectTo(randomLinear(90, 140, 2)).solve().x();
    assertThat(with("penaltylab.native", "false", solve))
        .containsExactly(solve.get(), within(1e-11));
  }

  private static double[] with(String property, String value, Supplier<double[]> work) {
    System.setProperty(property, value);
    try {
      return work.get();
    } finally {
      System.clearProperty(property);
    }
  }
}
