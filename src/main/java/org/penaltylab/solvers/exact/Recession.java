package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.work.Numbers;

/** Tests whether a problem falls without end along a ray. */
public final class Recession {
  /** Further than any bound that is meant as one, and near enough for its square to be finite. */
  private static final double FAR = 1e50;

  /** A share of a direction that is taken for rounding. */
  private static final double NEGLIGIBLE = 1e-12;

  private Recession() {}

  /**
   * The step as a unit vector, if f + λh (f over X, for inverseWeight m/λ = 0) falls along it for
   * ever.
   */
  public static Optional<double[]> along(
      Objective f, Intersection sets, double inverseWeight, double[] x, double[] step) {
    double length = Vectors.norm(step);
    if (!(length > 0) || Double.isInfinite(length)) {
      return Optional.empty();
    }
    double[] direction =
        Arrays.stream(step).map(s -> Math.abs(s) < NEGLIGIBLE * length ? 0 : s / length).toArray();
    try {
      boolean falls =
          f.isQuadratic() ? quadraticFalls(f, x, direction) : falls(f::value, x, direction);
      boolean endless = falls && staysInside(sets, x, direction);
      if (falls && !endless && inverseWeight > 0 && f.convexity() != Convexity.CONVEX) {
        double lambda = (double) sets.count() / inverseWeight;
        endless = falls(point -> f.value(point) + lambda * sets.penalty(point), x, direction);
      }
      return endless ? Optional.of(direction) : Optional.empty();
    } catch (NotFinite overflow) {
      return Optional.empty();
    }
  }

  /** Unbounded along the direction; but if X is empty, that comes first. */
  public static Outcome outcome(
      Objective f, Intersection sets, double inverseWeight, double[] x, double[] direction) {
    Optional<Conflict> conflict =
        inverseWeight == 0 ? Conflict.amongAll(sets, x) : Optional.empty();
    String message =
        "The objective falls without end along the direction %s. Add a constraint that bounds it, or .l2(…)."
            .formatted(Numbers.text(direction));
    return conflict.isPresent()
        ? conflict.get().outcome(f)
        : Outcome.of(x, f.value(x), Status.UNBOUNDED, message, Scope.GLOBAL)
            .provedBy(List.of(), Optional.of(direction));
  }

  private static boolean staysInside(Intersection sets, double[] x, double[] direction) {
    return Candidates.worstViolation(sets, Vectors.along(x, FAR, direction)) <= NEGLIGIBLE * FAR;
  }

  private static boolean quadraticFalls(Objective f, double[] x, double[] direction) {
    Optional<Curvature> hessian = f.hessian(x);
    if (hessian.isEmpty()) {
      return falls(f::value, x, direction);
    }
    double[] sizes = Vectors.absolute(direction);
    double[] product = hessian.get().times(direction);
    double[] cancelled = hessian.get().timesAbsolute(direction);
    if (Vectors.dot(direction, product) < -NEGLIGIBLE * Vectors.dot(sizes, cancelled)) {
      return true;
    }
    double[] atOrigin = f.gradient(new double[x.length]);
    double[] gradient = f.convexity() == Convexity.CONVEX ? atOrigin : f.gradient(x);
    return Vectors.dot(direction, product) <= 8 * Vectors.EPSILON * Vectors.dot(sizes, cancelled)
        && Vectors.dot(gradient, direction)
            < -1e-9 * Vectors.dot(Vectors.absolute(gradient), sizes);
  }

  /**
   * Whether each tenfold distance lowers the value by no less than the one before, as −log does.
   */
  private static boolean falls(
      ToDoubleFunction<double[]> function, double[] x, double[] direction) {
    double distance = 100 * Math.max(1, Vectors.largest(x));
    double value = function.applyAsDouble(Vectors.along(x, distance, direction));
    double drop = Double.MIN_NORMAL;
    for (; distance < FAR && value != Double.NEGATIVE_INFINITY; distance *= 10) {
      double next = function.applyAsDouble(Vectors.along(x, 10 * distance, direction));
      if (!(value - next >= 0.9 * drop)) {
        return false;
      }
      drop = value - next;
      value = next;
    }
    return true;
  }
}
