package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.halfSpaces;
import static org.penaltylab.PenaltyLab.leastSquares;
import static org.penaltylab.PenaltyLab.maximize;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.problem;
import static org.penaltylab.PenaltyLab.quadratic;
import static org.penaltylab.PenaltyLab.readCsv;
import static org.penaltylab.formula.Formulas.atCaret;
import static org.penaltylab.formula.Formulas.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.Problem;
import org.penaltylab.formula.statement.Blackboard;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Model;
import org.penaltylab.model.Slabs;
import tech.tablesaw.api.DoubleColumn;

/** Vectors, sums, families and LaTeX mean what the same problem does in single numbers. */
class LanguageTest {
  private static Model model(String text) {
    return Blackboard.parse(text, Formulas.DATA).statement().model();
  }

  @ParameterizedTest
  @MethodSource("org.penaltylab.formula.Formulas#sameProblems")
  void meansTheSameAsInSingleNumbers(String text, String scalar) {
    Model model = model(text);
    Model plain = Blackboard.parse(scalar).statement().model();
    assertThat(model.sets().count()).as(text).isEqualTo(plain.sets().count());
    assertThat(model.variables()).as(text).isEqualTo(plain.variables());
    var random = new Random(1);
    for (int k = 0; k < 5; k++) {
      double[] x = random.doubles(model.dimension(), 0.1, 3).toArray();
      assertThat(model.objective().value(x))
          .as(text)
          .isCloseTo(plain.objective().value(x), within(1e-11));
      assertThat(model.objective().gradient(x))
          .as(text)
          .containsExactly(plain.objective().gradient(x), within(1e-10));
      double[] z = random.doubles(model.dimension(), -9, 9).toArray();
      assertThat(model.sets().penalty(z))
          .as(text)
          .isCloseTo(plain.sets().penalty(z), within(1e-10));
    }
    assertThat(model.objective().convexity()).as(text).isEqualTo(plain.objective().convexity());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          minimize 1/2 x^T P x + q^T x @ P x + q^T x @ P and q are not given
          minimize q^T x s.t. x1 + x2 <= 1 @ q^T x s.t. x1 + x2 <= 1 @ q is not given
          minimize c^T x s.t. A x <= r @ r @ r is not given
          minimize c^T x s.t. G x <= 1 @ G x <= 1 @ G is not given
          minimize c^T x s.t. a_i^T x <= r_i @ r_i @ r is not given
          minimize ||A w + t - b||^2 @ t - b||^2 @ variable t in R
          minimize sum_{i=1}^3 d_i x_i s.t. x >= 0 @ d_i x_i s.t. x >= 0 @ d is not given
          minimize ||x||^2 @ x||^2 @ size of x is not known
          minimize sum_{i=1}^n x_i^2 s.t. x_1 >= 1 @ n x_i^2 s.t. x_1 >= 1 @ n has no value
          minimize sum_{i=1}^3 x_i^2 - x_i @ x_i @ A sum ends at the next + or -
          minimize A x @ A x @ has to be one number
          minimize c' x s.t. A x <= c @ <= c @ a vector of 3 meets a vector of 2
          minimize c' x s.t. x[i] <= 1 for i in 1..3 @ x[i] <= 1 for i in 1..3 @ index 3 is outside 1 to 2
          minimize c' x + x3 @ x3 @ x is a vector of 2
          minimize c' x s.t. x_i <= b_i @ b_i @ runs to 3 here, and to 2 before
          minimize c' x s.t. c * x <= 1 @ * x <= 1 @ two products
          minimize c' x s.t. x in R^3 @ x s.t. x in R^3 @ cannot multiply
          minimize x1 - x2 + x3 - ... + x7 @ ... + x7 @ not clear
          minimize 2x1 + 4x2 + ... + 32x5 @ ... + 32x5 @ not clear
          minimize sum(x[i] for i in 3..1) @ i in 3..1) @ backwards
          minimize sum(x[i] for i in 1..1e12) @ i in 1..1e12) @ the limit
          minimize x[1/2] @ 1/2] @ whole number
          minimize x' Q^2 x @ Q^2 x @ no powers
          minimize trace(X) s.t. X in R^{2 x 2}, X + Q X ⪰ 0 @ ⪰ 0 @ variable of its own
          minimize x where M = [1, 2; 3] @ [1, 2; 3] @ have 2 and 1 entries
          """)
  void refusesWhatWouldNeedAGuess(String text, String fromCaret, String advice) {
    String message = refusal(() -> model(text));
    assertThat(message).contains(advice);
    assertThat(atCaret(message)).as(message).isEqualTo(fromCaret);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          minimize (x - x0)^2 s.t. x >= 0 @ x x0
          minimize x1^2 + x2^2 s.t. x + x1 >= 0 @ x x1 x2
          minimize x_i^2 + x1 s.t. x_i >= 0 @ x_i x1
          minimize (x - 1)^2 s.t. x_i >= 0 @ x x_i
          minimize x^T y + T @ T x y
          minimize 2^T x @ T x
          minimize x^T y s.t. T >= 1 @ T x y
          minimize xi s.t. i >= 0 @ i xi
          minimize x0^2 s.t. x >= 0 @ x x0
          minimize prod + mean + max_1 + min_cost @ max1 mean min_cost prod
          minimize x1 + x3 + x_n where n = 2 @ x_n x1 x3
          """)
  void namesOfSingleNumbersStaySo(String text, String variables) {
    assertThat(problem(text).variables()).containsExactly(variables.split(" ", -1));
  }

  @Test
  void aLinearFamilyIsPackedAndAQuadraticStaysSparse() {
    Model model =
        model(
            """
            variable x in R^20000
            minimize sum((x[i] - x[i+1])^2 for i in 1..19999) + sum(x)^2 + ||x - 1||^2
            subject to 0 <= x[i] + x[i+1] <= i for i in 1..19999""");
    assertThat(model.sets().families()).singleElement().isInstanceOf(Slabs.class);
    assertThat(model.sets().count()).isEqualTo(19_999);
    assertThat(model.objective().convexity()).isEqualTo(Convexity.CONVEX);
    double[] unit = new double[20_000];
    unit[1] = 1;
    assertThat(model.objective().hessian(unit).orElseThrow().times(unit)).startsWith(0, 8, 0, 2);
  }

  /** With full rows only, and with a nearly empty one after so many. */
  @ParameterizedTest
  @CsvSource({"-1", "0", "1", "11", "16"})
  void aTypedFamilyHasTheRowsOfItsArrays(int sparseRow) {
    var random = new Random(1);
    double[][] a = new double[21][];
    Arrays.setAll(a, i -> i == sparseRow ? new double[] {0, 0, 2} : random.doubles(3).toArray());
    double[] b = random.doubles(a.length).toArray();
    Problem built = minimize("x1 + x2 + x3").subjectTo(halfSpaces(a, b));
    for (String rows : List.of("A x <= b", "a_i' x <= b_i", "sum_j A_ij x_j <= b_i")) {
      Problem typed = problem("minimize x1 + x2 + x3", Map.of("A", a, "b", b)).subjectTo(rows);
      assertThat(typed.sets()).isEqualTo(a.length);
      assertThat(typed.h(5, 7, 9)).as(rows).isCloseTo(built.h(5, 7, 9), within(1e-12));
    }
  }

  @Test
  void aLaterPartGivesAVectorItsSize() {
    Problem waiting = minimize("||x - 1||^2");
    assertThat(refusal(waiting::solve)).contains("size of x");
    assertThat(waiting.subjectTo("x >= 0").subjectTo(ball(new double[3], 1)).f(0, 0, 0))
        .isEqualTo(3);
    assertThat(waiting.subjectTo("x1 + x2 <= 1").variables()).containsExactly("x1", "x2");
    assertThat(minimize(distanceTo(new double[3])).subjectTo("sum(x) = 0", "x_i <= 5").sets())
        .isEqualTo(4);
  }

  @Test
  void dataComeInSeveralKindsAndAreCopied() {
    double[] upper = {1, Double.POSITIVE_INFINITY};
    Map<String, ?> data =
        Map.of("u", upper, "w", DoubleColumn.create("w", 3, 4), "k", 2, "l", List.of(0, 0));
    Problem p = problem("using u, w\nminimize k ||x - w||^2", data);
    upper[0] = -5;
    assertThat(p.subjectTo("l <= x <= u").solve().x())
        .containsExactly(new double[] {1, 4}, within(1e-12));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem("minimize b' x", Map.of("b", new double[] {1, Double.NaN})))
        .withMessageContaining("b[2]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem("minimize x", Map.of("b", "text")))
        .withMessageContaining("String");
  }

  @Test
  void aConstraintOnAFitMayNameItsFeatures(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("d.csv"), "size,age,price\n1,0,5\n0,1,5\n");
    Problem p = minimize(leastSquares(readCsv(file, "price"))).subjectTo("age <= 2", "x1 <= 3");
    assertThat(p.solve().x()).containsExactly(new double[] {3, 2}, within(1e-12));
  }

  @Test
  void aFitToRawFeaturesKeepsItsDigits() {
    double t = 1e7;
    Map<String, ?> data = Map.of("t", new double[] {t, t + 1, t + 2}, "y", new double[] {0, 1, 2});
    Problem p = problem("minimize sum_i (a + s t_i - y_i)^2 s.t. s >= 0", data);
    assertThat(p.solve().x()[1]).isCloseTo(1, within(1e-8));
  }

  @Test
  void theDomainNamesEachArgumentThatCouldBeNegativeOnce() {
    double[] x = {3, 0.25};
    assertThat(Formulas.inPlane("sqrt(x) + x^2.5 + log(1 + y^2) + asin(y)").domain())
        .extracting(margin -> margin.value(x))
        .containsExactly(3.0, 1.25, 0.75);
  }

  @Test
  void readsAFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("p.txt"), "\uFEFFminimize x² s.t. x ≥ 2\r\n");
    assertThat(problem(file).solve().objective()).isCloseTo(4, within(1e-12));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem(folder.resolve("none.txt")))
        .withMessageContaining("none.txt");
  }

  @Test
  void aMaximumIsReportedAsSuchAndItsSweepSpeaksOfMinusF() {
    Problem typed = maximize("3 - (x - 2)^2").subjectTo("x <= 1");
    assertThat(typed.solve().objective()).isCloseTo(2, within(1e-12));
    assertThat(typed.f(2)).isEqualTo(3);
    assertThat(typed.toString()).startsWith("maximize    3 − (x − 2)²");
    assertThat(typed.sweep(1, 10).check().toString()).contains("−f");
    Problem concave =
        maximize(quadratic(new double[][] {{-2}}, new double[] {4})).subjectTo("x <= 1");
    assertThat(concave.solve().objective()).isCloseTo(3, within(1e-12));
    Problem farthest = maximize(distanceTo(new double[] {1})).subjectTo("-1 <= x <= 2");
    assertThat(farthest.solve().objective()).isCloseTo(2, within(1e-12));
  }

  @Test
  void theTypesetProblemKeepsItsSumsAndCountsItsSets() {
    Problem p =
        problem(
            """
            minimize 1/2 x' Q x + sum((x[i] - i)^2 for i in 1..2)
            subject to A x <= b
              ||x - A[i]||_2 <= 9 for i in 1..3
              x1 < 1""",
            Formulas.DATA);
    assertThat(p.toString())
        .isEqualTo(
            """
            minimize    (1/2)xᵀQ x + sum((x[i] − i)² for i = 1, …, 2)
            over        (x₁, x₂) ∈ ℝ²
            subject to  A x ≤ b  (3 sets)
                        ‖x − A[i]‖₂ ≤ 9 for i = 1, …, 3  (3 sets)
                        x₁ ≤ 1  (< is read as <=)
                        m = 7 sets in all""");
    assertThat(p.latex()).contains("x^{\\top} Q x", "\\sum_{i=1}^{2} \\left(x_{i} - i\\right)^{2}");
  }
}
