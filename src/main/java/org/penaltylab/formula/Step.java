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
    Affine affine,
    double constant,
    ScalarFunction curve) {
  private static final Affine NONE = Affine.constant(Place.startOf(""), 0);
  private static final ScalarFunction IDENTITY = new Monomial(1);

  enum Operation {
    CONSTANT,
    /** aᵀx + b, or just one variable. */
    AFFINE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    /** aᵇ with a varying exponent, for a > 0. */
    POWER,
    MAX,
    MIN,
    /** atan2(a, b). */
    ANGLE,
    /** a if the constant is 1, and b if it is 0: one branch of a maximum or minimum. */
    BRANCH,
    CURVE
  }

  static Step constant(int position, double value) {
    return new Step(Operation.CONSTANT, position, position, position, NONE, value, IDENTITY);
  }

  static Step affine(int position, Affine affine) {
    return new Step(Operation.AFFINE, position, position, position, affine, 0, IDENTITY);
  }

  /** This maximum or minimum, held to the operand that it has at a and b. */
  Step branchAt(double a, double b) {
    return new Step(Operation.BRANCH, first, left, right, NONE, byLeft(a, b), IDENTITY);
  }

  static Step of(Operation operation, int first, int left, int right) {
    return new Step(operation, first, left, right, NONE, 0, IDENTITY);
  }

  static Step of(ScalarFunction curve, int first, int operand) {
    return new Step(Operation.CURVE, first, operand, operand, NONE, 0, curve);
  }

  double value(double a, double b) {
    return switch (operation) {
      case CONSTANT, AFFINE -> constant;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> b == 0 ? Double.NaN : a / b;
      case POWER -> a > 0 ? Math.pow(a, b) : Double.NaN;
      case MAX -> Math.max(a, b);
      case MIN -> Math.min(a, b);
      case ANGLE -> Math.atan2(a + 0.0, b);
      case BRANCH -> constant == 1 ? a : b;
      case CURVE -> curve.value(a);
    };
  }

  /** ∂/∂a; in a tie, max and min follow a. */
  double byLeft(double a, double b) {
    return switch (operation) {
      case CONSTANT, AFFINE -> 0;
      case ADD, SUBTRACT -> 1;
      case MULTIPLY -> b;
      case DIVIDE -> 1 / b;
      case POWER -> b * Math.pow(a, b - 1);
      case MAX -> a >= b ? 1 : 0;
      case MIN -> a <= b ? 1 : 0;
      case ANGLE -> b / (a * a + b * b);
      case BRANCH -> constant;
      case CURVE -> curve.slope(a);
    };
  }

  /** ∂/∂b. */
  double byRight(double a, double b) {
    return switch (operation) {
      case CONSTANT, AFFINE, CURVE -> 0;
      case ADD -> 1;
      case SUBTRACT -> -1;
      case MULTIPLY -> a;
      case DIVIDE -> -a / b / b;
      case POWER -> Math.pow(a, b) * Math.log(a);
      case ANGLE -> -byLeft(b, a);
      case MAX, MIN, BRANCH -> 1 - byLeft(a, b);
    };
  }

  /** ∂²/∂a². */
  double twiceByLeft(double a, double b) {
    return switch (operation) {
      case POWER -> b * (b - 1) * Math.pow(a, b - 2);
      case ANGLE -> 2 * byLeft(a, b) * byRight(a, b);
      case CURVE -> curve.bend(a);
      default -> 0;
    };
  }

  /** ∂²/∂a∂b. */
  double byBoth(double a, double b) {
    return switch (operation) {
      case MULTIPLY -> 1;
      case ANGLE -> Math.pow(byRight(a, b), 2) - Math.pow(byLeft(a, b), 2);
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
      case ANGLE -> -twiceByLeft(a, b);
      default -> 0;
    };
  }
}
