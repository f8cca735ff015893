package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.problem;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A variable that is probably a product or an entry gets a note. */
class SlipsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          min wL s.t. L >= 2 where w = 3 @ write w L;
          min wL s.t. L >= 2 where w = 3 @ "w = 3" is left out
          max pQ s.t. Q <= 2 where p = 3 @ write p Q;
          min wL + rK s.t. sqrt(KL) = 10, K >= 0, L >= 0 where w = 1, r = 4 @ write K L;
          min rhoV s.t. V >= 2 where rho = 2 @ write rho V;
          min wL1 s.t. L1 >= 2 where w = 3 @ write w L1;
          min tr(C X) s.t. x11 + x22 = 1, X ⪰ 0 where C = [2 1; 1 2] @ no part of X
          min tr(X) s.t. x_12 = 1, X in S^2_+ @ no part of X
          \\min x_{11} + 4 x_{22} \\text{ s.t. } x_{12} = 1, X \\succeq 0 @ no part of X
          min ||X||^2 s.t. x1 >= 1, X in R^2 @ no part of X
          """)
  void isNoted(String text, String note) {
    assertThat(problem(text).notes()).anyMatch(line -> line.contains(note));
  }

  @Test
  void aParameterFromJavaIsAPartToo() {
    assertThat(minimize("wL", Map.of("w", 3.0)).subjectTo("L >= 2").notes())
        .anyMatch(line -> line.contains("write w L;"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "min wL s.t. L >= 2, wL in R, L <= w where w = 3",
        "min beta + theta s.t. b + eta + t + h >= 1",
        "min tr(X) + x1 + x2 s.t. X11 >= x1, X22 >= x2, X in S^2_+",
        "min X s.t. X = x11 + x12, x11, x12 >= 0"
      })
  void ordinaryNamesAreNot(String text) {
    assertThat(problem(text).notes()).isEmpty();
  }
}
