package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.formula.Formulas.inPlane;
import static org.penaltylab.formula.Formulas.objective;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.penaltylab.data.Synthetic;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.formula.statement.Typesetter;
import org.penaltylab.model.Distance;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SearchBox;
import org.penaltylab.model.Slabs;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.model.sets.RandomSlabs;

class TypesetterTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x^2*y^2; x²y²; x^{2} y^{2}
          (1/2)*x_1^2; (1/2)x₁²; \\frac{1}{2} x_{1}^{2}
          -(x+1)/(2y); −(x + 1)/(2y); -\\frac{x + 1}{2 y}
          x*2*3^y; x·2·3^y; x \\cdot 2 \\cdot 3^{y}
          1e-12*abs(x); 1e-12·|x|; 10^{-12} \\left|x\\right|
          (x^2)^-1; (x²)⁻¹; \\left(x^{2}\\right)^{-1}
          e^(-x)-sqrt(y); e^(−x) − sqrt(y); \\mathrm{e}^{-x} - \\sqrt{y}
          unit_cost*price; unit_cost price; \\mathit{unit}_{cost}\\,\\mathit{price}
          """)
  void printsOnlyTheBracketsThatAreNeeded(String formula, String text, String latex) {
    assertThat(objective(formula).name()).isEqualTo(text);
    assertThat(objective(formula).latex()).contains(latex);
  }

  @Test
  void theTextOfAFormulaMeansTheSameWhenItIsReadAgain() {
    double[] x = {0.7, 0.4};
    for (String formula : Formulas.corpus(3, 2000)) {
      Objective f = inPlane(formula);
      double value = f.value(x);
      if (Double.isFinite(value)) {
        assertThat(inPlane(f.name()).value(x))
            .as(formula + " as " + f.name())
            .isCloseTo(value, within(1e-9 * (1 + Math.abs(value))));
      }
    }
  }

  @Test
  void typesetsBuiltParts() {
    Model model =
        Model.of(
                LinearModel.logistic(Synthetic.classification(1200, 2, 1)).l2(0.5),
                List.of(
                    RandomSlabs.draw(60, 2, 1),
                    Slabs.of(new double[] {3, 4}, -1, 2e-7),
                    new Ball(new double[] {1, 0}, 2)))
            .searchingIn(new SearchBox(-1, 4));
    assertThat(Typesetter.latex(model))
        .contains(
            "\\log",
            "\\frac{0.5}{2} \\|x\\|^2",
            "synthetic",
            "n = 1,200",
            "60 ",
            "-1 \\le (3, 4)^\\top x \\le 2 \\cdot 10^{-7}",
            "\\|x - (1, 0)\\| \\le 2",
            "[-1, 4]^{2}");
  }

  @Test
  void longProblemsAreCutShort() {
    String[] constraints = Collections.nCopies(500, "x <= 1").toArray(String[]::new);
    Model model = Statement.minimizing("x + ".repeat(999) + "y").subjectTo(constraints).model();
    assertThat(Typesetter.text(model)).contains("x + … + y", "and 490 more sets").hasLineCount(13);
  }

  @Test
  void aNameStaysText() {
    Model model = Model.of(new Distance(new double[1]).named("<script>$\\input{x}%&_"), List.of());
    assertThat(Typesetter.html(model))
        .contains("&lt;script&gt;")
        .doesNotContain("<script", "$", "\\");
    assertThat(Typesetter.latex(model))
        .contains("{<}\\text{script}{>}\\${\\backslash}\\text{input}\\{\\text{x}\\}\\%\\&\\_");
  }
}
