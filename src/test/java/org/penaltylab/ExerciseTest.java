package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class ExerciseTest {
  @Test
  void withoutAnAnswerNothingIsComputedOrHinted() {
    Exercise exercise =
        Exercise.measuring(
                Double.NaN,
                () -> {
                  throw new AssertionError("measured");
                })
            .hint("halve it");
    assertThat(exercise.isCorrect()).isFalse();
    assertThat(exercise.toString()).startsWith("Not answered").doesNotContain("halve");
  }

  @Test
  void aWrongAnswerGetsItsDirectionAndTheHintButNotTheValue() {
    assertThat(Exercise.measuring(0.8, () -> 0.9).hint("Differentiate."))
        .hasToString("✗ Too low. Hint: Differentiate.");
    assertThat(Exercise.measuring(-0.8, () -> -0.9)).hasToString("✗ Too high.");
  }

  @Test
  void theToleranceIsRelativeAtEveryScale() {
    assertThat(Exercise.measuring(1.005e-20, () -> 1e-20).isCorrect()).isTrue();
    assertThat(Exercise.measuring(2e-20, () -> 1e-20).isCorrect()).isFalse();
    assertThat(Exercise.measuring(105, () -> 100).isCorrect()).isFalse();
    assertThat(Exercise.measuring(105, () -> 100).within(0.1).isCorrect()).isTrue();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Exercise.measuring(1, () -> 1).within(-1));
  }

  @Test
  void zeroMatchesRoundingOnly() {
    assertThat(Exercise.measuring(0, () -> 3e-16).isCorrect()).isTrue();
    assertThat(Exercise.measuring(0, () -> 1e-6).isCorrect()).isFalse();
  }

  @Test
  void aMeasurementThatIsNotFiniteAcceptsNoNumber() {
    assertThat(Exercise.measuring(1, () -> Double.POSITIVE_INFINITY).isCorrect()).isFalse();
    assertThat(Exercise.measuring(1, () -> Double.NaN).toString()).contains("not a number");
  }

  @Test
  void aConditionJudgesTheAnswerItself() {
    assertThat(Exercise.requiring(100, lambda -> lambda > 99)).hasToString("✓ Correct.");
    assertThat(Exercise.requiring(98, lambda -> lambda > 99).isCorrect()).isFalse();
  }
}
