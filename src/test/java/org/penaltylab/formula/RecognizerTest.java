package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.formula.Formulas.atCaret;
import static org.penaltylab.formula.Formulas.refusal;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.formula.grammar.ConstraintParser;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.sets.Ball;

class RecognizerTest {
  private static List<Constraints> sets(String constraint) {
    return Statement.minimizing("x + y").subjectTo(constraint).model().sets().families();
  }

  private static Constraints set(String constraint) {
    assertThat(sets(constraint)).hasSize(1);
    return sets(constraint).get(0);
  }

  private static double[] project(String constraint, double... x) {
    double[] nearest = new double[x.length];
    set(constraint).project(0, x, nearest);
    return nearest;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x + y <= 2",
        "2 >= y + x",
        "x ≤ 2 − y",
        "-x - y >= -2",
        "3(x - 1) <= 3 - 3y",
        "(x + y)/7 <= 2/7",
        "1e200 x + 1e200 y <= 2e200",
        "1e-200 (x + y) <= 2e-200",
        "1e-400 x <= 1e-400 (2 - y)",
        "x^2 + x + y <= x x + 2",
        "(x-1)^2 + (y-1)^2 >= x^2 + y^2 - 2",
        "exp(x + y) <= e^2",
        "(x + y)^3 <= 8",
        "x + y + (x/3)*3 - x <= 2",
        "0.1x + 0.2x + 0.3y <= 0.6"
      })
  void findsAHalfSpace(String constraint) {
    assertThat(project(constraint, 4, 2)).containsExactly(new double[] {2, 0}, within(1e-14));
    assertThat(project(constraint, -40, 2)).containsExactly(-40, 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"x = y", "x - y == 0", "2y + 1 = 1 + 2x", "(x - y)^2 <= 0", "|x - y| = 0"})
  void findsAHyperplane(String constraint) {
    assertThat(project(constraint, 4, 2)).containsExactly(new double[] {3, 3}, within(1e-14));
    assertThat(project(constraint, 2, 4)).containsExactly(new double[] {3, 3}, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 <= x + y <= 2",
        "2 >= x + y >= 0",
        "-x <= y <= 2 - x",
        "x + y in [0, 2]",
        "abs(x + y - 1) <= 1",
        "3 - 2|1 - x - y| >= 1",
        "(x + y - 1)^2 <= 1",
        "x^2 + 2x y + y^2 <= 2x + 2y",
        "(x + y)(x + y - 2) <= 0",
        "((x + y - 1)/3)^2 <= 1/9",
        "(x + y - 1)^4 <= 1",
        "sqrt(2x + 2y) <= 2",
        "0 <= 1e-200 (x + y) <= 2e-200"
      })
  void findsASlab(String constraint) {
    assertThat(project(constraint, 4, 2)).containsExactly(new double[] {2, 0}, within(1e-14));
    assertThat(project(constraint, -4, 2)).containsExactly(new double[] {-3, 3}, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(x - 1)^2 + (y + 2)^2 <= 9",
        "x² + y² − 2x + 4y ≤ 4",
        "9 - (1 - x)^2 >= (y + 2)^2",
        "x(x - 2) + y(y + 4) <= 4",
        "-3x^2 - 3y^2 + 6x - 12y + 12 >= 0",
        "((x - 1)/3)^2 + (y + 2)^2/9 <= 1",
        "sqrt((x - 1)^2 + (y + 2)^2) <= 3",
        "7 >= 1 + 2 norm(x - 1, y + 2)",
        "((x-1)^2 + (y+2)^2)^0.5 <= 3",
        "((x-1)^2 + (y+2)^2)^2 <= 81",
        "0 <= (x - 1)^2 + (y + 2)^2 <= 9",
        "(x + y + 1)^2 + (x - y - 3)^2 <= 18",
        "(1e200 x - 1e200)^2 + (1e200 (y + 2))^2 <= (3e200)^2",
        "1e-200 ((x-1)^2 + (y+2)^2) <= 9e-200",
        "(sqrt(2)(x - 1))^2 + 2(y + 2)^2 <= 18",
        "log(1 + (x - 1)^2 + (y + 2)^2) <= log(10)"
      })
  void findsABall(String constraint) {
    Ball ball = (Ball) set(constraint);
    assertThat(ball.centre()).containsExactly(new double[] {1, -2}, within(1e-14));
    assertThat(ball.radius()).isCloseTo(3, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(x - 1e8)^2 + y^2 <= 1e-6; 1e8; 1e-3", "(x - 1e200)^2 + y^2 <= 1; 1e200; 1",
        "norm(x, y) <= 1e200; 0; 1e200", "norm(x - 1e-200, y) <= 1e-200; 1e-200; 1e-200",
        "(x - 1/3)^2 + y^2 <= 0; 0.3333333333333333; 0", "x^2 + y^2 = 0; 0; 0"
      })
  void losesNoDigitOfABall(String constraint, double centre, double radius) {
    Ball ball = (Ball) set(constraint);
    assertThat(ball.centre()).containsExactly(centre, 0);
    assertThat(ball.radius()).isEqualTo(radius);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          y^2 <= 1; 3; 1
          |x| + |y| <= 3; 2; 1
          |2x - 2| + 2|y - 1| <= 2; 2; 1
          max(|x|, |y - 5|) <= 1; 1; 4
          min(x, y) >= 2.5; 3; 2.5
          x <= 0 or y >= 4; 3; 4
          x/2 + 1 in {0, 3}; 4; 2
          0.4x + 7 ∈ ℤ; 2.5; 2
          0x <= 0; 3; 2
          x < 1; 1; 2
          1 <= |y - 2.25| <= 2; 3; 1.25
          max(x, y) >= 3.5; 3.5; 2
          x^2 + y^2 = 52; 6; 4
          x^2 + y^2 >= 52; 6; 4
          1 <= x^2 + y^2 <= 3.25; 1.5; 1
          4(x - 3)^2 + y^2 <= 1; 3; 1
          y >= (x - 3)^2 + 5; 3; 5
          norm(x - 3, y) <= 1 - y; 3; 0.5
          exp(y) + (x - 3)^2 <= 1; 3; 0
          |x| + 2|y| <= 1; 1; 0
          max(x + y, x - y) <= 3; 2; 1
          (x - 3)^2 + |y| <= 1; 3; 1
          x^2 + y^2 >= -1; 3; 2
          """)
  void projectsThreeAndTwoOnOtherSets(String constraint, double x, double y) {
    assertThat(project(constraint, 3, 2)).containsExactly(new double[] {x, y}, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          2x + 4y <= 2; true; 12
          2x^2 + 2y^2 <= 2; true; 24
          exp(x - y) <= 1; true; 1.718281828459045
          1 <= 2x + y <= 2; true; 6
          y >= x^2; true; -7
          y + 8 <= x^2; false; 1
          x y = 1; false; 5
          norm(x - 3, y) <= x - 2; true; 1
          y >= exp(x - 3) + 5; true; -4
          y = exp(x - 3); false; 1
          log(x - 2) + log(y - 1) >= 1; true; -1
          |x| + 2|y| <= 1; true; 6
          """)
  void aSetKeepsItsFunctionAsWrittenAndIsConvexWhereThatIsProved(
      String constraint, boolean convex, double excessAtThreeAndTwo) {
    Constraints set = set(constraint);
    assertThat(set.isConvex()).isEqualTo(convex);
    assertThat(set.function(0).orElseThrow().excess(new double[] {3, 2}))
        .isCloseTo(excessAtThreeAndTwo, within(1e-13));
  }

  @Test
  void aBallInSomeVariablesIsACylinder() {
    var cylinder =
        (SimpleSet)
            Statement.minimizing("y").subjectTo("x^2 + z^2 <= 25").model().sets().families().get(0);
    double[] nearest = new double[3];
    cylinder.project(new double[] {6, 7, 8}, nearest);
    assertThat(nearest).containsExactly(3, 7, 4);
    var curvature = new Curvature(3);
    cylinder.addCurvature(new double[] {10, 7, 0}, 1, curvature);
    assertThat(curvature.times(new double[] {1, 1, 1})).containsExactly(1, 0, 0.5);
  }

  @Test
  void aChainThatIsNoSlabIsOneSetForEachLink() {
    assertThat(sets("0 <= x <= y <= 1"))
        .extracting(Constraints::name)
        .containsExactly("0 ≤ x", "x ≤ y", "y ≤ 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x != 1; != 1
          x + y; ''
          |x| - |y| <= 1; |x| - |y| <= 1
          x^2 in Z; x^2 in Z
          """)
  void refusesWithACaretAndTheFormsThatWork(String constraint, String fromCaret) {
    String message = refusal(() -> sets(constraint));
    assertThat(atCaret(message)).isEqualTo(fromCaret);
    assertThat(message).endsWith(ConstraintParser.FORMS_THAT_WORK);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0x <= -2",
        "3 <= x <= 1",
        "x^2 + y^2 <= -1",
        "|x| <= -1",
        "exp(x) <= 0",
        "x + 1 = x"
      })
  void refusesAnEmptySet(String constraint) {
    assertThat(refusal(() -> sets(constraint)))
        .startsWith("No point satisfies")
        .contains(constraint);
  }

  @Test
  void everyFormThatAMessageRecommendsWorks() {
    List<String> forms =
        ConstraintParser.FORMS_THAT_WORK
            .lines()
            .filter(line -> line.startsWith(" "))
            .flatMap(line -> Stream.of(line.strip().split(" {4}", -1)))
            .toList();
    assertThat(forms).hasSize(10).allSatisfy(form -> assertThat(sets(form)).hasSize(1));
  }
}
