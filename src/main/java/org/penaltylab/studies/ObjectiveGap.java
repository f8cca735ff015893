package org.penaltylab.studies;

import java.util.Arrays;
import java.util.List;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.theory.HessianNorm;
import org.penaltylab.theory.Measured;

/**
 * f(x) − f* without subtracting two values of f, which near x* agree in almost every digit. With δ
 * = x − x*, it is ∇f(x*)ᵀδ plus the integral of (∇f(x* + tδ) − ∇f(x*))ᵀδ over t from 0 to 1.
 */
final class ObjectiveGap {
  private static final double ROUNDING = 8 * Vectors.EPSILON;

  /** So few products may give half the Hessian's norm. */
  private static final int PRODUCTS = 4;

  private final Objective f;
  private final Outcome optimum;
  private final double[] gradient;
  private final double slope;

  /** A bound on the size of the Hessian at x*. */
  private final double curvature;

  /** The error of a computed gradient near x*. */
  private final double gradientNoise;

  ObjectiveGap(Objective f, Outcome optimum) {
    this.f = f;
    this.optimum = optimum;
    double[] x = optimum.x();
    gradient = f.gradient(x);
    slope = Vectors.norm(gradient);
    double bend = HessianNorm.at(f, x, PRODUCTS);
    curvature = Double.isFinite(bend) ? 2 * bend : 0;
    gradientNoise =
        ROUNDING * (slope + curvature * Vectors.norm(x)) + Math.sqrt(x.length) * f.gradientError(x);
  }

  /** g = ‖∇f(x*)‖. */
  Measured gradientNorm() {
    return new Measured(slope, gradientNoise + curvature * optimum.error());
  }

  /** For a point that is known to within {@code error}. */
  Measured at(double[] x, double error) {
    double[] step = Vectors.difference(x, optimum.x());
    double[] there = f.gradient(x);
    return orEnclosed(sum(step, there, bend(x, step, there), error), x, error);
  }

  /**
   * On the edge of its domain f may have no finite slope; a formula's range still tells the gap.
   */
  private Measured orEnclosed(Measured bySlopes, double[] x, double error) {
    if (bySlopes.isSignal() || f.domain().isEmpty()) {
      return bySlopes;
    }
    return f.overIntervals()
        .map(g -> g.over(around(x, error)).minus(g.over(around(optimum.x(), optimum.error()))))
        .filter(gap -> gap.isBounded() && !(gap.width() >= bySlopes.error()))
        .map(gap -> new Measured(f.value(x) - optimum.objective(), gap.width()))
        .orElse(bySlopes);
  }

  private static List<Interval> around(double[] x, double error) {
    return Arrays.stream(x).mapToObj(t -> Interval.of(t).widened(error)).toList();
  }

  private Measured sum(double[] step, double[] there, Measured bend, double error) {
    double both = error + optimum.error();
    return new Measured(
        Vectors.dot(gradient, step) + bend.value(),
        bend.error()
            + gradientNoise * Vectors.norm(step)
            + Vectors.norm(there) * error
            + slope * optimum.error()
            + curvature * both * both);
  }

