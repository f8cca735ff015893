package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.penaltylab.PenaltyLab.exercise;
import static org.penaltylab.PenaltyLab.leastSquares;
import static org.penaltylab.PenaltyLab.logspace;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.sgd;
import static org.penaltylab.PenaltyLab.simplex;
import static org.penaltylab.PenaltyLab.svrg;
import static org.penaltylab.PenaltyLab.syntheticClassification;
import static org.penaltylab.PenaltyLab.twoLines;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;

/** What a student types, and what is shown in return. */
class KeyboardTest {
  private static final Problem LINE = minimize("x^2 / 2").subjectTo("1 <= x <= 2");

  @Test
  void aResultNamesItsLambda() {
    Penalized nine = LINE.penalized(9);
    for (Showable result :
        List.of(nine.solve(), nine.solve(svrg()), nine.check(1), LINE.sweep(9).check())) {
      assertThat(result.toString()).contains("λ = 9");
      assertThat(((View.Html) result.view()).html()).contains("λ = 9");
    }
  }

  @Test
  void aPointAndAnAnswerAreTypedAsOnPaper() {
    assertThat(minimize("x + y").subjectTo("y <= 0").project(1, 2)).containsExactly(1, 0);
    assertThat(exercise("6/10", () -> 0.6).isCorrect()).isTrue();
    assertThat(exercise("6/10", x -> x > 0.5).isCorrect()).isTrue();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> logspace(-2, 6, 20))
        .withMessageContaining("np.logspace(-2, 6, 20) is logspace(1e-2, 1e6, 20)");
  }

  @Test
  void namesReadAsWritten() {
    assertThat(minimize("m x^2 / 2", Map.of("m", 1.0)).toString())
        .contains("x²/2")
        .doesNotContain("1x");
    assertThat(twoLines(30).member(1).name()).isEqualTo("the second line");
  }

  @Test
  void noWeightOnASimplexIsNegative() {
    for (int seed = 1; seed <= 20; seed++) {
      double[] x =
          minimize(leastSquares(syntheticClassification(30, 8, seed)))
              .subjectTo(simplex(8))
              .solve()
              .x();
      assertThat(Arrays.stream(x).min().orElseThrow()).as("seed %s", seed).isNotNegative();
    }
  }

  @Test
  void aLongRunPlaysItsFirstStepsAndItsLast() {
    Problem corner = minimize("(x - 2)^2 + (y - 2)^2").subjectTo("x <= 1", "y <= 1");
    var film = (View.Film) corner.penalized(3).solve(sgd().epochs(250)).play().view();
    assertThat(
            Pattern.compile("data-label=\"k = (\\d+)")
                .matcher(film.html())
                .results()
                .map(found -> found.group(1)))
        .hasSize(31)
        .startsWith("0", "1", "2")
        .endsWith("500");
  }
}
