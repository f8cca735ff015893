package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.penaltylab.PenaltyLab.bound;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.logspace;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.problem;
import static org.penaltylab.formula.Formulas.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.Problem;
import org.penaltylab.Solution;
import org.penaltylab.figures.View;
import org.penaltylab.solvers.Status;
import org.penaltylab.theory.Bound;

/** Texts that were once solved as another problem, against answers worked out by hand. */
class OneReadingTest {
  private static Problem read(String text) {
    return problem(text.replace(" ¶ ", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          min x + y^2 s.t. 2 <= x, y <= x @ 2
          min x + y^2 s.t. 4 <= x, y <= 3 @ 4
          max sum(x) s.t. A x <= b, x >= 0 where A = {{1,2},{3,1}}, b = {4,6} @ 2.8
          max sum(x) s.t. A x <= b, x >= 0 where A = ((1,2),(3,1)), b = (4,6) @ 2.8
          minimize (y-2)^2 ¶ subject to g1(y) <= 0 ¶ where g1(x) = 3 - x @ 1
          min f(y) + f(2z) s.t. g(y, z) >= 3 where g(a, b) = f(a) - a^2 + a + 2b, f(t) = t^2 + a, a = 1 @ 4
          min f(y) s.t. y1 + y2 = 2 where f(x) = x1^2 + x2^2 @ 2
          min (2-x)^+ + 2x s.t. 0 <= x <= 3 @ 2
          min sin x e^-x s.t. 0 <= x <= 6 @ -0.0139320
          \\min \\cos x \\, e^{-x} s.t. 0 \\le x \\le 6 @ -0.0670197
          \\max 5\\% x + 8\\% y s.t. x + y \\le 100, x, y \\ge 0 @ 8
          \\min \\sqrt[3]x s.t. x \\ge 8 @ 2
          \\min \\left| 2 \\left| x \\right| - 1 \\right| s.t. 2 \\le x \\le 3 @ 3
          min cot x + x s.t. 1 <= x <= 2 @ 1.5423425
          min sec x + csc(x) s.t. 0.1 <= x <= 1.5 @ 2.8284271
          min sum(P log(P)) s.t. P in R^(2 x 2), sum(P) = 1, P >= 0 @ -1.3862944
          min sum((x(i) - c(i))^2 for i in 1..2) s.t. x(1) + x(2) <= A(1,2) where c = [3, 4], A = [0, 5; 0, 0] @ 2
          Minimize[{x^2 + y^2, x + y >= 2 && x >= 0}, {x, y}] @ 2
          NMaximize[1 - (x - 2)^2, x] @ 1
          \\min \\{ |x| \\mid |x - 3| \\le 1 \\} @ 2
          min np.exp(x) - math.sqrt(y) s.t. x >= 0, 1 <= y <= np.power(2, 2) @ -1
          min np.trace(np.dot(C, X)) s.t. X = [0, 1; 0, 0] where C = np.array([[1, 2], [3, 4]]) @ 3
          min x.T * x s.t. x[i] >= i for i in range(3) @ 5
          min sum(x(2:n)) + x(1)^2 s.t. x(2:3) >= 2 where n = 3 @ 4
          min norm(x - [1; 5], Inf) s.t. x(1) = x(2) @ 2
          min sum(sum(x(1:k)) for k in 1..3) s.t. x >= 1 @ 6
          min ∑ᵢ₌₁³ xᵢ s.t. x₁ ≥ 1 ∧ xᵢ₊₁ ≥ 2xᵢ ∀ i ∈ {1, 2} @ 7
          min ∑ⱼ₌₁ⁿ (x₁ⱼ + x₂ⱼ) s.t. xᵢⱼ ≥ i where n = 2 @ 6
          min ∛x + 2ʸ s.t. x ≥ 8, y ≥ 3 @ 10
          variable x integer ¶ min (x - 1.4)^2 @ 0.16
          min ||X - A||_F^2 s.t. X ⪰ 0, diag(X) = 1 where A = [1, 1, 0; 1, 1, 1; 0, 1, 1] @ 0.2785628
          min tr(C X) s.t. X psd, tr(X) = 1 where C = [2, 1; 1, 2] @ 1
          \\max \\operatorname{Tr}(CX) s.t. X \\succeq 0, \\operatorname{tr}(X) = 1 where C = [2, 1; 1, 2] @ 3
          min a' X a s.t. X is positive semidefinite, tr(X) = 1, X_12 = 0 where a = [1, 2] @ 1
          min X11 + X22 + t^2 s.t. X12 + t = 2, X ⪰ 0 @ 3
          min t s.t. S = t eye(2) - A, S in S^2_+, t in R where A = [2, 1; 1, 2] @ 3
          min ||X - A||_F^2 s.t. X in S^n where A = [1, 2; 0, 1] @ 2
          min ||X - A||_F^2 s.t. X = X^T where A = [1, 2; 0, 1] @ 2
          variable X(2, 2) symmetric ¶ min ||X - A||_F^2 s.t. 0.5 I ⪯ X ⪯ I where A = [1, 1; 1, 1] @ 1.25
          """)
  void solvesWhatWasMeant(String text, double optimum) {
    Problem p = read(text);
    assertThat(p.notes()).isEmpty();
    Solution solution = p.solve();
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).isCloseTo(optimum, within(1e-7));
    Formulas.assertLatexIsReadAgain(p, Map.of());
  }

  @Test
  void twoBoundsOnOneVariableAreTwoSets() {
    Solution solution = problem("min x^2 s.t. 3 <= x, x <= 8").solve();
    assertThat(new double[] {solution.multiplier(0), solution.multiplier(1)})
        .containsExactly(new double[] {6, 0}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          min x//2 + y s.t. x >= 1, y >= 1 @ no division
          min ceil(x) @ ceil cannot be typed
          \\min \\lfloor x \\rfloor @ floor cannot be typed
          min y log(x) where x = -2 @ the domain of log is the numbers > 0, and its argument is -2
          min sum(x[1:3]) @ range with a colon
          min log(x + 1,5) @ base of a logarithm
          min np.sinc(x) @ no function sinc
          min x s.t. x <= -1 || x >= 1 @ write "or"
          \\min \\sum_{1 \\le i < j \\le 1e8} (x_i - x_j)^2 @ the limit
          min sum(sum(x[i] - x[j] for j in 1..i) for i in 1..99999) @ the limit
          min x1 s.t. x^2 <= 1, x in R^200000 @ not linear
          min x^- + y @ negative part
          \\min \\overline{x + y} @ accent
          min g(x, y) where g(t) = t @ No definition of g
          min g(x) where g(t) = h(t), h(t) = g(t) @ call themselves
          min g(x_i) where g(t) = sum(t^i for i in 1..2) @ an index i of its own
          min g(g(g(g(g(g(g(g(g(g(x)))))))))) where g(t) = t t t t t t @ too long
          min tr(X) s.t. X in S^2, X ⪰ 1 @ multiple of I
          min tr(X) s.t. X ⪰ [1, 2; 3, 4] @ not symmetric
          min x + y s.t. [x, 1; 1, y] ⪰ 0 @ variable of its own
          min x s.t. X in R^((x y)) @ This is no set
          \\min \\sum_{i=1i=1i=1}^2 x_i^2 @ given i its values already
          min sum(x_i^2 for i in 1..2, i in 1..3) @ given i its values already
          min sum(x_i^2 for i, i in 1..2) @ given i its values already
          min sum(x) s.t. x in R^2, x psd @ square matrix
          min x s.t. x >= i - j for i, j in 1..100000 if i < j @ the limit
          min sum(sum((x - i j)^2 for i in 1..100000) for j in 1..100000) @ the limit
          min sum(P P P P P P P P P P P P P P P P P P P P P P P P P P P P P P) s.t. P in R^(2 x 2) @ too long
          """)
  void refusesWithTheCause(String text, String cause) {
    assertThat(refusal(() -> read(text))).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "min 1/2 x + x log x + log x/x + 1/2(x - 1)^2 + x^2/4 + e^x/2 + e^x^2 + sin 2x cos y",
        "min x(1 - x) + y(x + 1) + |x| + |y| + √2 x + 10^-3x + 2[x + 1] + 1/(2x) y",
        "min λ/2 ||w||^2 + 1/n sum_{i=1}^n w_i s.t. w in R^n, λ >= 1 where n = 2",
        "min 1/2x'Q x + 1/3x_1^3 + 1/2y^2 where Q = [1, 0; 0, 2]",
        "min x + x1 + x2 s.t. x, x1 >= 0 and integer, x2 >= 0 and integer",
        "min R - r s.t. r >= 1, r <= R, R <= 5 // the outer radius",
        "max 3 chairs + 2 tables s.t. wood: chairs + tables <= 4, chairs, tables >= 0",
        "\\min_{x} x^2 s.t. x + s = 1, s \\ge 0 % a slack",
        "\\max lwh s.t. 2lw + 2lh + 2wh \\le 6",
        "min sec^2 + x s.t. sec in R, 0 <= x, sec <= 1"
      })
  void ordinaryTextHasNoNote(String text) {
    assertThat(read(text).notes()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("org.penaltylab.formula.Formulas#sameProblems")
  void vectorsSumsAndLatexHaveNoNoteAndAreReadAgain(String text, String scalar) {
    Problem p = problem(text, Formulas.DATA);
    assertThat(p.notes()).isEmpty();
    assertThat(problem(scalar).notes()).isEmpty();
    Formulas.assertLatexIsReadAgain(p, Formulas.DATA);
  }

  @Test
  void latexHoldsWhatTheDisplayCutsOrRounds() {
    String terms =
        IntStream.rangeClosed(1, 40)
            .mapToObj(k -> k * k + " x" + k)
            .collect(Collectors.joining(" + "));
    String bounds =
        IntStream.rangeClosed(1, 40)
            .mapToObj(k -> "x" + k + " < r")
            .collect(Collectors.joining("\n"));
    Problem p =
        problem(
            "max theta unit_cost + "
                + terms
                + " s.t. "
                + bounds
                + "\ntheta <= unit_cost\nwhere r = 1/3\nsearch in [-1, 2]");
    Formulas.assertLatexIsReadAgain(p, Map.of());
    assertThat(problem(p.latex()).toString()).contains("search in   [−1, 2]");
  }

  @Test
  void noProblemOfTheReferenceHasANote() throws IOException {
    String folder = System.getenv("PENALTYLAB_REFERENCE");
    assumeTrue(folder != null, "PENALTYLAB_REFERENCE is not set");
    for (String file : List.of("global.tsv", "hock-schittkowski.tsv")) {
      List<String> lines = Files.readAllLines(Path.of(folder, file));
      assertThat(lines).hasSizeGreaterThan(1);
      for (String line : lines.subList(1, lines.size())) {
        String[] cells = line.split("\t", -1);
        assertThat(
                problem("min " + cells[cells.length - 2] + " s.t. " + cells[cells.length - 1])
                    .notes())
            .as(cells[0])
            .isEmpty();
      }
    }
  }

  @Test
  void aNoteStandsUnderTheProblemAndItsSolutionAsText() {
    Problem p = problem("min x^2 s.t. x >= 1 // 2 <script>$\\input{x}");
    String note = "Line 1: \"// 2 <script>$\\input{x}\" is left out as a comment.";
    assertThat(p.notes()).singleElement().asString().startsWith(note);
    assertThat(p.toString()).contains(note);
    assertThat(p.penalized(1).solve().toString()).contains(note);
    var formula = (View.Formula) p.view();
    assertThat(formula.latex()).contains("is left out").doesNotContain("\\input");
    for (String html : List.of(formula.html(), ((View.Html) p.solve().view()).html())) {
      assertThat(html).contains("&lt;script&gt;", "is left out").doesNotContain("<script", "$\\");
    }
  }

  @Test
  void aLaterConstraintKeepsANoteOnSpellingAndCanSettleAName() {
    Problem p = minimize("1/2x + y").subjectTo("x + Y <= 2");
    assertThat(p.notes()).hasSize(2);
    assertThat(p.subjectTo("y <= Y").searchIn(0, 1).notes())
        .singleElement()
        .asString()
        .startsWith("\"1/2x\"");
    assertThat(minimize("norm(x, 1)").notes()).hasSize(1);
    assertThat(minimize("norm(x, 1)").subjectTo("x in R^2").notes()).isEmpty();
    assertThat(minimize(distanceTo(new double[2])).subjectTo("1/2x <= y").notes()).hasSize(1);
  }

  @Test
  void aNestedCotangentDoesNotDoubleAtEachLevel() {
    double value = 1;
    for (int k = 0; k < 60; k++) {
      value = 1 / Math.tan(value);
    }
    assertThat(minimize("x + " + "cot ".repeat(60) + "1").f(0)).isEqualTo(value);
  }

  @Test
  void aLabelIsShownWithItsConstraint() {
    assertThat(problem("min x s.t. wood: x >= 1").toString()).contains("wood: x ≥ 1");
  }

  @Test
  void aBoundIsEchoedAsItWasRead() {
    Bound guess = bound("h <= K/3λ^2", "λ >= 1/2L");
    assertThat(guess.text()).isEqualTo("(K/3)λ²");
    assertThat(guess.needs()).contains("λ >= (1/2)L");
    assertThat(guess.notes())
        .hasSize(2)
        .first()
        .asString()
        .startsWith("\"K/3λ^2\" is read as (K/3)λ²");
    assertThat(minimize("x^2").subjectTo("x >= 1").sweep(logspace(1, 100, 3)).check(guess).notes())
        .anyMatch(note -> note.contains("K/3λ^2"));
    assertThat(bound("opt_gap <= f_gap/g(L + λ)").text()).isEqualTo("(f_gap/g)(L + λ)");
    assertThat(bound("h <= 1/2 G g^2/(3λ^2 L)").notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "minimize trace(X)\nsubject to\nX in S^2_+\nX[1,2] = 2",
        "minimize x1 + 2x2\nsubject to\nx in R^2_+\nx1 + x2 >= 4"
      })
  void theSignOfAConeEndsItsLine(String text) {
    assertThat(problem(text).solve().objective()).isCloseTo(4, within(1e-7));
  }
}
