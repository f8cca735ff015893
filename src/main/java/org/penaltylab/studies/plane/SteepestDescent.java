package org.penaltylab.studies.plane;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.work.Interrupts;

/**
 * Gradient descent on F_λ with an exact line search, whose steps meet at right angles. With a fixed
 * step it would creep along the valley as slowly, and show no zigzag.
 *
 * @param iterates the start, and the point after each step
 * @param arrived whether it came within {@link #SHARE} of its first distance to x_λ
 */
public record SteepestDescent(List<double[]> iterates, boolean arrived) {
  public static final double SHARE = 1e-3;

  private static final int MOST_STEPS = 20_000;

  /** Operations for one run, which limit the steps over many sets. */
  private static final double BUDGET = 3e8;

  private static final int DIRECTIONS = 16;

  /** The line search's relative accuracy. */
  private static final double ACCURACY = 1e-6;

  /**
   * The user's start, or else the point of X in view that is furthest from x*. Far outside X the
   * gradient is all penalty, and a single lucky step can land on the valley's floor.
   */
  public static double[] start(Model model, double[] optimum, Window window) {
    if (model.start().point().isPresent()) {
      return model.start().point().get();
    }
    var engine = new Engine(model);
    List<double[]> around =
        IntStream.range(0, DIRECTIONS)
            .mapToDouble(k -> 2 * Math.PI * (k + 0.3) / DIRECTIONS)
            .mapToObj(a -> new double[] {Math.cos(a), Math.sin(a)})
            .map(direction -> Vectors.along(optimum, 0.35 * window.width(), direction))
            .toList();
    Predicate<double[]> usable =
        x ->
            window.contains(x)
                && Evaluation.isDefined(model.objective(), x)
                && Vectors.distance(x, optimum) > window.width() / 100;
    return around.stream()
        .map(engine::project)
        .filter(Outcome::converged)
        .map(Outcome::x)
        .filter(usable)
        .max(
            Comparator.comparingDouble(
                x -> Vectors.distance(x, optimum) * slant(model, optimum, x)))
        .or(() -> around.stream().filter(usable).findFirst())
        .orElse(optimum);
  }

  /** Near 1 unless x lies straight uphill from x*, from where one step would do. */
  private static double slant(Model model, double[] optimum, double[] x) {
    double[] gradient = Evaluation.gradient(model.objective(), optimum);
    double[] offset = Vectors.difference(x, optimum);
    double cosine = Vectors.dot(gradient, offset) / Vectors.norm(gradient) / Vectors.norm(offset);
    return Double.isNaN(cosine) ? 1 : 1.01 - cosine * cosine;
  }

  public static SteepestDescent run(Model model, double lambda, double[] start, double[] target) {
    double radius = SHARE * Vectors.distance(start, target);
    double limit = Math.min(MOST_STEPS, BUDGET / 30 / (1 + model.sets().passCost()));
    List<double[]> iterates = new ArrayList<>(List.of(start));
    double[] x = start;
    while (Vectors.distance(x, target) > radius && iterates.size() <= limit) {
      Interrupts.check();
      double[] from = x;
      double[] uphill = gradient(model, lambda, from);
      double length =
          firstMinimum(
              t -> -Vectors.dot(uphill, gradient(model, lambda, Vectors.along(from, -t, uphill))),
              radius / Vectors.norm(uphill));
      x = Vectors.along(from, -length, uphill);
      if (!(Vectors.distance(x, from) > 0) || !Vectors.isFinite(x)) {
        return new SteepestDescent(iterates, false);
      }
      iterates.add(x);
    }
    return new SteepestDescent(iterates, Vectors.distance(x, target) <= radius);
  }

  private static double[] gradient(Model model, double lambda, double[] x) {
    double[] ofPenalty = new double[x.length];
    model.sets().penalty(x, ofPenalty);
    return Vectors.along(Evaluation.gradient(model.objective(), x), lambda, ofPenalty);
  }

  /**
   * Where the slope first stops being negative; beyond f's domain it is NaN, which stops it too.
   */
  private static double firstMinimum(DoubleUnaryOperator slope, double guess) {
    double low = 0;
    double high = guess;
    for (int k = 0; k < 60 && Double.isFinite(high) && slope.applyAsDouble(high) < 0; k++) {
      low = high;
      high *= 2;
    }
    for (int k = 0; k < 80 && high - low > ACCURACY * high; k++) {
      double middle = (low + high) / 2;
      if (slope.applyAsDouble(middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public int steps() {
    return iterates.size() - 1;
  }
}
