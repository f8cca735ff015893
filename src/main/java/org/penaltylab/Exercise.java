package org.penaltylab;

import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import org.penaltylab.work.Require;

/**
 * A student's answer and the way to check it. As the value of a cell it shows its verdict, and
 * never the right answer. Nothing is computed until there is an answer.
 */
public final class Exercise {
  private static final double DEFAULT_TOLERANCE = 0.01;

  /** What a solver leaves of a quantity that is exactly zero. */
  private static final double ROUNDING = 1e-12;

  private final double answer;
  private final Judge judge;
  private final double tolerance;
  private final String hint;

  private Exercise(double answer, Judge judge, double tolerance, String hint) {
    this.answer = answer;
    this.judge = judge;
    this.tolerance = tolerance;
    this.hint = hint;
  }

  static Exercise measuring(double answer, DoubleSupplier measurement) {
    Judge judge = tolerance -> compare(answer, measurement.getAsDouble(), tolerance);
    return new Exercise(answer, judge, DEFAULT_TOLERANCE, "");
  }

  static Exercise requiring(double answer, DoublePredicate condition) {
    Judge judge = tolerance -> condition.test(answer) ? Verdict.CORRECT : Verdict.UNMET;
    return new Exercise(answer, judge, DEFAULT_TOLERANCE, "");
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
    return verdict() == Verdict.CORRECT;
  }

  @Override
  public String toString() {
    Verdict verdict = verdict();
    boolean wrong = verdict != Verdict.CORRECT && verdict != Verdict.UNANSWERED;
    return wrong ? verdict.sentence + hint : verdict.sentence;
  }

  private Verdict verdict() {
    return Double.isNaN(answer) ? Verdict.UNANSWERED : judge.at(tolerance);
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
    Verdict at(double tolerance);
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
