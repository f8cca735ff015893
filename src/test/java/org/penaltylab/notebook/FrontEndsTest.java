package org.penaltylab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.PenaltyLab.*;

import java.io.StringReader;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.xml.sax.InputSource;

/** The forms of a view for front ends other than JupyterLab: MathML, and LaTeX for a PDF. */
class FrontEndsTest {
  private static final double[] ONES = {1, 1};

  static Stream<Showable> formulas() {
    var data = syntheticClassification(20, 2, 1);
    return Stream.of(
        boundsTable(),
        problem(
            """
            variable X in R^(2 x 2)
            maximize trace(X) - ||X||_F - max_i c_i X_ii - prod_{j=1}^2 X[1, j] + mean(c .* X[:, 1])
            subject to 𝟏' X <= [1, 2], [1, 0; 0, 1] X[1] < 1, atan2(X11, X12) <= 1
              sum_{i != j} X_ij <= 1 where c = [1, 2]"""),
        problem("maximize x y z\nsubject to\nx y + y z + x z = 3\nx, y, z >= 0"),
        problem(
            "variable x in R^4\nminimize sum((x[i] - i)^2 for i in 1..4)\nsubject to\nx[i] >= x[i+1] for i in 1..3"),
        problem(
            "minimize 1/2 x' Q x + c^T x\nsubject to\nA x <= b\nwhere Q = [2, 0; 0, 4], c = [1, -1], A = [1, 1], b = [3]"),
        problem(
            "minimize ||A x - b||^2 + 0.1 ||x||_1\nsubject to\nsum(x) = 1\n||x||_inf <= 2",
            Map.of("A", new double[30][20], "b", new double[30])),
        minimize("sqrt(1 + x^2) / 3 + abs(y) - exp(-x) + log2(1 + y^2) + atan(x) + softplus(y)")
            .subjectTo("1e-3 <= x <= 2", "x + y in {1, 2}", "x <= 1 or y >= 2", "y in Z")
            .searchIn(-1, 4),
        minimize("alpha^2 + price^2 + x_1^2").subjectTo("alpha + price = pi"),
        minimize(logistic(data).l2(0.1)).subjectTo(randomLinear(6, 2, 1), ball(ONES, 2)),
        minimize(distanceTo(ONES)).subjectTo(l1Ball(ONES, 1), box(ONES, ONES), twoLines(30)),
        minimize(quadratic(new double[][] {{1, 0}, {0, 1}}, ONES))
            .subjectTo(halfSpace(ONES, 1), hyperplane(ONES, 1), integerLevels(ONES)));
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void whatTheLibraryTypesetsBecomesWellFormedMathMl(Showable shown) throws Exception {
    String latex = ((View.Formula) shown.view()).latex();
    assertThat(MathMl.of(latex)).as(latex).isPresent();
    var source = new InputSource(new StringReader(MathMl.of(latex).orElseThrow()));
    var math = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(source);
    assertThat(math.getDocumentElement().getTextContent()).isNotBlank().doesNotContain("\\");
  }

  @Test
  void aFormulaKeepsItsStructure() {
    assertThat(structure("\\frac12 x_1^{2.5} \\le -\\lambda"))
        .isEqualTo(
            "<mfrac><mn>1</mn><mn>2</mn></mfrac><msubsup><mi>x</mi><mn>1</mn><mn>2.5</mn>"
                + "</msubsup><mo>≤</mo><mo>−</mo><mi>λ</mi>");
    assertThat(structure("\\sum_{j}^m \\sqrt[3]{a}"))
        .isEqualTo(
            "<munderover><mo>∑</mo><mi>j</mi><mi>m</mi></munderover>"
                + "<mroot><mi>a</mi><mn>3</mn></mroot>");
    assertThat(structure("\\begin{bmatrix} 1 & \\\\ & 2 \\end{bmatrix}"))
        .isEqualTo(
            "<mo>[</mo><mtable><mtr><mtd><mn>1</mn></mtd><mtd></mtd></mtr>"
                + "<mtr><mtd></mtd><mtd><mn>2</mn></mtd></mtr></mtable><mo>]</mo>");
    assertThat(structure("\\text{<b>}<")).isEqualTo("<mtext>&lt;b&gt;</mtext><mo>&lt;</mo>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\unknown x",
        "{x",
        "x}",
        "x^",
        "\\left( x",
        "\\begin{matrix} 1",
        "\\text{a",
        "a & b"
      })
  void whatIsNotUnderstoodIsLeftToThePlainForm(String latex) {
    assertThat(MathMl.of(latex)).isEmpty();
  }

  @Test
  void aCheckForPrintKeepsItsSignsAndNeedsNoFontBeyondLatin() {
    var report = minimize("x^2").subjectTo("x >= 1").sweep(logspace(1, 1e4, 9)).check();
    String latex = PrintedHtml.latex(((View.Html) report.view()).html());
    assertThat(latex.substring(latex.indexOf("\\begingroup")))
        .contains("{\\lambda}", "{\\gamma}", "{\\le}", "{\\ge}", "longtable", "holds");
    assertThat(latex.replaceAll("[\\x00-\\xff–—]", "")).isEmpty();
  }

  @Test
  void aWideTableGoesOnBelowWithItsFirstColumnAndIsNotShrunk() {
    var row = new StringBuilder("<td>key</td>");
    for (int c = 0; c < 20; c++) {
      row.append("<td>column").append(c).append("end</td>");
    }
    String latex = PrintedHtml.latex("<table><tr>" + row + "</tr></table>");
    assertThat(latex).doesNotContain("adjustbox");
    assertThat(latex.split("begin\\{longtable}", -1)).hasSameSizeAs(latex.split("key", -1));
    for (int c = 0; c < 20; c++) {
      assertThat(latex).containsOnlyOnce("column" + c + "end");
    }
  }

  @Test
  void textForPrintStaysTextWhateverTheTags() {
    assertThat(PrintedHtml.latex("<style>a{}</style></i><b>\\input{x} &amp;lt; 5%<br>1 < 2"))
        .contains(
            "\\textbf{\\textbackslash{}input\\{x\\} \\&lt; 5\\%}\\endgraf ", "\\ensuremath{<} 2}")
        .doesNotContain("style", "a\\{");
  }

  private static String structure(String latex) {
    return MathMl.of(latex).orElseThrow().replaceAll("</?m(row|ath)[^>]*>| [a-z]+=\"[^\"]*\"", "");
  }
}
