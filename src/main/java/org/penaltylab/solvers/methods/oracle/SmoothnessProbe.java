package org.penaltylab.solvers.methods.oracle;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.model.PortableRandom;
import org.penaltylab.work.Numbers;

/**
 * Estimates L for an f that has none by its form: twice the largest curvature seen at the start, on
 * the way to the sets, a few steps downhill from both, and wherever the run has been since.
 */
final class SmoothnessProbe {

  private final Objective f;
  private double[] steepest;
  private double largest;

  SmoothnessProbe(Model model, double[] start) {
    f = model.objective();
    steepest = new PortableRandom(20_181_030).next(start.length);
    if (!Vectors.isFinite(f.gradient(start))) {
      throw new IllegalArgumentException(
          "The gradient of %s is not finite at the start, x = %s. Start the method elsewhere with .from(…)."
              .formatted(f.name(), Numbers.text(start)));
    }
    descendFrom(start);
    descendFrom(towardSets(model, start));
  }

  double estimate() {
    return Limits.PROBE_SAFETY * largest;
  }

  /** One power step on ∇²f(x), by a difference of gradients, from where the last one ended. */
  void visit(double[] x) {
    double difference =
        f.isDifferentiable() ? Limits.PROBE_DIFFERENCE : Limits.PROBE_DIFFERENCE_OVER_CORNERS;
    double reach = difference * Math.max(1, Vectors.norm(x));
    double[] beside = Vectors.along(x, reach / Vectors.norm(steepest), steepest);
    double[] change = Vectors.difference(gradient(beside), gradient(x));
    double curvature = Vectors.norm(change) / reach;
    if (curvature > 0 && Double.isFinite(curvature)) {
      largest = Math.max(largest, curvature);
      steepest = change;
    }
  }

  /** Extrapolated averaged projections, for as long as they bring h down. */
  private static double[] towardSets(Model model, double[] start) {
    double[] x = start;
    double[] penaltyGradient = new double[x.length];
    for (int step = 0; step < Limits.PROBE_STEPS_TO_SETS; step++) {
      double h = model.sets().penalty(x, penaltyGradient);
      double[] next =
          Vectors.along(x, -2 * h / Vectors.dot(penaltyGradient, penaltyGradient), penaltyGradient);
      if (!Vectors.isFinite(next) || model.sets().penalty(next) >= h) {
        break;
      }
      x = next;
    }
    return x;
  }

  private void descendFrom(double[] start) {
    double[] x = start;
    for (int step = 0; step < Limits.PROBE_STEPS_DOWNHILL; step++) {
      for (int power = 0; power < Limits.PROBE_POWER_STEPS; power++) {
        visit(x);
      }
      x = downhill(x);
    }
  }

  /** The longest step that does not overshoot; its secant sees curvature where x itself is flat. */
  private double[] downhill(double[] x) {
    double[] slope = gradient(x);
    double steepness = Vectors.norm(slope);
    double length = Math.max(1, Vectors.norm(x));
    for (int halvings = 0; halvings < Limits.PROBE_MOST_HALVINGS && steepness > 0; halvings++) {
      double[] next = Vectors.along(x, -length / steepness, slope);
      double change = Vectors.distance(gradient(next), slope);
      if (change <= steepness) {
        largest = Math.max(largest, change / length);
        return next;
      }
      length /= 2;
    }
    return x;
  }

  /** NaN outside f's domain, where a probe may stray though the method never does. */
  private double[] gradient(double[] x) {
    try {
      return f.gradient(x);
    } catch (NotFinite outside) {
      return Vectors.along(x, Double.NaN, x);
    }
  }
}
