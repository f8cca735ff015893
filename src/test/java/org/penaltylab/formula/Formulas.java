package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.model.Objective;

/** What the tests of formulas share. */
final class Formulas {
  private static final List<String> LEAVES = List.of("x", "y", "x", "y", "1", "2", "0.5", "3");
  private static final List<String> POWERS = List.of("2", "2", "3", "4", "-1", "-2", "0.5", "1.5");

  private Formulas() {}

  static Objective objective(String formula) {
    return Statement.minimizing(formula).model().objective();
  }

  /** The formula as a function of x and y, whichever of them it uses. */
  static Objective inPlane(String formula) {
    return Statement.minimizing(formula).subjectTo("x + y <= 1").model().objective();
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
      default -> pick(random, List.of(Elementary.values())).spelling() + "(" + a + ")";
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
