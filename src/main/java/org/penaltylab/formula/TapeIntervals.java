package org.penaltylab.formula;

import java.util.ArrayList;
import java.util.List;
import org.penaltylab.formula.Step.Operation;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.Interval;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.intervals.NamedCurve;

/**
 * A {@link Tape} over intervals, with its constants as the doubles that it holds. An operation
 * without a rule here may have any value, so that no proof rests on it.
 */
final class TapeIntervals implements IntervalFunction {
  private final List<Step> steps;

  TapeIntervals(Tape tape) {
    steps = tape.steps();
  }

  @Override
  public <T extends Enclosure<T>> T over(List<T> x) {
    List<T> values = new ArrayList<>(steps.size());
    for (Step step : steps) {
      values.add(
          switch (step.operation()) {
            case CONSTANT -> x.get(0).constant(step.constant());
            case AFFINE -> affine(step.affine(), x);
            case MULTIPLY -> product(step, values);
            default -> combined(step, values.get(step.left()), values.get(step.right()));
          });
    }
    return values.get(values.size() - 1);
  }

  private static <T extends Enclosure<T>> T affine(Affine affine, List<T> x) {
    T sum = term(affine, 0, x);
    for (int k = 1; k < affine.size(); k++) {
      sum = sum.plus(term(affine, k, x));
    }
    return affine.constant() == 0 ? sum : sum.plus(sum.constant(affine.constant()));
  }

  private static <T extends Enclosure<T>> T term(Affine affine, int k, List<T> x) {
    T variable = x.get(affine.coordinate(k));
    return affine.weight(k) == 1 ? variable : variable.times(affine.weight(k));
  }

  private static <T extends Enclosure<T>> T combined(Step step, T a, T b) {
    return switch (step.operation()) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case DIVIDE -> a.dividedBy(b);
      case POWER -> a.apply(NamedCurve.LOG).times(b).apply(NamedCurve.EXP);
      case MAX -> a.max(b);
      case MIN -> a.min(b);
      case CURVE -> curve(step.curve(), a);
      default -> a.within(Interval.ALL);
    };
  }

  /**
   * u·u and u·log u are taken whole: factor by factor, they would seem to fall below their floors.
   */
  private <T extends Enclosure<T>> T product(Step step, List<T> values) {
    T a = values.get(step.left());
    Step right = steps.get(step.right());
    if (right.curve() == Elementary.LOG) {
      if (areAlike(step.left(), right.left())) {
        return a.apply(NamedCurve.T_LOG_T);
      }
      Step left = steps.get(step.left());
      if (left.operation() == Operation.MULTIPLY && areAlike(left.right(), right.left())) {
        return values.get(left.left()).times(values.get(left.right()).apply(NamedCurve.T_LOG_T));
      }
    }
    return areAlike(step.left(), step.right()) ? a.power(2) : a.times(values.get(step.right()));
  }

  /** Whether two steps compute the same formula. */
  private boolean areAlike(int i, int j) {
    Step a = steps.get(i);
    Step b = steps.get(j);
    return a.operation() == b.operation()
        && switch (a.operation()) {
          case CONSTANT -> a.constant() == b.constant();
          case AFFINE -> a.affine().ratioTo(b.affine()) == 1;
          case CURVE -> a.curve().equals(b.curve()) && areAlike(a.left(), b.left());
          case ADD, SUBTRACT, MULTIPLY, DIVIDE ->
              areAlike(a.left(), b.left()) && areAlike(a.right(), b.right());
          default -> false;
        };
  }

  private static <T extends Enclosure<T>> T curve(ScalarFunction curve, T t) {
    if (curve instanceof Monomial monomial) {
      return t.power(monomial.exponent());
    }
    if (!(curve instanceof Elementary function)) {
      return t.within(Interval.ALL);
    }
    return switch (function) {
      case SQRT -> t.power(0.5);
      case ABS -> t.apply(NamedCurve.ABS);
      case EXP -> t.apply(NamedCurve.EXP);
      case LOG -> t.apply(NamedCurve.LOG);
      case LOG2 -> t.apply(NamedCurve.LOG).dividedBy(t.constant(2).apply(NamedCurve.LOG));
      case LOG10 -> t.apply(NamedCurve.LOG).dividedBy(t.constant(10).apply(NamedCurve.LOG));
      case LOG1P -> t.plus(t.constant(1)).apply(NamedCurve.LOG);
      case SOFTPLUS -> t.apply(NamedCurve.SOFTPLUS);
      case SIN -> t.apply(NamedCurve.SIN);
      case COS -> t.apply(NamedCurve.COS);
      case TAN -> t.apply(NamedCurve.TAN);
      case ASIN -> t.apply(NamedCurve.ASIN);
      case ACOS -> t.apply(NamedCurve.ACOS);
      case ATAN -> t.apply(NamedCurve.ATAN);
      case SINH -> t.apply(NamedCurve.SINH);
      case COSH -> t.apply(NamedCurve.COSH);
      case TANH -> t.apply(NamedCurve.TANH);
      case ENTROPY -> t.apply(NamedCurve.T_LOG_T);
      default -> t.within(Interval.ALL);
    };
  }
}
