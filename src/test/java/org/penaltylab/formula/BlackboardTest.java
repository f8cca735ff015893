package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.formula.Formulas.atCaret;
import static org.penaltylab.formula.Formulas.refusal;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.formula.statement.Blackboard;
import org.penaltylab.formula.statement.Typesetter;
import org.penaltylab.model.SearchBox;

class BlackboardTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "minimize (x - 2)^2\nsubject to\n  x + y <= 4\n  y >= 0\nsearch in [-1, 4]",
        "a = 2\nb = 2a # twice\n\nMinimise: (x - a)^2\r\ns.t. x + y <= b,\r\n y ≥ 0\r\nsearch in -1, b",
        "min (x - a)²  such that x + y ≤ b\ny >= 0 // sign\nwhere a = 2, b = a^2\nsearch in [-1, 4]²",
        "minimize f(x, y) = (x - a)^2\na = 2\nsubject to: x + y <= 4\ny >= 0\nsearch in [-1, 4]^2"
      })
  void readsTheSameProblemInEveryLayout(String text) {
    Blackboard board = Blackboard.parse(text);
    assertThat(Typesetter.text(board.statement().model()))
        .isEqualTo(
            """
            minimize    (x − 2)²
            over        (x, y) ∈ ℝ²
            subject to  x + y ≤ 4
                        y ≥ 0""");
    assertThat(board.searchBox()).contains(new SearchBox(-1, 4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          minimize x^2@subject to@  x != 1; 4; != 1; no closed set
          minimize x^ @subject to x <= 1; 2; ''; ends where
          minimize x@maximize y; 3; y; a second
          using A@minimize x; 2; A; not among the data
          minimze x^2; 2; minimze x^2; no keyword
          minimize x@x >= 1; 3; x >= 1; subject to
          @subject to x <= 1; 3; x <= 1; no objective
          minimize x@where a = b; 3; b; no value yet
          a = 1@a = 2@minimize x; 3; a = 2; meaning already
          minimize x@search in [4, -1]; 3; [4, -1]; lower end first
          minimize x@subject to x >= 0,5; 3; ,5; use a point
          """)
  void aMistakeGetsItsLineACaretAndARemedy(String text, int line, String fromCaret, String advice) {
    String message = refusal(() -> Blackboard.parse("\n" + text.replace('@', '\n')));
    assertThat(message).startsWith("Line " + line + ": ").contains(advice);
    assertThat(atCaret(message)).isEqualTo(fromCaret);
  }
}
