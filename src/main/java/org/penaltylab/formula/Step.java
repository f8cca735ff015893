package org.penaltylab.formula;

/**
 * One operation of a {@link Tape} on the values a and b of two earlier steps, with its partial
 * derivatives. A curve has one operand, which is both left and right.
 *
 * @param first where the steps that make its operands begin; they run up to this one
 */
record Step(
    Operation operation,
    int first,
    int left,
    int right,
    int variable,
    double constant,
    ScalarFunction curve) {
  private static final ScalarFunction IDENTITY = new Monomial(1);

  enum Operation {
    CONSTANT,
    VARIABLE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    /** aᵇ with a varying exponent, for a > 0. */
    POWER,
    MAX,
    MIN,
    CURVE
  }

  static Step constant(int position, double value) {
    return new Step(Operation.CONSTANT, position, position, position, 0, value, IDENTITY);
  }

  static Step variable(int position, int index) {
    return new Step(Operation.VARIABLE, position, position, position, index, 0, IDENTITY);
  }

  static Step of(Operation operation, int first, int left, int right) {
    return new Step(operation, first, left, right, 0, 0, IDENTITY);
  }

  static Step of(ScalarFunction curve, int first, int operand) {
    return new Step(Operation.CURVE, first, operand, operand, 0, 0, curve);
  }

  double value(double a, double b) {
    return switch (operation) {
      case CONSTANT, VARIABLE -> constant;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> b == 0 ? Double.NaN : a / b;
      case POWER -> a > 0 ? Math.pow(a, b) : Double.NaN;
      case MAX -> Math.max(a, b);
      case MIN -> Math.min(a, b);
      case CURVE -> curve.value(a);
    };
  }

  /** ∂/∂a; in a tie, max and min follow a. */
  double byLeft(double a, double b) {
    return switch (operation) {
      case CONSTANT, VARIABLE -> 0;
      case ADD, SUBTRACT -> 1;
      case MULTIPLY -> b;
      case DIVIDE -> 1 / b;
      case POWER -> b * Math.pow(a, b - 1);
      case MAX -> a >= b ? 1 : 0;
      case MIN -> a <= b ? 1 : 0;
      case CURVE -> curve.slope(a);
    };
  }

  /** ∂/∂b. */
  double byRight(double a, double b) {
    return switch (operation) {
      case CONSTANT, VARIABLE, CURVE -> 0;
      case ADD -> 1;
      case SUBTRACT -> -1;
      case MULTIPLY -> a;
      case DIVIDE -> -a / b / b;
      case POWER -> Math.pow(a, b) * Math.log(a);
      case MAX, MIN -> 1 - byLeft(a, b);
    };
  }

  /** ∂²/∂a². */
  double twiceByLeft(double a, double b) {
    return switch (operation) {
      case POWER -> b * (b - 1) * Math.pow(a, b - 2);
      case CURVE -> curve.bend(a);
      default -> 0;
    };
  }

  /** ∂²/∂a∂b. */
  double byBoth(double a, double b) {
    return switch (operation) {
      case MULTIPLY -> 1;
      case DIVIDE -> -1 / b / b;
      case POWER -> Math.pow(a, b - 1) * (1 + b * Math.log(a));
      default -> 0;
    };
  }

  /** ∂²/∂b². */
  double twiceByRight(double a, double b) {
    return switch (operation) {
      case DIVIDE -> -2 * byRight(a, b) / b;
      case POWER -> byRight(a, b) * Math.log(a);
      default -> 0;
    };
  }
}
