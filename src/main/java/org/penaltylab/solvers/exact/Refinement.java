package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Checker;
import org.penaltylab.solvers.DomainEdge;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Judgement;
import org.penaltylab.solvers.LocalModel;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Probes;
import org.penaltylab.work.Interrupts;

/**
 * Sequential quadratic programming on the checker's own {@link LocalModel}, whose double-double
 * arithmetic reaches what the augmented Lagrangian cannot: raw features, nearly parallel rows and
 * the edge of f's domain. A step costs O(d³), so it serves small problems only.
 */
final class Refinement {
  /** A length below this share of x is short: the model holds over it. */
  private static final double SHORT = 1e-3;

  /** A step below this share of the last is progress, even if f shows none. */
  private static final double SHORTER = 0.9;

  /** Newton's steps shrink by at least this factor, also at the minimum of t⁴. */
  private static final double AS_NEWTON = 0.7;

  /** The cosine above which two normals belong to one curved edge. */
  private static final double SAME_EDGE = 0.99;

  /** A relative change that rounding explains. */
  private static final double LAST_DIGITS = 8 * Vectors.EPSILON;

  private static final int MOST_STEPS = 120;
  private static final int MOST_HALVINGS = 70;

  /** Steps in a row that may gain nothing. */
  private static final int PATIENCE = 6;

  private final Checker checker;
  private final Goal goal;
  private double peak;
  private double lastLength;
  private List<DomainEdge> lastBlocking = List.of();

  private Refinement(Checker checker, double[] x) {
    this.checker = checker;
    goal = checker.goal();
    peak = Vectors.largest(x);
    lastLength = SHORT * Vectors.norm(x);
  }

  /** The last point that the checker accepted, or else its judgement of the last point. */
  static Judgement from(Checker checker, double[] x, Multipliers y) {
    return new Refinement(checker, x).run(x, y);
  }

  private Judgement run(double[] start, Multipliers multipliers) {
    Judgement now = Proposals.judge(checker, start, multipliers, peak, true);
    Judgement accepted = null;
    double shortest = Double.POSITIVE_INFINITY;
    double lowest = Double.POSITIVE_INFINITY;
    for (int k = 0, idle = 0; k < MOST_STEPS && idle < PATIENCE && now.model().isPresent(); k++) {
      Interrupts.check();
      LocalModel model = now.model().get();
      double[] x = now.outcome().x();
      double length = Vectors.norm(model.step());
      if (now.cause().isEmpty()) {
        if (accepted != null && length > SHORTER * shortest) {
          break;
        }
        accepted = now;
        shortest = length;
        if (isRounding(model.step(), x)) {
          break;
        }
      }
      Optional<Outcome> endless =
          length > Vectors.norm(x) ? Recession.along(checker, x, model.step()) : Optional.empty();
      if (endless.isPresent()) {
        return Judgement.of(endless.get());
      }
      Multipliers y = model.multipliers();
      double[] next = now.lower().orElseGet(() -> move(x, model, y));
      double value = merit(next, 0);
      boolean gains =
          value < lowest - Vectors.EPSILON * Math.abs(value)
              || length < SHORTER * lastLength
              || !model.blockingEdges().isEmpty();
      idle = Arrays.equals(next, x) ? idle + PATIENCE / 2 : gains ? 0 : idle + 1;
      lowest = Math.min(lowest, value);
      lastLength = length;
      peak = Math.max(peak, Vectors.largest(next));
      now = Proposals.judge(checker, next, y, peak, true);
    }
    return accepted != null ? accepted : now;
  }

  /** Whether the step changes no more than the last digits of any variable. */
  static boolean isRounding(double[] step, double[] x) {
    double least = SHORT * Vectors.largest(x);
    return IntStream.range(0, x.length)
        .allMatch(i -> Math.abs(step[i]) <= LAST_DIGITS * Math.max(least, Math.abs(x[i])));
  }

  /** Backtracks on the ℓ₂ merit function, but trusts steps that shrink as Newton's do. */
  private double[] move(double[] x, LocalModel model, Multipliers y) {
    double[] size = {0};
    y.forEach(x, (set, norm, along, bend) -> size[0] = Math.hypot(size[0], norm));
    double weight = 2 * size[0] + Vectors.norm(Probes.gradient(goal.f(), x));
    weight = Double.isFinite(weight) ? weight : 2 * size[0];
    double before = merit(x, weight);
    // The sets' distances have x's rounding, even where f is near 0.
    double rounding = LAST_DIGITS * (Math.abs(before) + size[0] * Vectors.norm(x));
    boolean shrinks =
        Vectors.norm(model.step()) <= AS_NEWTON * lastLength
            && Vectors.norm(model.step()) <= SHORT * Vectors.norm(x);
    double t = 1;
    for (int halving = 0; halving < MOST_HALVINGS; halving++, t /= 2) {
      double[] next = Vectors.along(x, t, model.step());
      double after = merit(next, weight);
      if (Double.isFinite(after) && (shrinks || !(after > before + rounding))) {
        return t == 1 ? ontoEdges(next, model, weight) : next;
      }
    }
    return x;
  }

  /** An edge that blocks two steps in a row is tried at once. */
  private double[] ontoEdges(double[] x, LocalModel model, double weight) {
    double[] best = x;
    for (DomainEdge edge : model.blockingEdges()) {
      if (lastBlocking.stream()
          .anyMatch(last -> Vectors.dot(last.inward(), edge.inward()) > SAME_EDGE)) {
        double[] on = edge.projection(best);
        double[] slope =
            Probes.gradient(goal.f(), Vectors.along(on, edge.resolution(), edge.inward()));
        best =
            merit(on, weight) <= merit(best, weight) && Vectors.dot(slope, edge.inward()) > 0
                ? on
                : best;
      }
    }
    lastBlocking = model.blockingEdges();
    return best;
  }

  private double merit(double[] x, double weight) {
    double value = Probes.value(goal.f(), x);
    if (!Double.isFinite(value)) {
      return Double.NaN;
    }
    Goal.Distances distances = goal.distances(x);
    return value + distances.penalty() + weight * distances.violation();
  }
}
