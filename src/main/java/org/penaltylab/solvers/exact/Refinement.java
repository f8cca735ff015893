package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.local.Conditioning;
import org.penaltylab.solvers.local.DomainEdge;
import org.penaltylab.solvers.local.LocalModel;
import org.penaltylab.solvers.local.LocalModels;
import org.penaltylab.work.Interrupts;

/**
 * Newton's method on a {@link LocalModel}, whose double-double arithmetic reaches what the other
 * stages cannot: raw features, nearly parallel rows and the edge of f's domain. A step costs O(d³),
 * so it serves small problems only.
 */
public final class Refinement {

  private final Goal goal;
  private double peak;
  private double lastLength;

  private Refinement(Goal goal, double[] x) {
    this.goal = goal;
    peak = Vectors.largest(x);
    lastLength = Limits.REFINEMENT_SHORT * Vectors.norm(x);
  }

  /**
   * The first ray that its steps suggest, and its last point; nothing if no model is affordable.
   */
  public static List<Certificate> from(Goal goal, double[] x, Multipliers y) {
    return new Refinement(goal, x).run(x, y);
  }

  private List<Certificate> run(double[] start, Multipliers multipliers) {
    var models = new LocalModels(goal, new Conditioning(goal.f()));
    double[] x = start;
    Multipliers y = multipliers;
    Optional<Certificate> ray = Optional.empty();
    Optional<Certificate> last = Optional.empty();
    double lowest = Double.POSITIVE_INFINITY;
    for (int k = 0, idle = 0;
        k < Limits.REFINEMENT_MOST_STEPS && idle < Limits.REFINEMENT_PATIENCE;
        k++) {
      Interrupts.check();
      LocalModel model = models.at(x, y).orElse(null);
      if (model == null) {
        break;
      }
      y = model.multipliers();
      last = Optional.of(new Certificate.Minimiser(x, y));
      double length = Vectors.norm(model.step());
      if (isRounding(model.step(), x)
          && model.blockingEdges().stream().allMatch(DomainEdge::isReached)) {
        break;
      }
      if (ray.isEmpty() && length > Vectors.norm(x)) {
        ray = Certificate.Ray.along(x, model.step()).map(Certificate.class::cast);
      }
      double[] next = move(x, model, y);
      double value = merit(next, 0);
      boolean gains =
          value < lowest - Vectors.EPSILON * Math.abs(value)
              || length < Limits.REFINEMENT_SHORTER * lastLength
              || !model.blockingEdges().isEmpty();
      idle = Arrays.equals(next, x) ? idle + Limits.REFINEMENT_PATIENCE / 2 : gains ? 0 : idle + 1;
      lowest = Math.min(lowest, value);
      lastLength = length;
      peak = Math.max(peak, Vectors.largest(next));
      x = Tidying.onBounds(goal, next, y, peak);
    }
    return Stream.concat(ray.stream(), last.stream()).toList();
  }

  /** Whether the step changes no more than the last digits of any variable. */
  static boolean isRounding(double[] step, double[] x) {
    double least = Limits.REFINEMENT_SHORT * Vectors.largest(x);
    return IntStream.range(0, x.length)
        .allMatch(
            i ->
                Math.abs(step[i])
                    <= Limits.REFINEMENT_LAST_DIGITS * Math.max(least, Math.abs(x[i])));
  }

  /** Backtracks on the ℓ₂ merit function. */
  private double[] move(double[] x, LocalModel model, Multipliers y) {
    double[] size = {0};
    y.forEach(x, (set, norm, along, bend) -> size[0] = Math.hypot(size[0], norm));
    double weight = 2 * size[0] + Vectors.norm(Evaluation.gradient(goal.f(), x));
    weight = Double.isFinite(weight) ? weight : 2 * size[0];
    double before = merit(x, weight);
    // The sets' distances have x's rounding, even where f is near 0.
    double rounding =
        Limits.REFINEMENT_LAST_DIGITS * (Math.abs(before) + size[0] * Vectors.norm(x));
    double t = 1;
    for (int halving = 0; halving < Limits.REFINEMENT_MOST_HALVINGS; halving++, t /= 2) {
      double[] next = Vectors.along(x, t, model.step());
      double after = merit(next, weight);
      if (Double.isFinite(after) && !(after > before + rounding)) {
        return next;
      }
    }
    return x;
  }

  private double merit(double[] x, double weight) {
    double value = Evaluation.value(goal.f(), x);
    if (!Double.isFinite(value)) {
      return Double.NaN;
    }
    Goal.Distances distances = goal.distances(x);
    return value + distances.penalty() + weight * distances.violation();
  }
}
