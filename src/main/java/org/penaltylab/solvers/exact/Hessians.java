package org.penaltylab.solvers.exact;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Differences;

/** The curvature of f: its own Hessian, else differences of gradients while cheap, else L-BFGS. */
final class Hessians {
  @SuppressWarnings("ArrayRecordComponent")
  private record Secant(double[] step, double[] change) {}

  private final Deque<Secant> secants = new ArrayDeque<>();
  private boolean learning;

  /** Whether the curvature is learnt from the steps, so that Newton's method converges slowly. */
  boolean isLearning() {
    return learning;
  }

  /** Tells L-BFGS how the gradient changed over a step. */
  void observe(double[] step, double[] change) {
    if (learning && Vectors.dot(step, change) > 1e-10 * Vectors.norm(step) * Vectors.norm(change)) {
      secants.addLast(new Secant(step, change));
      if (secants.size() > Limits.HESSIAN_MEMORY) {
        secants.removeFirst();
      }
    }
  }

  Curvature at(Objective f, double[] x, double[] gradient) {
    Optional<Curvature> known = f.hessian(x);
    if (known.isPresent()) {
      return known.get();
    }
    boolean exactGradient = !learning && f.gradientError(x) == 0;
    learning |=
        x.length
            > (exactGradient
                ? Limits.HESSIAN_MOST_DIFFERENCED
                : Limits.HESSIAN_MOST_TWICE_DIFFERENCED);
    return learning ? learnt(x, gradient) : Differences.matrix(f, x);
  }

  /** The L-BFGS matrix itself, not its inverse, so that the sets' exact curvature can be added. */
  private Curvature learnt(double[] x, double[] gradient) {
    var sum = new Curvature(x.length);
    Secant last = secants.peekLast();
    sum.addIdentity(
        last == null
            ? Vectors.norm(gradient) / Math.max(1, Vectors.norm(x))
            : Vectors.dot(last.change(), last.change()) / Vectors.dot(last.step(), last.change()));
    for (Secant secant : secants) {
      double[] predicted = sum.times(secant.step());
      double curvature = Vectors.dot(secant.step(), predicted);
      if (curvature > 0) {
        sum.addOuter(-1 / curvature, predicted);
        sum.addOuter(1 / Vectors.dot(secant.step(), secant.change()), secant.change());
      }
    }
    return sum;
  }
}
