package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.PenaltyLab.problem;
import static org.penaltylab.formula.Formulas.refusal;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Unicode has no raised slash, so print borrows a letter that looks like one. */
class RaisedFractionTest {
  @ParameterizedTest
  @CsvSource({
    "x¹ᐟ² y¹ᐟ², x^(1/2) y^(1/2)",
    "x⁻¹ᐟ²y³⁄¹⁰, x^(-1/2) y^(3/10)",
    "(x + y)²ᐟ³/2, (x + y)^(2/3)/2"
  })
  void isAnExponent(String text, String meaning) {
    Formulas.assertSameProblem(problem("min " + text), problem("min " + meaning), text);
    assertThat(problem("min " + text).notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"xᐟy", "x¹ᐟy", "x²ᐩ¹"})
  void aRaisedSignIsNoVariable(String text) {
    assertThat(refusal(() -> problem("min " + text))).contains("has no meaning");
  }
}
