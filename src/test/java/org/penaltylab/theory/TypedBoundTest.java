package org.penaltylab.theory;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TypedBoundTest {
  @ParameterizedTest
  @EnumSource(Quantity.class)
  void aQuantityMayBeSpelledAsItIsPrinted(Quantity quantity) {
    assertThat(TypedBound.parse(quantity.text() + " ≤ K/λ").quantity()).isEqualTo(quantity);
    assertThat(TypedBound.parse("K/λ ≥ " + quantity.text()).quantity()).isEqualTo(quantity);
  }

  @ParameterizedTest
  @CsvSource({
    "f*-f(x_lambda) <= K/lambda, F_GAP",
    "||x_lambda - x*||^2 <= K/(4 mu lambda), DIST_TO_OPT_SQ",
    "f* − Opt_λ ≥ λ·h(x_λ), OPT_GAP"
  })
  void orAsAKeyboardHasIt(String text, Quantity quantity) {
    assertThat(TypedBound.parse(text).quantity()).isEqualTo(quantity);
  }
}
