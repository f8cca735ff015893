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
        .hasToString("✗ Too low. Your answer is 0.8. Hint: Differentiate.");
    assertThat(Exercise.measuring(-0.8, () -> -0.9))
        .hasToString("✗ Too high. Your answer is -0.8.");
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
    assertThat(Exercise.requiring(100, lambda -> lambda > 99))
        .hasToString("✓ Correct. Your answer is 100.");
    assertThat(Exercise.requiring(98, lambda -> lambda > 99).isCorrect()).isFalse();
  }

  @Test
  void integerDivisionIsNamedOnlyWhereItFits() {
    assertThat(Exercise.measuring(0, () -> 0.6).toString()).contains("is 0.", "whole numbers");
    assertThat(Exercise.measuring(-3, () -> -11.0 / 3).toString()).contains("whole numbers");
    assertThat(Exercise.requiring(0, x -> x > 0.5).toString()).contains("whole numbers");
    assertThat(Exercise.measuring(2, () -> 11.0 / 3).toString()).doesNotContain("whole numbers");
    assertThat(typed("3", 11.0 / 3).toString()).contains("Too low").doesNotContain("whole numbers");
  }

  private static Exercise typed(String answer, double right) {
    return Exercise.typed(answer, value -> Exercise.measuring(value, () -> right));
  }

  @Test
  void anAnswerInQuotesIsAFormula() {
    assertThat(typed("6/10", 0.6).isCorrect()).isTrue();
    assertThat(typed("10^3", 1000).isCorrect()).isTrue();
    assertThat(typed("-1/sqrt(2)", -Math.sqrt(0.5)).isCorrect()).isTrue();
    assertThat(typed(" ", 1).toString()).startsWith("Not answered");
    for (String text : new String[] {"x + 1", "0/0"}) {
      assertThatIllegalArgumentException().isThrownBy(() -> typed(text, 1));
    }
  }
}
