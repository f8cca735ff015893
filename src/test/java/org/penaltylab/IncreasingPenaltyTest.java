package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.gradientDescent;
import static org.penaltylab.PenaltyLab.increasingPenalty;
import static org.penaltylab.PenaltyLab.minimize;

import org.junit.jupiter.api.Test;

/** Algorithm 2 on x²/2 over [1, 2], with inner steps so short that only its own move shows. */
class IncreasingPenaltyTest {
  private final Problem line = minimize("x^2 / 2").subjectTo("1 <= x <= 2");
  private final Method frozen = increasingPenalty(gradientDescent()).step(1e-300);

  private double[] lambdas(Method method) {
    return line.solve(method).trace().doubleColumn("lambda").asDoubleArray();
  }

  @Test
  void theSchedulesAreLinearAndQuadraticInTheRounds() {
    assertThat(lambdas(frozen.linear(2, 5).epochs(4))).containsExactly(5, 5, 7, 9, 11);
    assertThat(lambdas(frozen.quadratic(2, 5).epochs(4))).containsExactly(5, 5, 7, 13, 23);
    assertThat(lambdas(frozen.linear(2, 5).epochsPerRound(2).epochs(5)))
        .containsExactly(5, 5, 5, 7, 7, 9);
  }

  @Test
  void optionOneMovesByTheRiseOverGammaTimesTheNewPenalty() {
    // From y = 0, where ∇h = −1, the move is ω itself.
    assertThat(line.solve(frozen.linear(2, 6).optionI(0.5).epochs(2)).x()[0])
        .isCloseTo(2 / (0.5 * 8), within(1e-15));
  }

  @Test
  void optionOneKeepsTheExactPathWhenItHasOneSet() {
    // λ(1 − x) estimates the set's multiplier, and Option I with γ = 1 leaves it as it was.
    double after = line.solve(frozen.quadratic(3, 4).optionI(1).from(0.8).epochs(3)).x()[0];

    assertThat(16 * (1 - after)).isCloseTo(4 * (1 - 0.8), within(1e-14));
  }

  @Test
  void optionTwoMinimisesTheNextPenalizedObjectiveOnItsLine() {
    assertThat(line.solve(frozen.linear(3, 6).epochs(2)).x()[0]).isCloseTo(0.9, within(1e-3));
  }

  @Test
  void optionTwoStopsAtTwo() {
    Problem diluted = line.subjectTo("x >= -5", "x >= -6", "x >= -7");

    // ∇h(0) = −1/4, and F_100 falls until x = 25/26.
    assertThat(diluted.solve(frozen.linear(50, 50).epochs(2)).x()[0]).isCloseTo(0.5, within(1e-15));
  }

  @Test
  void optionOneRefusesAStartThatWouldMakeOmegaExceedOne() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> line.solve(frozen.linear(1, 2).optionI(0.1)))
        .withMessageContaining("ν ≥ 9");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> line.solve(frozen.quadratic(1, 30).optionI(0.1)))
        .withMessageContaining("ν ≥ 90");
  }
}
