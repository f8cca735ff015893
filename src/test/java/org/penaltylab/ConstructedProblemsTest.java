package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.maximize;
import static org.penaltylab.PenaltyLab.minimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Status;

/** Seeded problems made from a chosen KKT point, ray or conflict, so that the answer is known. */
class ConstructedProblemsTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 24));
  }

  /** Formulas in #1, #2, …, so that the variables can be renamed, shifted and scaled. */
  private record Text(String objective, List<String> constraints) {
    Problem typed(IntFunction<String> variable, boolean negated) {
      UnaryOperator<String> fill =
          text ->
              Pattern.compile("#(\\d+)")
                  .matcher(text)
                  .replaceAll(m -> variable.apply(Integer.parseInt(m.group(1))));
      Problem free =
          negated ? maximize("-(" + fill.apply(objective) + ")") : minimize(fill.apply(objective));
      return free.subjectTo(constraints.stream().map(fill).toArray(String[]::new));
    }

    Problem typed() {
      return typed(i -> "x" + i, false);
    }
  }

  private static int[] integers(Random random, int count) {
    return random.ints(count, -4, 5).toArray();
  }

  /** Σ aᵢ(xᵢ − zᵢ)ᵖ. */
  private static String sum(int[] a, int[] z, int power) {
    return IntStream.range(0, z.length)
        .mapToObj(i -> "(%d)(#%d - (%d))^%d".formatted(a[i], i + 1, z[i], power))
        .collect(Collectors.joining(" + ", "(", ")"));
  }

  private static int[] filled(int count, int value) {
    return IntStream.generate(() -> value).limit(count).toArray();
  }

  /**
   * Constraint j is aⱼᵀ(x − z) + bⱼ‖x − z‖² ≤ 0, and f is such that the Lagrangian of the
   * multipliers j + 1 is at least ‖x − z‖². So z is the only minimiser and f* is 7, though nothing
   * need be convex.
   */
  private static Text aroundKktPoint(Random random, int[] z, int active) {
    int d = z.length;
    String squares = sum(filled(d, 1), z, 2);
    var objective = new StringBuilder("7 + " + squares + " + " + sum(filled(d, 1), z, 4));
    List<String> constraints = new ArrayList<>();
    for (int j = 0; j < active; j++) {
      int[] a = integers(random, d);
      Arrays.fill(a, 0, j, 0);
      a[j] = 1 + random.nextInt(4);
      String g = "%s + (%s)%s".formatted(sum(a, z, 1), random.nextInt(-1, 2) / 4.0, squares);
      objective.append(" - %d(%s)".formatted(j + 1, g));
      constraints.add(g + (j % 3 == 2 ? " = 0" : " <= 0"));
    }
    constraints.add(squares + " <= 30");
    return new Text(objective.toString(), constraints);
  }

  private static Solution assertProved(Problem problem, Status status) {
    Solution solution = problem.solve();
    assertThat(solution.status()).as("%s%n%s", problem, solution).isEqualTo(status);
    assertThat(solution.isProved()).as("%s%n%s", problem, solution).isTrue();
    return solution;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aChosenKktPointIsFoundWithItsMultipliers(int seed) {
    var random = new Random(seed);
    int[] z = integers(random, seed % 12 == 11 ? 20 : 1 + seed % 6);
    int active = random.nextInt(Math.min(z.length, 6) + 1);
    Solution solution = assertProved(aroundKktPoint(random, z, active).typed(), Status.CONVERGED);
    assertThat(solution.x())
        .containsExactly(Arrays.stream(z).asDoubleStream().toArray(), within(1e-11));
    for (int j = 0; j <= active; j++) {
      assertThat(solution.multiplier(j)).isCloseTo(j < active ? j + 1 : 0, within(1e-8));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theWayInWhichAProblemIsWrittenChangesNothing(int seed) {
    var random = new Random(seed);
    int d = 2 + seed % 3;
    Text text = aroundKktPoint(random, integers(random, d), 1 + random.nextInt(d));
    List<String> rescaled = new ArrayList<>(text.constraints);
    rescaled.set(
        0, "1e%d(%s) <= 0".formatted(random.nextInt(-6, 7), rescaled.get(0).replace(" <= 0", "")));
    List<String> repeated = new ArrayList<>(text.constraints);
    repeated.add(0, repeated.get(random.nextInt(repeated.size())));
    Problem problem =
        switch (seed % 6) {
          case 0 -> text.typed(i -> "x" + (i % d + 1), false);
          case 1 -> text.typed(i -> "(x%d - %d)".formatted(i, 25 * i), false);
          case 2 -> text.typed(i -> "(1e%d x%d)".formatted(2 * (i % 3 - 1), i), false);
          case 3 -> new Text(text.objective, rescaled).typed();
          case 4 -> new Text(text.objective, repeated).typed();
          default -> text.typed(i -> "x" + i, true);
        };
    assertThat(assertProved(problem, Status.CONVERGED).objective())
        .isCloseTo(seed % 6 == 5 ? -7 : 7, within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aChosenRayIsFound(int seed) {
    var random = new Random(seed);
    int d = 2 + seed % 7;
    int[] z = integers(random, d);
    int[] ray = integers(random, d);
    ray[0] = 1;
    List<String> constraints = new ArrayList<>();
    for (int j = 0; j < d; j++) {
      int[] a = integers(random, d);
      a[1] = 1 + j;
      a[0] = -IntStream.range(1, d).map(i -> a[i] * ray[i]).sum() - j % 2;
      constraints.add(sum(a, z, 1) + (j == 0 ? " = 0" : " <= 0"));
    }
    Problem problem =
        new Text("-" + sum(ray, z, 1) + (seed % 2 == 0 ? "" : "^3"), constraints).typed();
    Solution solution = assertProved(problem, Status.UNBOUNDED);
    double[] far = Vectors.along(solution.x(), 1e6, solution.direction().orElseThrow());
    assertThat(problem.h(far)).isLessThan(1e-14);
    assertThat(problem.f(far)).isLessThan(problem.f(solution.x()) - 1);
  }

  /** The constraints add up to 1 + b‖x − z‖² ≤ 0. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aChosenConflictIsFound(int seed) {
    var random = new Random(seed);
    int d = 2 + seed % 7;
    int[] z = integers(random, d);
    int[] last = new int[d];
    List<String> constraints = new ArrayList<>();
    for (int j = 0; j < d; j++) {
      int[] a = integers(random, d);
      a[j] = 40;
      Arrays.setAll(last, i -> last[i] - a[i]);
      constraints.add(sum(a, z, 1) + " <= 0");
    }
    constraints.add(
        "1 + %s + %d%s <= 0".formatted(sum(last, z, 1), seed % 2, sum(filled(d, 1), z, 2)));
    Solution solution =
        assertProved(
            new Text(sum(filled(d, 1), z, 2 + seed % 3), constraints).typed(), Status.INFEASIBLE);
    assertThat(solution.conflict()).contains((long) d);
  }
}
