package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.problem;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.penaltylab.Problem;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.model.Objective;

/** What the tests of formulas share. */
final class Formulas {
  private static final List<String> LEAVES = List.of("x", "y", "x", "y", "1", "2", "0.5", "3");
  private static final List<String> POWERS = List.of("2", "2", "3", "4", "-1", "-2", "0.5", "1.5");

  /** What the texts of {@link #sameProblems} may name. */
  static final Map<String, Object> DATA =
      Map.of(
          "A", new double[][] {{1, 2}, {3, 4}, {5, -6}},
          "b", new double[] {1, 0, 2},
          "c", new double[] {1, -1},
          "Q", new double[][] {{2, 1}, {1, 4}},
          "y", new double[] {1, -1, 1});

  private Formulas() {}

  /** Pairs of a text with vectors, sums or LaTeX, and the same problem in single numbers. */
  static Stream<String[]> sameProblems() {
    try (InputStream in = Formulas.class.getResourceAsStream("/formula/same-problems.txt")) {
      String all = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return Stream.of(all.split("\n\n", -1)).skip(1).map(pair -> pair.split("\n--\n", -1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Objective objective(String formula) {
    return Statement.minimizing(formula).model().objective();
  }

  /** The formula as a function of x and y, whichever of them it uses. */
  static Objective inPlane(String formula) {
    return Statement.minimizing(formula).subjectTo("x + y <= 1").model().objective();
  }

  /** The two have the same variables, as many sets, and the same f and h at random points. */
  static void assertSameProblem(Problem read, Problem meant, String text) {
    assertThat(read.variables()).as(text).isEqualTo(meant.variables());
    assertThat(read.sets()).as(text).isEqualTo(meant.sets());
    var random = new Random(1);
    for (int k = 0; k < 4; k++) {
      double[] x = random.doubles(meant.dimension(), 0.1, 3).toArray();
      double f = meant.f(x);
      if (Double.isFinite(f)) {
        assertThat(read.f(x)).as(text).isCloseTo(f, within(1e-9 * (1 + Math.abs(f))));
      }
      double[] far = random.doubles(meant.dimension(), -30, 30).toArray();
      assertThat(read.h(far)).as(text).isCloseTo(meant.h(far), within(1e-7));
    }
  }

  static void assertLatexIsReadAgain(Problem problem, Map<String, ?> data) {
    String latex = problem.latex();
    assertThatCode(() -> assertSameProblem(problem(latex, data), problem, latex))
        .as(latex)
        .doesNotThrowAnyException();
  }

  static String refusal(ThrowingCallable action) {
    return catchThrowableOfType(FormulaException.class, action).getMessage();
  }

  /** The text from the caret of a message to the end of its line. */
  static String atCaret(String message) {
    List<String> lines = message.lines().toList();
    return lines.get(1).substring(lines.get(2).indexOf('^'));
  }

  /** A well-formed formula in x and y, though a constant part of it may have no value. */
  static String random(Random random, int depth) {
    if (depth == 0 || random.nextInt(8) == 0) {
      return pick(random, LEAVES);
    }
    String a = random(random, depth - 1);
    String b = random(random, depth - 1);
    return switch (random.nextInt(14)) {
      case 0, 1 -> "(" + a + " + " + b + ")";
      case 2 -> "(" + a + " - " + b + ")";
      case 3 -> "(" + a + " * " + b + ")";
      case 4 -> "(" + a + " / " + b + ")";
      case 5 -> "(-" + a + ")";
      case 6, 7 -> "(" + a + "^" + pick(random, POWERS) + ")";
      case 8 -> pick(random, List.of("max", "min", "norm", "pow")) + "(" + a + ", " + b + ")";
      case 9 -> "log(" + pick(random, List.of("1", "3", "exp(" + b + ")")) + " + exp(" + a + "))";
      default -> pick(random, Elementary.named()).spelling() + "(" + a + ")";
    };
  }

  static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** So many seeded formulas that can be read. */
  static List<String> corpus(long seed, int count) {
    var random = new Random(seed);
    return Stream.generate(() -> random(random, 1 + random.nextInt(4)))
        .filter(Formulas::isReadable)
        .limit(count)
        .toList();
  }

  private static boolean isReadable(String formula) {
    try {
      return objective(formula).dimension() > 0;
    } catch (FormulaException constantWithoutValue) {
      return false;
    }
  }
}
