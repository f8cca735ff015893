package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.formula.Formulas.pick;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.statement.Blackboard;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.formula.statement.Typesetter;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Union;
import org.penaltylab.model.curved.SmoothSet;
import org.penaltylab.model.sets.Cylinder;

/** Whatever is typed, only a {@link FormulaException} comes out. */
class FormulaFuzzTest {
  /** Raise it with -Dfuzz.rounds for a longer hunt. */
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 3000);

  private static final int SMALL = 50;

  private static final List<String> SEEDS =
      List.of(
          "max z = 5x1 + 4x3  (1)\ns.t. 6x1 <= 24   x3 in [1, ∞) (wood)\nx >= 0 and integer; y urs",
          "min { 2xy : x, y binary }\ns.t.\n1. x <= 3 [cap]\n2. y in (0, 4]  labour",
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
  private static final List<String> ARRAY_SCRAPS =
      List.of(
          ("'~^T~||~‖~_1~_i~_{~[i]~:~;~...~..~ for i in 1..2~ if ~A~b~c~Q~i~n~m~x1~x_n~.*~sum~\\sum_~\\frac~\\\\~&"
                  + "~\\text{~\\quad~\\begin{pmatrix}~\\end{aligned}~\\left(~ in R^~variable ~𝟏~diag(~eye(")
              .split("~", -1));

  @Test
  void mutatedProblemsAreReadOrRefused() {
    assertMutantsAreReadOrRefused(SEEDS, SCRAPS, Map.of(), 1);
  }

  @Test
  void soAreTheExamplesOfTheGuesses() {
    List<String> seeds =
        Stream.of(Guess.values())
            .map(Guess::example)
            .map(
                text ->
                    text.contains("min") || text.contains("max ")
                        ? text
                        : (text.contains("=") ? "min x s.t. " : "min ") + text)
            .toList();
    List<String> scraps =
        Stream.concat(
                SCRAPS.stream(),
                Stream.of("//", "\\%", "^+", "(i)", " psd", "⪰", "cot ", " where g(t) = ", "g("))
            .toList();
    assertMutantsAreReadOrRefused(seeds, scraps, Map.of(), 5);
  }

  @Test
  void soAreThoseWithVectorsSumsAndLatex() {
    List<String> seeds = Formulas.sameProblems().map(pair -> pair[0]).toList();
    List<String> scraps = Stream.concat(SCRAPS.stream(), ARRAY_SCRAPS.stream()).toList();
    assertMutantsAreReadOrRefused(seeds, scraps, Formulas.DATA, 3);
  }

  private static void assertMutantsAreReadOrRefused(
      List<String> seeds, List<String> scraps, Map<String, ?> data, long seed) {
    var random = new Random(seed);
    int read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      var text = new StringBuilder(pick(random, seeds));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        mutate(text, scraps, random);
      }
      read += isRead(text.toString(), data) ? 1 : 0;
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
      if (!isRead("minimize x + y s.t. " + constraint, Map.of())) {
        continue;
      }
      recognised++;
      Constraints set =
          Statement.minimizing("x + y").subjectTo(constraint).model().sets().member(0);
      Objective side = Formulas.inPlane(formula);
      double[] inside = null;
      for (int k = 0; k < 20; k++) {
        double[] x = {2 * random.nextGaussian(), 2 * random.nextGaussian()};
        double excess = sign * (side.value(x) - 0.7);
        if (Math.abs(excess) > 1e-9 && !isSearched(set)) {
          assertThat(set.distance(0, x) > 0).as(constraint).isEqualTo(excess > 0);
        }
        if (excess < -1e-9 && inside != null && set.isConvex()) {
          double[] middle = {(x[0] + inside[0]) / 2, (x[1] + inside[1]) / 2};
          assertThat(sign * (side.value(middle) - 0.7) > 1e-9).as(constraint).isFalse();
        }
        inside = excess < -1e-9 ? x : inside;
      }
    }
    assertThat(recognised).isGreaterThan(ROUNDS / 5);
  }

  /**
   * Whether it is known by a function alone, so that it may be empty, and is slow to project on.
   */
  private static boolean isSearched(Constraints set) {
    if (set instanceof Union union) {
      return union.parts().stream().anyMatch(FormulaFuzzTest::isSearched);
    }
    return (set instanceof Cylinder cylinder ? cylinder.base() : set) instanceof SmoothSet;
  }

  private static void mutate(StringBuilder text, List<String> scraps, Random random) {
    int at = random.nextInt(text.length());
    if (random.nextBoolean()) {
      text.replace(at, Math.min(text.length(), at + random.nextInt(3)), pick(random, scraps));
      return;
    }
    while (at < text.length() && !Character.isDigit(text.charAt(at))) {
      at++;
    }
    text.replace(at, at + 1, pick(random, NUMBERS));
  }

  static boolean isRead(String text, Map<String, ?> data) {
    Model model;
    try {
      model = Blackboard.parse(text, data).statement().model();
    } catch (FormulaException e) {
      assertThat(e.getMessage()).as(text).contains("^\n");
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError(text, e);
    }
    try {
      assertThat(Typesetter.latex(model)).doesNotContain("$");
      if (model.dimension() <= SMALL) {
        assertUsable(model);
      }
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(text, e);
    }
    return true;
  }

  private static void assertUsable(Model model) {
    Objective f = model.objective();
    double[] x = new double[model.dimension()];
    List<?> known =
        List.of(f.convexity(), f.smoothness(), f.strongConvexity(), f.lowerBound(), f.hessian(x));
    assertThat(known.toString()).doesNotContain("NaN", "Infinity");
    assertThat(f.domain()).allMatch(margin -> margin.dimension() == x.length);
    f.epigraph()
        .ifPresent(smooth -> assertThat(smooth.lift().apply(x)).hasSizeGreaterThan(x.length));
    if (model.sets().families().stream().noneMatch(FormulaFuzzTest::isSearched)) {
      assertThat(model.sets().penalty(x)).isNotNaN();
    }
  }
}
