package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.formula.Formulas.pick;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.penaltylab.formula.statement.Blackboard;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.formula.statement.Typesetter;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;

/** Whatever is typed, only a {@link FormulaException} comes out. */
class FormulaFuzzTest {
  /** Raise it with -Dfuzz.rounds for a longer hunt. */
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 3000);

  private static final List<String> SEEDS =
      List.of(
          "minimize x^2 y^2\nsubject to x + 4y <= 7\n(x - 1.5)^2 + (y - 1)^2 <= 1/3\nsearch in [-1, 4]",
          "a = 2, b = a^2\nmin a x_1 + b |x2| s.t. 0 <= x1 - x2 <= b",
          "minimize log(1 + exp(x)) s.t. sqrt(2 x^2 + 2 y^2) <= 3 or x in {0, 1}",
          "minimize 1 x^2 + 2 x y + 3 y^2 s.t. (1 x + 2 y - 3)^2 <= 4\n2 x + 1 in Z",
          "minimize norm(x, 2 y)^1 s.t. 2 |x - 1| + |2 y| <= 3\nmax(|x|, 2 y) <= 1\nexp(2 x^3) >= 2");
  private static final List<String> NUMBERS =
      List.of(
          "0", "(-1)", "0.5", "3", "1e308", "1e-308", "1e200", "1e-200", "5e-324", "1e999",
          "1e-999", "0e999", "(1/3)", "1e17", "1000", "x", "(x - x)", "pi");
  private static final List<String> SCRAPS =
      List.of(
          "(",
          ")",
          "|",
          "^",
          "-",
          "/",
          "*",
          ",",
          "=",
          "<=",
          ">=",
          " in ",
          " or ",
          "[",
          "]",
          "{",
          "}",
          "_",
          ".",
          "e",
          "²",
          "⁻",
          "₁",
          "√",
          "½",
          "λ",
          "ª",
          "𝑥",
          "\ud83d",
          "\u0000",
          "\u0663",
          "\n",
          " ",
          "#",
          "sqrt",
          "log(",
          "x",
          "y",
          "9",
          " where ",
          " search in ",
          "min ",
          "$",
          "\\",
          "\u2028");

  @Test
  void mutatedProblemsAreReadOrRefused() {
    var random = new Random(1);
    int read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      var text = new StringBuilder(pick(random, SEEDS));
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        mutate(text, random);
      }
      read += isRead(text.toString()) ? 1 : 0;
    }
    assertThat(read).isBetween(ROUNDS / 20, ROUNDS - ROUNDS / 20);
  }

  @Test
  void randomConstraintsAreRefusedOrMeanWhatTheySay() {
    var random = new Random(2);
    int recognised = 0;
    for (String formula : Formulas.corpus(4, ROUNDS / 2)) {
      int sign = random.nextBoolean() ? 1 : -1;
      String constraint = formula + (sign > 0 ? " <= 0.7" : " >= 0.7");
      if (!isRead("minimize x + y s.t. " + constraint)) {
        continue;
      }
      recognised++;
      Model model = Statement.minimizing("x + y").subjectTo(constraint).model();
      if (!isClosedForm(model)) {
        continue;
      }
      Objective side = Formulas.inPlane(formula);
      for (int k = 0; k < 20; k++) {
        double[] x = {2 * random.nextGaussian(), 2 * random.nextGaussian()};
        double excess = sign * (side.value(x) - 0.7);
        if (Math.abs(excess) > 1e-9) {
          assertThat(model.sets().penalty(x) > 0).as(constraint).isEqualTo(excess > 0);
        }
      }
    }
    assertThat(recognised).isGreaterThan(ROUNDS / 20);
  }

  private static boolean isClosedForm(Model model) {
    return model.sets().families().stream().allMatch(set -> set.cost() < 1000);
  }

  private static void mutate(StringBuilder text, Random random) {
    int at = random.nextInt(text.length());
    if (random.nextBoolean()) {
      text.replace(at, Math.min(text.length(), at + random.nextInt(3)), pick(random, SCRAPS));
      return;
    }
    while (at < text.length() && !Character.isDigit(text.charAt(at))) {
      at++;
    }
    text.replace(at, at + 1, pick(random, NUMBERS));
  }

  static boolean isRead(String text) {
    Model model;
    try {
      model = Blackboard.parse(text).statement().model();
    } catch (FormulaException e) {
      assertThat(e.getMessage()).as(text).contains("^\n");
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError(text, e);
    }
    try {
      Objective f = model.objective();
      double[] x = new double[model.dimension()];
      assertThat(
              List.of(
                      f.convexity(),
                      f.smoothness(),
                      f.strongConvexity(),
                      f.lowerBound(),
                      f.hessian(x))
                  .toString())
          .doesNotContain("NaN", "Infinity");
      if (isClosedForm(model)) {
        assertThat(model.sets().penalty(x)).isNotNaN();
      }
      assertThat(Typesetter.latex(model)).doesNotContain("$");
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(text, e);
    }
    return true;
  }
}
