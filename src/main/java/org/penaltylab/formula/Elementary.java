package org.penaltylab.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** The named functions of one argument. At its corner, abs has the derivatives 0. */
public enum Elementary implements ScalarFunction {
  SQRT,
  ABS,
  EXP,
  LOG,
  LOG2,
  LOG10,
  LOG1P,
  SOFTPLUS,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  /** t log t, which is 0 at 0. It has no name: it is found in a product. */
  ENTROPY;

  private static final double LN_2 = Math.log(2);
  private static final double LN_10 = Math.log(10);

  /** Where the third derivatives of atan and tanh vanish. */
  private static final double ATAN_TURN = 1 / Math.sqrt(3);

  private static final double TANH_TURN = Math.log(2 + Math.sqrt(3)) / 2;

  private static final Map<String, Elementary> BY_NAME =
      Arrays.stream(values())
          .filter(function -> function != ENTROPY)
          .collect(Collectors.toMap(Elementary::spelling, function -> function));

  public static Optional<Elementary> named(String name) {
    String standard = name.startsWith("arc") ? "a" + name.substring(3) : name;
    return Optional.ofNullable(BY_NAME.get(name.equals("ln") ? "log" : standard));
  }

  /** All that have a name. */
  public static List<Elementary> named() {
    return BY_NAME.values().stream().sorted().toList();
  }

  public String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public double value(double t) {
    return switch (this) {
      case SQRT -> Math.sqrt(t);
      case ABS -> Math.abs(t);
      case EXP -> Math.exp(t);
      case LOG -> t > 0 ? Math.log(t) : Double.NaN;
      case LOG2 -> LOG.value(t) / LN_2;
      case LOG10 -> t > 0 ? Math.log10(t) : Double.NaN;
      case LOG1P -> t > -1 ? Math.log1p(t) : Double.NaN;
      case SOFTPLUS -> Math.max(t, 0) + Math.log1p(Math.exp(-Math.abs(t)));
      case SIN -> Math.sin(t);
      case COS -> Math.cos(t);
      case TAN -> Math.tan(t);
      case ASIN -> Math.asin(t);
      case ACOS -> Math.acos(t);
      case ATAN -> Math.atan(t);
      case SINH -> Math.sinh(t);
      case COSH -> Math.cosh(t);
      case TANH -> Math.tanh(t);
      case ENTROPY -> t == 0 ? 0 : t * Math.log(t);
    };
  }

  @Override
  public double slope(double t) {
    return switch (this) {
      case SQRT -> 0.5 / Math.sqrt(t + 0.0);
      case ABS -> Math.signum(t);
      case EXP -> Math.exp(t);
      case LOG -> 1 / t;
      case LOG2 -> 1 / (t * LN_2);
      case LOG10 -> 1 / (t * LN_10);
      case LOG1P -> 1 / (1 + t);
      case SOFTPLUS -> 1 / (1 + Math.exp(-t));
      case SIN -> Math.cos(t);
      case COS -> -Math.sin(t);
      case TAN -> Math.pow(Math.cos(t), -2);
      case ASIN -> 1 / Math.sqrt((1 - t) * (1 + t));
      case ACOS -> -ASIN.slope(t);
      case ATAN -> 1 / (1 + t * t);
      case SINH -> Math.cosh(t);
      case COSH -> Math.sinh(t);
      case TANH -> Math.pow(Math.cosh(t), -2);
      case ENTROPY -> 1 + Math.log(t);
    };
  }

  @Override
  public double bend(double t) {
    return switch (this) {
      case SQRT -> -0.5 * slope(t) / (t + 0.0);
      case ABS -> 0;
      case EXP, SINH, COSH -> value(t);
      case LOG, LOG2, LOG10 -> -slope(t) / t;
      case LOG1P -> -slope(t) / (1 + t);
      case SOFTPLUS -> slope(t) * slope(-t);
      case SIN, COS -> -value(t);
      case TAN -> 2 * value(t) * slope(t);
      case ASIN, ACOS -> t * Math.pow(slope(t), 3);
      case ATAN -> -2 * ValueRange.product(t, slope(t)) * slope(t);
      case TANH -> -2 * value(t) * slope(t);
      case ENTROPY -> 1 / (t + 0.0);
    };
  }

  @Override
  public ValueRange domain() {
    return switch (this) {
      case SQRT, LOG, LOG2, LOG10, ENTROPY -> ValueRange.NON_NEGATIVE;
      case LOG1P -> new ValueRange(-1, ValueRange.INFINITY);
      case ASIN, ACOS -> ValueRange.within(1);
      default -> ValueRange.ALL;
    };
  }

  @Override
  public boolean hasPoleIn(ValueRange range) {
    return switch (this) {
      case LOG, LOG2, LOG10, LOG1P -> range.contains(domain().lo());
      case TAN -> range.magnitude() >= Math.PI / 2;
      default -> false;
    };
  }

  @Override
  public List<Double> turns() {
    return List.of(0.0, ATAN_TURN, -ATAN_TURN, TANH_TURN, -TANH_TURN, 1 / Math.E);
  }

  @Override
  public ValueRange enclose(DoubleUnaryOperator derivative, ValueRange range) {
    return this == SIN || this == COS
        ? ValueRange.within(1)
        : ScalarFunction.super.enclose(derivative, range);
  }
}
