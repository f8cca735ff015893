package org.penaltylab;

import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import org.penaltylab.model.PortableRandom;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/**
 * A student's answer and the way to check it. As the value of a cell it shows its verdict and the
 * number that it received, and never the right answer. Nothing is computed until there is an
 * answer.
 */
public final class Exercise {
  private static final double DEFAULT_TOLERANCE = 0.01;

  /** What a solver leaves of a quantity that is exactly zero. */
  private static final double ROUNDING = 1e-12;

  private static final String INTEGER_DIVISION =
      " If you typed a fraction: Java divides whole numbers without the remainder, so 7/2 is 3. Write 7.0/2, or \"7/2\" in quotes.";

  /** A number, which Java computed unless it came as text. */
  private record Answer(double value, boolean typed) {}

  private record Judgement(Verdict verdict, boolean mayBeTruncated) {}

  private final Answer answer;
  private final Judge judge;
  private final double tolerance;
  private final String hint;

  private Exercise(Answer answer, Judge judge, double tolerance, String hint) {
    this.answer = answer;
    this.judge = judge;
    this.tolerance = tolerance;
    this.hint = hint;
  }

  static Exercise measuring(double answer, DoubleSupplier measurement) {
    Judge judge =
        tolerance -> {
          double measured = measurement.getAsDouble();
          return new Judgement(
              compare(answer, measured, tolerance),
              answer == 0 || answer == (double) (long) measured);
        };
    return new Exercise(new Answer(answer, false), judge, DEFAULT_TOLERANCE, "");
  }

  static Exercise requiring(double answer, DoublePredicate condition) {
    Judge judge =
        tolerance ->
            new Judgement(condition.test(answer) ? Verdict.CORRECT : Verdict.UNMET, answer == 0);
    return new Exercise(new Answer(answer, false), judge, DEFAULT_TOLERANCE, "");
  }

  /** The exercise for the number that a formula such as "6/10" stands for; blank is no answer. */
  static Exercise typed(String formula, DoubleFunction<Exercise> forNumber) {
    double value = Require.present(formula, "The answer").isBlank() ? Double.NaN : number(formula);
    return new Exercise(
        new Answer(value, true), forNumber.apply(value).judge, DEFAULT_TOLERANCE, "");
  }

  private static double number(String formula) {
    Problem constant = PenaltyLab.minimize(formula);
    double[] anywhere = new PortableRandom(1).next(constant.dimension());
    double value = constant.f(anywhere);
    if (value != constant.f(new double[anywhere.length])) {
      throw new IllegalArgumentException(
          "The answer \"%s\" is not a number. Write one without variables, such as \"6/10\" or \"1/sqrt(2)\"."
              .formatted(formula));
    }
    return value;
  }

  /** Accepts answers within this fraction of the measured value; the default is 0.01. */
  public Exercise within(double relativeTolerance) {
    Require.nonNegative(relativeTolerance, "The tolerance");
    return new Exercise(answer, judge, relativeTolerance, hint);
  }

  /** Adds a hint, which only a wrong answer shows. */
  public Exercise hint(String text) {
    return new Exercise(answer, judge, tolerance, " Hint: " + text);
  }

  /** Whether there is an answer and it passes the check. */
  public boolean isCorrect() {
    return judgement().verdict() == Verdict.CORRECT;
  }

  @Override
  public String toString() {
    Judgement judgement = judgement();
    Verdict verdict = judgement.verdict();
    if (verdict == Verdict.UNANSWERED) {
      return verdict.sentence;
    }
    String echo = verdict.sentence + " Your answer is " + Numbers.text(answer.value(), 10) + ".";
    if (verdict == Verdict.CORRECT) {
      return echo;
    }
    return echo + (judgement.mayBeTruncated() && !answer.typed() ? INTEGER_DIVISION : "") + hint;
  }

  private Judgement judgement() {
    return Double.isNaN(answer.value())
        ? new Judgement(Verdict.UNANSWERED, false)
        : judge.at(tolerance);
  }

  private static Verdict compare(double answer, double measured, double tolerance) {
    if (Double.isNaN(measured)) {
      return Verdict.UNMEASURED;
    }
    double allowed = answer == 0 ? ROUNDING : tolerance * Math.abs(measured);
    if (answer == measured
        || (Double.isFinite(measured) && Math.abs(answer - measured) <= allowed)) {
      return Verdict.CORRECT;
    }
    return answer < measured ? Verdict.LOW : Verdict.HIGH;
  }

  private interface Judge {
    Judgement at(double tolerance);
  }

  private enum Verdict {
    UNANSWERED("Not answered yet: put your number in place of UNANSWERED and run the cell."),
    CORRECT("✓ Correct."),
    LOW("✗ Too low."),
    HIGH("✗ Too high."),
    UNMET("✗ That number does not meet the condition."),
    UNMEASURED("✗ The measurement is not a number, so nothing can be checked.");

    final String sentence;

    Verdict(String sentence) {
      this.sentence = sentence;
    }
  }
}
