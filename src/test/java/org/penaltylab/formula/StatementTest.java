package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.penaltylab.formula.Formulas.atCaret;
import static org.penaltylab.formula.Formulas.refusal;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.formula.statement.Typesetter;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Model;
import org.penaltylab.model.sets.Ball;

class StatementTest {
  private static Statement built(int dimension) {
    return Statement.minimizing(new Distance(new double[dimension]));
  }

  private static Ball ball(int dimension) {
    return new Ball(new double[dimension], 1);
  }

  @Test
  void ordersVariablesByNameAndNumber() {
    assertThat(Statement.minimizing("x10 + y + x2 + Beta + alpha + x").model().variables())
        .containsExactly("alpha", "Beta", "x", "x2", "x10", "y");
  }

  @Test
  void aLaterConstraintMovesTheCoordinatesOfAllEarlierParts() {
    Statement first = Statement.minimizing("-x2").subjectTo("x3 <= 1");
    Model model = first.subjectTo("x1 <= 100").model();
    double[] x = {5, 7, 3};
    assertThat(model.objective().value(x)).isEqualTo(-7);
    assertThat(model.sets().member(0).distance(0, x)).isEqualTo(2);
    assertThat(first.model().variables()).containsExactly("x2", "x3");
  }

  @Test
  void aConstantObjectiveTakesItsVariablesFromTheSets() {
    assertThat(Statement.minimizing("0").subjectTo("a <= b").model().variables())
        .containsExactly("a", "b");
    assertThat(Statement.minimizing("0").subjectTo(ball(4)).model().dimension()).isEqualTo(4);
  }

  @Test
  void constraintsOnABuiltObjectiveUseConventionalNames() {
    double[] x = {5, 7, 3};
    assertThat(built(3).subjectTo("y <= 1").model().sets().member(0).distance(0, x)).isEqualTo(6);
    assertThat(built(3).subjectTo("x3 <= 1").model().sets().member(0).distance(0, x)).isEqualTo(2);
    assertThat(refusal(() -> built(3).subjectTo("x4 <= 1"))).contains("x1 to x3");
    assertThat(refusal(() -> built(3).subjectTo("x0 <= 1"))).contains("x1 to x3");
    assertThat(built(4).subjectTo("x <= 1").model().sets().count()).isEqualTo(4);
    assertThat(refusal(() -> built(4).subjectTo("y <= 1"))).contains("x1 to x4");
    assertThat(atCaret(refusal(() -> built(2).subjectTo("x + z <= 1")))).isEqualTo("z <= 1");
    assertThat(refusal(() -> built(2).subjectTo("x <= 1").subjectTo("x2 <= 1"))).contains("x, y");
  }

  @Test
  void builtSetsJoinAFormulaOnlyWithoutAGuess() {
    Statement both = Statement.minimizing("a + 2b").subjectTo(ball(2));
    assertThat(both.subjectTo("b <= 0").model().sets().count()).isEqualTo(2);
    assertThat(refusal(() -> both.subjectTo("c <= 0"))).contains("a, b");
    Model widened = Statement.minimizing("x2").subjectTo("x3 <= 0").subjectTo(ball(4)).model();
    assertThat(widened.objective().gradient(new double[4])).containsExactly(0, 1, 0, 0);
    assertThat(widened.sets().count()).isEqualTo(2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Statement.minimizing("x + y").subjectTo(ball(3)))
        .withMessageContainingAll("2 variables", "dimension 3");
  }

  @Test
  void parametersAreNumbersEverywhere() {
    Model model = Statement.minimizing("a_1^2 x", Map.of("a1", -3.0)).subjectTo("x <= a1").model();
    assertThat(model.objective().value(new double[] {2})).isEqualTo(18);
    assertThat(Typesetter.text(model)).contains("(−3)²x", "x ≤ −3");
    assertThat(refusal(() -> Statement.minimizing("ax", Map.of("a", 1.0)))).contains("Write a x");
    assertThat(refusal(() -> Statement.minimizing("x", Map.of("sin", 1.0))))
        .contains("cannot name");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Statement.minimizing("a x", Map.of("a", Double.NaN)))
        .withMessageContaining("parameter a");
  }
}
