package org.penaltylab.formula;

import java.util.Arrays;
import java.util.List;
import org.penaltylab.formula.Step.Operation;

/**
 * A formula as a list of steps, each operand before its use, with constants folded. The value takes
 * one pass and the gradient a second one backwards (reverse-mode differentiation); neither
 * allocates, and any number of threads may call them.
 */
public final class Tape {
  private static final ThreadLocal<double[]> SCRATCH = ThreadLocal.withInitial(() -> new double[0]);

  private final Step[] steps;

  public Tape(Expr expr) {
    this(TapeBuilder.steps(expr));
  }

  Tape(Step[] steps) {
    this.steps = steps;
  }

  /** The value of an expression without variables. */
  public static double constant(Expr expr) {
    return expr instanceof Affine number ? number.constant() : new Tape(expr).steps[0].constant();
  }

  List<Step> steps() {
    return Arrays.asList(steps);
  }

  public double value(double[] x) {
    return forward(x, scratch());
  }

  /** Writes the gradient; all NaN outside the domain. */
  public void gradient(double[] x, double[] out) {
    double[] work = scratch();
    Arrays.fill(out, Double.isNaN(forward(x, work)) ? Double.NaN : 0);
    backward(steps.length - 1, work, out);
  }

  private double[] scratch() {
    double[] work = SCRATCH.get();
    if (work.length < 2 * steps.length) {
      work = new double[2 * steps.length];
      SCRATCH.set(work);
    }
    return work;
  }

  /** Leaves each step's value in the first half of {@code work}, and returns the last. */
  double forward(double[] x, double[] work) {
    for (int i = 0; i < steps.length; i++) {
      Step step = steps[i];
      work[i] =
          step.operation() == Operation.AFFINE
              ? step.affine().value(x)
              : step.value(work[step.left()], work[step.right()]);
    }
    return work[steps.length - 1];
  }

  /**
   * After {@link #forward}: adds the gradient of one step to {@code out}, and leaves that step's
   * derivative by each step below it in the second half of {@code work}.
   */
  void backward(int root, double[] work, double[] out) {
    int half = steps.length;
    work[half + root] = 1;
    for (int i = root; i >= steps[root].first(); i--) {
      Step step = steps[i];
      double weight = work[half + i];
      if (step.operation() == Operation.AFFINE) {
        step.affine().addGradient(weight, out);
      } else if (step.operation() != Operation.CONSTANT) {
        // With 0·∞ = 0 the gradient of sqrt(x² + y²) at its tip is 0, a subgradient, and not NaN.
        double a = work[step.left()];
        double b = work[step.right()];
        // But √x √y has no gradient at 0, where 0 would pass for a stationary point.
        boolean none =
            step.operation() == Operation.MULTIPLY
                && a == 0
                && b == 0
                && weight != 0
                && isSteep(step.right(), work)
                && isSteep(step.left(), work);
        work[half + step.right()] =
            none ? Double.NaN : ValueRange.product(weight, step.byRight(a, b));
        work[half + step.left()] =
            none ? Double.NaN : ValueRange.product(weight, step.byLeft(a, b));
      }
    }
  }

  /** Whether the step has a curve of an affine function at an infinite slope, as √x at 0. */
  private boolean isSteep(int root, double[] work) {
    for (int i = root; i >= steps[root].first(); i--) {
      Step step = steps[i];
      if (step.operation() == Operation.CURVE
          && steps[step.left()].operation() == Operation.AFFINE
          && Double.isInfinite(step.curve().slope(work[step.left()]))) {
        return true;
      }
    }
    return false;
  }
}
