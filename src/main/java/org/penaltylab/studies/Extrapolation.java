package org.penaltylab.studies;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.work.Require;

/**
 * Richardson's extrapolation to λ = ∞. Once the active sets have settled, x_λ = x* + v/λ + O(1/λ²),
 * and two points of the path cancel v.
 */
public final class Extrapolation {
  private Extrapolation() {}

  /** (λ₂x₂ − λ₁x₁)/(λ₂ − λ₁), from two solves. */
  public static double[] of(Model model, double first, double second) {
    if (Require.positive(first, "The first λ") == Require.positive(second, "The second λ")) {
      throw new IllegalArgumentException("The two values of λ have to differ, as λ and 2λ do.");
    }
    var engine = new Engine(model);
    return combine(first, minimiser(engine, first), second, minimiser(engine, second));
  }

  private static double[] minimiser(Engine engine, double lambda) {
    Outcome outcome = engine.penalized(lambda);
    if (!outcome.converged()) {
      throw new IllegalArgumentException(
          "There is no x_λ at λ = " + lambda + ". " + outcome.message());
    }
    return outcome.x();
  }

  private static double[] combine(double first, double[] x1, double second, double[] x2) {
    return Vectors.along(x2, first / (second - first), Vectors.difference(x2, x1));
  }

  /** The squared distance to x* of the point extrapolated from two of a path. */
  public static Measured error(Outcome optimum, PathPoint smaller, PathPoint larger) {
    Outcome one = smaller.penalized();
    Outcome two = larger.penalized();
    if (!(optimum.converged() && one.converged() && two.converged())
        || smaller.lambda() == larger.lambda()) {
      return Measured.MISSING;
    }
    double weight = smaller.lambda() / (larger.lambda() - smaller.lambda());
    return Measured.square(
        Vectors.distance(combine(smaller.lambda(), one.x(), larger.lambda(), two.x()), optimum.x()),
        weight * (one.error() + one.drift())
            + (1 + weight) * (two.error() + two.drift())
            + optimum.error()
            + optimum.drift());
  }
}
