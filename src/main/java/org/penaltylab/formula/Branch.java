package org.penaltylab.formula;

import java.util.List;
import java.util.Optional;
import org.penaltylab.formula.Step.Operation;
import org.penaltylab.linalg.Rows;

/**
 * The smooth function that a formula with kinks is at a point: each abs keeps the sign that it has
 * there, and each max its operand. A branch of a convex formula lies below it.
 */
public final class Branch {
  private record Line(double rise) implements ScalarFunction {
    @Override
    public double value(double t) {
      return rise * t;
    }

    @Override
    public double slope(double t) {
      return rise;
    }

    @Override
    public double bend(double t) {
      return 0;
    }
  }

  private static final Monomial SQUARE = new Monomial(2);

  private final Tape tape;

  private final boolean atTip;

  private Branch(Tape tape, boolean atTip) {
    this.tape = tape;
    this.atTip = atTip;
  }

  /**
   * The branch at y, for use near z. A Euclidean norm that is below {@code tip} at z has its kink
   * there, and keeps the direction that it has at y.
   */
  public static Branch at(Tape whole, double[] y, double[] z, double tip) {
    List<Step> steps = whole.steps();
    double[] atY = new double[2 * steps.size()];
    double[] atZ = new double[2 * steps.size()];
    whole.forward(y, atY);
    whole.forward(z, atZ);
    Step[] held = steps.toArray(Step[]::new);
    boolean atTip = false;
    for (int i = 0; i < held.length; i++) {
      Step step = held[i];
      boolean extreme = step.operation() == Operation.MAX || step.operation() == Operation.MIN;
      if (step.curve() == Elementary.ABS && !isRounded(steps, i)) {
        held[i] = Step.of(new Line(Math.signum(atY[step.left()])), step.first(), step.left());
      } else if (extreme && !(isRounded(steps, i) && hasZero(steps, step))) {
        held[i] = step.branchAt(atY[step.left()], atY[step.right()]);
      } else if (step.curve() == Elementary.SQRT && atZ[i] <= tip && isSquares(held, step.left())) {
        atTip = true;
        holdSquares(held, step.left(), atY, atY[i]);
        held[i] = Step.of(new Line(1), step.first(), step.left());
      }
    }
    return new Branch(new Tape(held), atTip);
  }

  /** Whether a power above 1 follows, which takes the corner off. */
  private static boolean isRounded(List<Step> steps, int i) {
    return i + 1 < steps.size()
        && steps.get(i + 1).curve() instanceof Monomial power
        && power.exponent() > 1;
  }

  private static boolean hasZero(List<Step> steps, Step step) {
    return List.of(steps.get(step.left()), steps.get(step.right())).stream()
        .anyMatch(operand -> operand.operation() == Operation.CONSTANT && operand.constant() == 0);
  }

  private static boolean isSquares(Step[] steps, int i) {
    Step step = steps[i];
    return switch (step.operation()) {
      case ADD -> isSquares(steps, step.left()) && isSquares(steps, step.right());
      case MULTIPLY ->
          steps[step.left()].operation() == Operation.CONSTANT && isSquares(steps, step.right());
      default -> step.curve().equals(SQUARE);
    };
  }

  /** Turns Σ wu² into Σ wu·u(y)/length. */
  private static void holdSquares(Step[] steps, int i, double[] atY, double length) {
    Step step = steps[i];
    if (step.operation() == Operation.CURVE) {
      double share = length == 0 ? 0 : atY[step.left()] / length;
      steps[i] = Step.of(new Line(share), step.first(), step.left());
    } else if (step.operation() != Operation.CONSTANT) {
      holdSquares(steps, step.left(), atY, length);
      holdSquares(steps, step.right(), atY, length);
    }
  }

  /** Whether a norm is held to one direction. */
  public boolean isAtTip() {
    return atTip;
  }

  public Tape tape() {
    return tape;
  }

  public Optional<Rows> hessian(double[] x) {
    return Hessian.at(tape, x);
  }
}
