package org.penaltylab.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.objective;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.Solution;

/** Lambdas without a gradient, whose faint slopes are lost in their differences. */
class LambdaAttainmentTest {
  static Stream<DoubleUnaryOperator> fading() {
    return Stream.of(
        t -> 1 / t, t -> -Math.atan(t), t -> Math.exp(-t), t -> -t / (1 + t), t -> -Math.tanh(t));
  }

  static Stream<DoubleUnaryOperator> levelling() {
    return Stream.of(
        t -> 0,
        t -> Math.pow(Math.max(0, 3 - t), 2),
        t -> Math.pow(Math.max(0, 50 - t), 3),
        t -> 1e-9 * Math.pow(t - 4, 2));
  }

  private static Solution beside(DoubleUnaryOperator term) {
    return minimize(objective(2, x -> term.applyAsDouble(x[0]) + 2 * x[1]))
        .subjectTo("x >= 1", "y >= 1")
        .solve();
  }

  @ParameterizedTest
  @MethodSource("fading")
  void aSlopeThatFadesIsNoMinimum(DoubleUnaryOperator term) {
    assertThat(beside(term).status()).isEqualTo(Status.LIMIT_REACHED);
  }

  @ParameterizedTest
  @MethodSource("levelling")
  void aSlopeThatEndsIsOne(DoubleUnaryOperator term) {
    Solution solution = beside(term);
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).isBetween(2 - 1e-9, 2 + 1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, Math.PI, -0.7, 10})
  void aQuarticHasItsMinimum(double centre) {
    Solution solution =
        minimize(objective(1, x -> Math.pow(x[0] - centre, 4))).assumingConvex().solve();
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).isLessThan(1e-16);
  }
}
