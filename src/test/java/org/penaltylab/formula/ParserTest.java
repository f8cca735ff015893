package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.formula.Formulas.atCaret;
import static org.penaltylab.formula.Formulas.inPlane;
import static org.penaltylab.formula.Formulas.objective;
import static org.penaltylab.formula.Formulas.refusal;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.formula.syntax.Lexer;

class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          4y; 8
          2(x+1); 8
          x y; 6
          x(x + 1); 12
          (x + 1)(y - 1); 4
          x²; 9
          x²y²; 36
          x^2y^2; 36
          y⁻²; 0.25
          x**2; 9
          x − y; 1
          x·y × 2 ÷ 4; 3
          1e-3 x; 0.003
          1E+2x + .5 + 2.; 302.5
          -x^2; -9
          2^3^2; 512
          2^-y; 0.25
          x^{y + 1}; 27
          x - -y; 5
          x - y - 1; 0
          12/x/y; 2
          1/2 x^2; 4.5
          ½x²; 4.5
          |y - x| + 2|x|; 7
          |x||y|; 6
          ||y - x| - 4|; 3
          √(x + 1) y; 4
          norm(x, 4); 5
          max(x, y, 1) + min(x, y); 5
          pow(y, x); 8
          ln(e^x) + log10(100) + log2(8); 8
          cos(pi x) + cos(2πy); 0
          4 arctan(1)/π; 1
          ||x| - |y||; 1
          x log x - log 27 + y; 2
          sin^2 x + cos² x; 1
          sin 2x - 2 sin x cos x; 0
          atan2(0, -x)/π; 1
          2[x + 1]; 8
          (y - x)_+ + [x - y]_+; 1
          \\frac12 x^{2} + \\sqrt[3]{4y} - \\left| \\frac{y}{4} \\right|; 6
          2xy \\cdot \\log_2 8; 36
          """)
  void readsBlackboardNotation(String formula, double atThreeAndTwo) {
    assertThat(inPlane(formula).value(new double[] {3, 2})).isCloseTo(atThreeAndTwo, within(1e-14));
  }

  @Test
  void anIndexMayBeSpelledInFiveWays() {
    var model = Statement.minimizing("x1 + x_1 + x₁ + x_{1} + x[1] + x1x2").model();
    assertThat(model.variables()).containsExactly("x1", "x2");
    assertThat(model.objective().value(new double[] {2, 10})).isEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x +; ''; ends where
          x + * y; * y; should stand here
          2 * (x + 1; (x + 1; never closed
          x + 1) * 2; ) * 2; closes nothing
          x 2; 2; operator is missing
          1.5.2 x; .2 x; operator is missing
          1,5 x; ,5 x; use a point
          x $ y; $ y; U+0024
          \\int x; \\int x; command of LaTeX
          1 + erf(x); erf(x); no function erf
          ceil(x); ceil(x); ceil cannot be typed
          max x; x; in brackets
          exp(x, 2); 2); one argument
          2/xy; xy; Write x y
          1 + sinx; sinx; Write sin(x)
          a + b + c + d + e; e; Euler
          minimize x^2; minimize x^2; no meaning inside
          x <= 1; <= 1; No comparison
          x + inf; inf; no number
          x/(1 - 1); 1 - 1); divides by zero
          x + log(-1); log(-1); no value
          1e400 x; 1e400 x; beyond the range
          1e-400 x; 1e-400 x; beyond the range
          x + 9^9^9; 9^9^9; beyond the range
          1e99999999999; 1e99999999999; beyond the range
          """)
  void putsACaretUnderAMistake(String formula, String fromCaret, String advice) {
    String message = refusal(() -> objective(formula));
    assertThat(atCaret(message)).isEqualTo(fromCaret);
    assertThat(message).contains(advice);
  }

  @Test
  void showsOnlyTheSurroundingsOfAMistakeInALongFormula() {
    String message = refusal(() -> objective("x + ".repeat(5000) + "?" + " + y".repeat(5000)));
    assertThat(atCaret(message)).startsWith("? + y");
    assertThat(message).hasSizeLessThan(400);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "-", "sin(", "2^", "|1 + (", "√", "max(1, "})
  void refusesDeepNestingOfEveryKind(String opening) {
    assertThat(refusal(() -> objective(opening.repeat(20_000) + "x"))).contains("200 levels");
  }

  @Test
  void readsUpToItsLimits() {
    String nested = "(1 + ".repeat(Lexer.MOST_NESTING) + "x" + ")".repeat(Lexer.MOST_NESTING);
    assertThat(objective(nested).value(new double[] {1})).isEqualTo(201);
    String longest = "+x".repeat(Lexer.MOST_CHARACTERS / 2);
    assertThat(objective(longest).gradient(new double[] {1})).containsExactly(100_000);
    assertThat(refusal(() -> objective(longest + " "))).contains("the limit is 200,000");
  }
}
