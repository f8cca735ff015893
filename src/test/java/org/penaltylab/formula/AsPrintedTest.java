package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.problem;
import static org.penaltylab.formula.Formulas.refusal;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.penaltylab.Problem;

/** What books print around the mathematics, and names that could be read in two ways. */
class AsPrintedTest {
  /** A ¶ ends a line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          min x + y s.t. x >= 24   (1) ¶ y <= 6,\t(2.7b) @ min x + y s.t. x >= 24, y <= 6
          min x + y (3) ¶ s.t. x >= 24 (4) ¶ y <= 6 (5). @ min x + y s.t. x >= 24, y <= 6
          min x + y s.t. x >= 24 (1.2a) ¶ y <= 6 (1.2b) @ min x + y s.t. x >= 24, y <= 6
          \\min x + y \\\\ \\text{s.t.} x \\ge 2 \\qquad (7) \\\\ ¶ y \\le 6 & \\text{(labour)} @ min x + y s.t. x >= 2, y <= 6
          \\min x \\\\ \\text{s.t.} x \\ge 2 \\quad \\text{wood} \\\\ x \\le 6 \\quad (\\mu_2) \\\\ x \\le 7 @ min x s.t. x >= 2, x <= 6, x <= 7
          min x s.t. x >= 2   labour ¶ x <= 6 [wood] ¶ x <= 7   (λ1) ¶ x <= 8 (Oil, in tons/week) @ min x s.t. x >= 2, x <= 6, x <= 7, x <= 8
          min x s.t. ¶ (1) x >= 2 ¶ (2) x + y <= 6 @ min x s.t. x >= 2, x + y <= 6
          min x s.t. ¶ 1. 3x >= 2 ¶ 2. x + y <= 6 @ min x s.t. 3x >= 2, x + y <= 6
          min x s.t. ¶ 2. x + y <= 6 ¶ x <= 2 rate ¶ x <= 3 (t) @ min x s.t. 2x + y <= 6, x <= 2 * rate, x <= 3t
          min z = x + 4   subject to ¶ x >= 0 (x integer) @ min x + 4 s.t. x >= 0, x in Z
          min x s.t. x <= 24   x + 2y <= 6 ¶ x >= 0 y >= 0 @ min x s.t. x <= 24, x + 2y <= 6, x >= 0, y >= 0
          min x s.t. 0 <= 2   x + y <= 6 ¶ x <= 2 y <= 5 ¶ x >= 3   y, x <= 9 @ min x s.t. 0 <= 2x + y <= 6, x <= 2y, 2y <= 5, x >= 3y, x <= 9
          min x + y s.t. 0<=x<=1,0<=y<=2 (M2) @ min x + y s.t. 0 <= x <= 1, 0 <= y <= 2
          min x s.t. x >= 24 (2) @ min x s.t. x >= 48
          min x s.t. x >= sqrt  (4) ¶ x <= 3 *  (5) @ min x s.t. x >= 2, x <= 15
          min x (cost) ¶ s.t. x <= 8 (Demand for toys) ¶ x >= 0 (non-negativity) ¶ x <= 9 (plant 1) @ min x s.t. x <= 8, x >= 0, x <= 9
          min rate s.t. x <= 2 (rate) ¶ x >= 3 (rate-top) @ min rate s.t. x <= 2 rate, x >= 3 rate - 3 top
          min x s.t. y <= 2 (sin x) @ min x s.t. y <= 2 sin(x)
          min x s.t. ¶ x <= 4 and ¶ and ¶ x >= 1 @ min x s.t. x <= 4, x >= 1
          min x + y s.t. x >= 1, y urs @ min x + y s.t. x >= 1
          min x + y s.t. x, y unrestricted in sign, x >= 1 @ min x + y s.t. x >= 1
          min x + y s.t. x is integer; y binary @ min x + y s.t. x in Z, y in {0, 1}
          min x + y s.t. x, y >= 0 and integer @ min x + y s.t. x, y >= 0, x in Z, y in Z
          min x + y s.t. x >= 0 integer ¶ y >= 1 (integer) @ min x + y s.t. x >= 0, x in Z, y >= 1, y in Z
          min x1 + x2 + x3 s.t. x1, ..., x3 nonnegative @ min x1 + x2 + x3 s.t. x1, x2, x3 >= 0
          min x + free s.t. x >= 1, free, x <= 2 @ min x + free s.t. x >= 1, free <= 2, x <= 2
          min x + y s.t. x ∈ [1, ∞), y in (-inf, 2], x in (0, 5) @ min x + y s.t. x >= 1, y <= 2, 0 <= x <= 5
          min { x^2 + y : x >= 1, y in {0, 1} } @ min x^2 + y s.t. x >= 1, y in {0, 1}
          min d² = x² + y² @ min x^2 + y^2
          max V = xyz s.t. 2xz + xy^2 <= 12 @ max x y z s.t. 2x z + x y^2 <= 12
          min ‖(x, y)‖∞ @ min max(abs(x), abs(y))
          min x11 s.t. x >= 0 @ min x11 s.t. x11 >= 0
          min x12 + x24 s.t. x13 = 1, 0 <= x_ij <= 1 @ min x12 + x24 s.t. x13 = 1, 0 <= x12, x13, x24 <= 1
          min x1 + x3 s.t. x >= 0, sum(x) = 1 @ min x1 + x3 s.t. x1, x2, x3 >= 0, x1 + x2 + x3 = 1
          min x1 + ... + x3 s.t. x >= 0 @ min x1 + x2 + x3 s.t. x1, x2, x3 >= 0
          """)
  void meansTheSameAs(String printed, String plain) {
    Problem read = problem(printed.replace(" ¶ ", "\n"));
    Problem meant = problem(plain);
    assertThat(read.variables()).isEqualTo(meant.variables());
    assertThat(read.sets()).isEqualTo(meant.sets());
    var random = new Random(1);
    for (int k = 0; k < 10; k++) {
      double[] x = random.doubles(meant.variables().size(), -30, 30).toArray();
      assertThat(read.f(x)).isCloseTo(meant.f(x), within(1e-9));
      assertThat(read.h(x)).isCloseTo(meant.h(x), within(1e-7));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          min 2πr² + 2πrh s.t. πr²h = 1000 @ Write r h
          min x s.t. All variables >= 0 @ have to be named
          min x s.t. 0 <= x <= 1,5 @ use a point
          min x s.t. y <= 1,5 <= x @ use a point
          min e^xy s.t. x + y = 1 @ Write x y
          max 3,000x s.t. x <= 1 @ Write 3000
          min x s.t. x + y >= 0 and integer @ which variables
          min x s.t. x >= 1 or y free @ joins single sets
          min x s.t. x in [inf, 1] @ no number
          """)
  void refuses(String text, String advice) {
    assertThat(refusal(() -> problem(text))).contains(advice);
  }

  @Test
  void aGivenNameInBracketsIsAFactor() {
    assertThat(problem("max x s.t. x <= 2 (rate)", Map.of("rate", 3)).solve().objective())
        .isCloseTo(6, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          max x^0.5 y^0.5 s.t. 2x + 8y <= 100, x, y >= 0 @ 12.5
          max 10 x^0.25 y^0.5 - x - 2y @ 39.0625
          max x^0.5 y^0.5 - 0.01x - 20y s.t. x <= 100 @ 0.25
          max prod(x_i^(1/8) for i in 1..8) s.t. sum(x) <= 16 @ 2
          max x^(1/3) y^(1/3) z^(1/3) s.t. x + 2y + 4z <= 12 @ 2
          """)
  void aProductOfRootsDoesNotStayAtTheOrigin(String text, double maximum) {
    assertThat(problem(text).solve().objective()).isCloseTo(maximum, within(1e-9));
  }

  @Test
  void aGivenEntryIsNoVariable() {
    assertThat(problem("min (x - a1)^2 + a2^2 s.t. a >= 1 where a1 = 2").variables())
        .containsExactly("a", "a2", "x");
  }

  @Test
  void aVariableTInAnyPartMakesAPower() {
    assertThat(minimize("x^T y").subjectTo("T >= 1").f(3, 2, 5)).isCloseTo(40, within(1e-12));
    assertThat(minimize("T").subjectTo("x^T y <= 1").variables()).containsExactly("T", "x", "y");
    assertThat(minimize("x^T y").subjectTo("x, y in R^2").f(1, 2, 3, 4)).isEqualTo(11);
    assertThat(refusal(() -> minimize("x^T y").solve())).contains("x and y are not given");
  }

  @Test
  void aBoundIsForTheNamedEntriesAfterABuiltSetToo() {
    Problem p =
        minimize("x1 + x3").subjectTo(halfSpace(new double[] {1, 1}, 9)).subjectTo("x >= 1");
    assertThat(p.solve().x()).containsExactly(new double[] {1, 1}, within(1e-12));
  }

  @Test
  void theSumOfAVectorIsTypesetAsAFunction() {
    assertThat(problem("min sum(x) s.t. x in R^2").latex()).contains("\\operatorname{sum}");
  }
}