  /**
   * For a point p of X, where the gap may be of second order. By optimality ∇f(x*)ᵀδ = −Σ yⱼᵀδ. A
   * set that holds both p and x* on a face of curvature κ has −yⱼᵀδ = κ‖yⱼ‖‖δ‖²/2 exactly, which
   * takes the place of a computed product that is all rounding.
   */
  Measured atProjection(Outcome nearest, double error) {
    double[] step = Vectors.difference(nearest.x(), optimum.x());
    double length = Vectors.norm(step);
    double both = error + optimum.error();
    double offFace = nearest.error() + optimum.error();
    double[] there = f.gradient(nearest.x());
    Measured bend = bend(nearest.x(), step, there);
    double[] total = {bend.value(), bend.error()};
    total[1] += (Vectors.distance(there, gradient) + gradientNoise + curvature * both) * both;
    optimum
        .multipliers()
        .forEach(
            step,
            (set, size, along, faceCurvature) -> {
              double kappa = faceCurvature.orElse(Double.NaN);
              Measured onFace =
                  faceCurvature.isPresent()
                      ? new Measured(
                          kappa * size * length * length / 2, kappa * size * both * (length + both))
                      : onSurface(set, step, both);
              boolean sharesFace =
                  nearest.multipliers().isActive(set)
                      && Math.abs(onFace.value() + along) <= size * offFace
                      && (faceCurvature.isPresent() || onFace.error() < size * both);
              double term = sharesFace ? onFace.value() : -along;
              total[0] += term;
              total[1] += sharesFace ? onFace.error() : size * both;
              total[1] += 1e-8 * Math.abs(term);
            });
    Measured plain = sum(step, there, bend, error);
    boolean agrees = Math.abs(total[0] - plain.value()) <= plain.error() + total[1];
    return orEnclosed(
        agrees && total[1] < plain.error() ? new Measured(total[0], total[1]) : plain,
        nearest.x(),
        error);
  }

  /**
   * −yᵀδ for y = ν∇g(x*), if g is the same at both ends of δ: then it is ν times the integral of
   * (∇g(x* + tδ) − ∇g(x*))ᵀδ. Missing if the set has no such g.
   */
  private Measured onSurface(long set, double[] step, double both) {
    for (Multipliers.OfSet other : optimum.multipliers().others()) {
      Objective g = other.set().ownFunction().map(ConstraintFunction::g).orElse(null);
      if (other.id() == set && g != null) {
        try {
          double[] normal = g.gradient(optimum.x());
          double[] turn =
              Vectors.difference(g.gradient(Vectors.along(optimum.x(), 1, step)), normal);
          double[] half =
              Vectors.difference(g.gradient(Vectors.along(optimum.x(), 0.5, step)), normal);
          double nu = Vectors.dot(other.multiplier(), normal) / Vectors.dot(normal, normal);
          double end = Vectors.dot(turn, step);
          double simpson = (4 * Vectors.dot(half, step) + end) / 6;
          double length = Vectors.norm(step);
          double noise = ROUNDING * Vectors.norm(normal) + g.gradientError(optimum.x());
          double error =
              Math.abs(simpson - end / 2)
                  + 2 * noise * length
                  + 2 * Vectors.norm(turn) * both * (1 + both / length);
          return new Measured(nu * simpson, Math.abs(nu) * error);
        } catch (NotFinite gapInTheDomain) {
          break;
        }
      }
    }
    return Measured.MISSING;
  }

  /** f(x) − f* − ∇f(x*)ᵀδ: by quadrature over a short step, and from f's values over a long one. */
  private Measured bend(double[] x, double[] step, double[] there) {
    double length = Vectors.norm(step);
    double end = Vectors.dot(Vectors.difference(there, gradient), step);
    double noise = 2 * gradientNoise * length + ROUNDING * Math.abs(end);
    if (f.isQuadratic()) {
      return new Measured(end / 2, noise);
    }
    double value = f.value(x);
    double size = Vectors.norm(optimum.x()) + length;
    var direct =
        new Measured(
            value - optimum.objective() - Vectors.dot(gradient, step),
            ROUNDING * (Math.abs(value) + Math.abs(optimum.objective()) + slope * size)
                + gradientNoise * size);
    if (direct.error() <= 1e-7 * Math.abs(direct.value())) {
      return direct;
    }
    try {
      double[] halfway = f.gradient(Vectors.along(optimum.x(), 0.5, step));
      double simpson = (4 * Vectors.dot(Vectors.difference(halfway, gradient), step) + end) / 6;
      // The trapezoid rule's distance from Simpson's is far above the error of Simpson's.
      var integral = new Measured(simpson, noise + Math.abs(simpson - end / 2));
      boolean agrees =
          Math.abs(simpson - direct.value()) <= integral.error() + 1e3 * direct.error();
      return agrees && integral.error() < direct.error() ? integral : direct;
    } catch (NotFinite gapInTheDomain) {
      return direct;
    }
  }
}
