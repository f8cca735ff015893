package org.penaltylab.intervals;

import static org.penaltylab.intervals.Interval.ALL;
import static org.penaltylab.intervals.Interval.INFINITY;
import static org.penaltylab.intervals.Interval.NON_NEGATIVE;
import static org.penaltylab.intervals.Interval.ONE;
import static org.penaltylab.intervals.Interval.UNIT;

import java.util.function.DoubleUnaryOperator;

/** The elementary functions, over intervals. */
public enum NamedCurve implements UnaryFunction {
  ABS,
  EXP,
  LOG,
  /** t·log t, which is 0 at 0. */
  T_LOG_T,
  /** log(1 + eᵗ). */
  SOFTPLUS,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH;

  @Override
  public Interval value(Interval t) {
    return switch (this) {
      case ABS -> t.abs();
      case EXP -> monotone(Math::exp, t).meet(NON_NEGATIVE);
      case LOG -> t.hi() > 0 ? monotone(Math::log, t.meet(NON_NEGATIVE)) : Interval.EMPTY;
      case T_LOG_T -> tLogT(t.meet(NON_NEGATIVE));
      case SOFTPLUS -> new Interval(softplus(t.lo()).lo(), softplus(t.hi()).hi());
      case SIN -> wave(Math::sin, t, 0.25);
      case COS -> wave(Math::cos, t, 0);
      case TAN -> isContinuousOn(t) ? monotone(Math::tan, t) : ALL;
      case ASIN -> monotone(Math::asin, t.meet(UNIT));
      case ACOS -> monotone(Math::acos, t.meet(UNIT)).meet(NON_NEGATIVE);
      case ATAN -> monotone(Math::atan, t);
      case SINH -> monotone(Math::sinh, t);
      case COSH -> monotone(Math::cosh, t.abs()).max(ONE);
      case TANH -> monotone(Math::tanh, t).meet(UNIT);
    };
  }

  @Override
  public Interval slope(Interval t) {
    return switch (this) {
      case ABS ->
          new Interval(t.lo() >= 0 && t.hi() > 0 ? 1 : -1, t.hi() <= 0 && t.lo() < 0 ? -1 : 1);
      case EXP -> value(t);
      case LOG -> t.meet(NON_NEGATIVE).power(-1);
      case T_LOG_T -> t.apply(LOG).plus(1);
      case SOFTPLUS -> t.negated().apply(EXP).plus(1).power(-1);
      case SIN -> t.apply(COS);
      case COS -> t.apply(SIN).negated();
      case TAN -> value(t).squared().plus(1);
      case ASIN -> ONE.minus(t.squared()).power(-0.5);
      case ACOS -> ASIN.slope(t).negated();
      case ATAN -> t.squared().plus(1).power(-1);
      case SINH -> t.apply(COSH);
      case COSH -> t.apply(SINH);
      case TANH -> t.apply(COSH).power(-2);
    };
  }

  @Override
  public Interval bend(Interval t) {
    return switch (this) {
      case ABS -> t.lo() < 0 && t.hi() > 0 ? NON_NEGATIVE : Interval.ZERO;
      case EXP, SINH, COSH -> value(t);
      case LOG -> slope(t).squared().negated();
      case T_LOG_T -> LOG.slope(t);
      case SOFTPLUS -> slope(t).times(slope(t.negated()));
      case SIN, COS -> value(t).negated();
      case TAN -> value(t).times(slope(t)).times(2);
      case ASIN, ACOS -> t.times(slope(t).power(3));
      case ATAN -> t.times(slope(t).squared()).times(-2);
      case TANH -> value(t).times(slope(t)).times(-2);
    };
  }

  @Override
  public boolean isContinuousOn(Interval t) {
    return switch (this) {
      case LOG -> t.lo() > 0;
      case T_LOG_T -> t.lo() >= 0;
      case TAN -> !mayPass(t, 0.25) && !mayPass(t, 0.75);
      case ASIN, ACOS -> t.magnitude() <= 1;
      default -> true;
    };
  }

  @Override
  public Interval preimage(Interval values, Interval t) {
    return switch (this) {
      case ABS -> {
        Interval sizes = values.meet(NON_NEGATIVE);
        yield t.meet(sizes).hull(t.meet(sizes.negated()));
      }
      case EXP -> t.meet(values.apply(LOG));
      case LOG -> t.meet(values.apply(EXP));
      case T_LOG_T -> t.meet(NON_NEGATIVE);
      case ASIN, ACOS -> t.meet(UNIT);
      default -> t;
    };
  }

  @Override
  public boolean levelsOff() {
    return this == EXP || this == SOFTPLUS || this == TANH || this == ATAN;
  }

  static Interval monotone(DoubleUnaryOperator function, Interval t) {
    return t.isEmpty() ? t : at(function, t.lo()).hull(at(function, t.hi()));
  }

  /** A result of 0 or 1 at 0 or 1 is exact, as e⁰ and log 1 are. */
  private static Interval at(DoubleUnaryOperator function, double t) {
    double value = function.applyAsDouble(t);
    boolean exact = (t == 0 || t == 1) && (value == 0 || value == 1);
    return exact ? Interval.of(value) : Interval.computed(value, value);
  }

  private static Interval softplus(double t) {
    Interval excess = monotone(Math::log1p, Interval.of(-Math.abs(t)).apply(EXP));
    return excess.meet(NON_NEGATIVE).plus(Math.max(t, 0));
  }

  /** It is convex, and least at 1/e, which lies between 0.367 and 0.368. */
  private static Interval tLogT(Interval t) {
    if (t.isEmpty()) {
      return t;
    }
    Interval ends = tLogT(t.lo()).hull(tLogT(t.hi()));
    return t.lo() < 0.368 && t.hi() > 0.367
        ? ends.hull(Interval.of(-1).apply(EXP).negated())
        : ends;
  }

  private static Interval tLogT(double t) {
    return t == 0 ? Interval.ZERO : Interval.of(t).apply(LOG).times(t);
  }

  /** A sine or cosine whose crests lie at this share of each full turn. */
  private static Interval wave(DoubleUnaryOperator function, Interval t, double crest) {
    Interval ends = monotone(function, t);
    return new Interval(
            mayPass(t, crest + 0.5) ? -INFINITY : ends.lo(), mayPass(t, crest) ? 1 : ends.hi())
        .meet(UNIT);
  }

  /** Whether t may hold 2π(k + share) for a whole k. */
  private static boolean mayPass(Interval t, double share) {
    Interval turns = Interval.computed(t.lo() / (2 * Math.PI), t.hi() / (2 * Math.PI)).plus(-share);
    return Math.ceil(turns.lo()) <= turns.hi();
  }
}
