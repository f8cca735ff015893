package org.penaltylab.model.curved;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;

/**
 * {u : g(u) ≤ 0} for g(u) = Σ (½λᵢuᵢ² + bᵢuᵢ) + k. A point u with g(u) = 0 is a nearest one to p if
 * u + μ∇g(u) = p for a μ ≥ 0 with I + μΛ semidefinite, since it then minimises the convex function
 * ½‖u − p‖² + μg(u).
 *
 * <p>Let a = max(0, −min λᵢ) and s = μ/(1 − aμ). Then pᵢ − uᵢ = s·∇g(p)ᵢ/(1 + s(λᵢ + a)), and g(u)
 * falls as s runs from 0 to ∞. Nothing cancels as I + μΛ nears singularity, and the hard case is s
 * = ∞.
 */
final class DiagonalQuadric {
  /** A slope this small beside the others moves the distance by less than rounding. */
  private static final double NO_SLOPE = 1e-40;

  private final double[] lambda;
  private final double[] linear;
  private final double constant;
  private final double[] centre;
  private final double shift;

  /** The set g ≤ end for sign 1, and g ≥ end for −1. */
  DiagonalQuadric(double[] values, double[] b, double k, double end, int sign, double rounding) {
    double largest = Vectors.largest(values) > 0 ? Vectors.largest(values) : Vectors.largest(b);
    double unit = largest == 0 ? sign : sign * Math.scalb(1.0, -Math.getExponent(largest));
    lambda = Arrays.stream(values).map(value -> value * unit).toArray();
    linear = Arrays.stream(b).map(value -> value * unit).toArray();
    shift = Math.max(0, -Arrays.stream(lambda).min().orElse(0));
    centre = new double[lambda.length];
    constant = completeSquares((k - end) * unit, rounding);
  }

  /**
   * Moves to the centre along each axis where that loses no digits; the centre of a near-parabola
   * is too far. A centre that lies on the surface up to rounding is put on it, since an error δ in
   * the constant would move the tip of a cone by √δ.
   */
  private double completeSquares(double given, double rounding) {
    double atCentre = given;
    double terms = Math.abs(given);
    boolean central = true;
    for (int i = 0; i < lambda.length; i++) {
      central &= lambda[i] != 0 || linear[i] == 0;
      atCentre -= drop(i);
      terms += Math.abs(drop(i));
    }
    boolean singular = central && Math.abs(atCentre) <= rounding * terms;
    double rest = given;
    for (int i = 0; i < lambda.length; i++) {
      if (lambda[i] != 0 && (singular || Math.abs(drop(i)) <= 16 * Math.abs(given))) {
        rest -= drop(i);
        centre[i] = -linear[i] / lambda[i];
        linear[i] = 0;
      }
    }
    return singular ? 0 : rest;
  }

  private double drop(int i) {
    return lambda[i] == 0 ? 0 : linear[i] / lambda[i] * linear[i] / 2;
  }

  /** The infimum of sign·g. */
  private double least(int sign) {
    double value = sign * constant;
    for (int i = 0; i < lambda.length; i++) {
      if (sign * lambda[i] < 0 || (lambda[i] == 0 && linear[i] != 0)) {
        return Double.NEGATIVE_INFINITY;
      }
      value -= sign * drop(i);
    }
    return value;
  }

  boolean isEmpty() {
    return least(1) > 0;
  }

  boolean isEverything() {
    return least(-1) >= 0;
  }

  boolean isConvex() {
    return shift == 0;
  }

  /** Whether g vanishes only where its gradient does: the set is a point, a line or the like. */
  boolean isAffine() {
    return least(1) == 0;
  }

  /** The size of the numbers that are added to a point. */
  double magnitude() {
    return Vectors.norm(centre);
  }

  /** Null if the point is in the set. */
  @Nullable NearestPoint project(double[] point) {
    double[] p = Vectors.difference(point, centre);
    double height = value(p);
    return height > 0 ? new Projection(p, height).solve() : null;
  }

  private double value(double[] u) {
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      sum += (lambda[i] * u[i] / 2 + linear[i]) * u[i];
    }
    return sum + constant;
  }

  private double[] gradient(double[] u) {
    double[] slope = new double[u.length];
    for (int i = 0; i < u.length; i++) {
      slope[i] = lambda[i] * u[i] + linear[i];
    }
    return slope;
  }

  private final class Projection {
    private final double[] p;
    private final double height;
    private final double[] slope;
    private final double[] u;
    private final double[] residual;

    Projection(double[] p, double height) {
      this.p = p;
      this.height = height;
      slope = gradient(p);
      u = new double[p.length];
      residual = new double[p.length];
    }

    NearestPoint solve() {
      double steepness = Vectors.norm(slope);
      int lowest = -1;
      boolean bounded = true;
      for (int i = 0; i < p.length; i++) {
        if (lambda[i] + shift == 0) {
          lowest = lowest < 0 ? i : lowest;
          double negligible = shift == 0 ? 0 : NO_SLOPE * (steepness + Math.sqrt(height));
          bounded &= Math.abs(slope[i]) <= negligible;
        }
      }
      double left = bounded ? moveToLimit() : -1;
      if (left < 0) {
        double s = SecularEquation.root(this::move, height / steepness / steepness);
        move(s);
        return found(s);
      }
      if (shift > 0) {
        residual[lowest] = -Math.sqrt(2 * left / shift);
        u[lowest] -= residual[lowest];
      }
      return found(Double.POSITIVE_INFINITY);
    }

    /** Sets u and the residual for s, and returns g(u). */
    private double move(double s) {
      double fall = 0;
      double terms = Math.abs(constant);
      for (int i = 0; i < p.length; i++) {
        double share = 1 / (1 + s * (lambda[i] + shift));
        residual[i] = s * share * slope[i];
        u[i] =
            lambda[i] > 0
                ? (1 + s * shift) * share * p[i] - s * share * linear[i]
                : p[i] - residual[i];
        fall += residual[i] * (slope[i] - lambda[i] * residual[i] / 2);
        terms += (Math.abs(lambda[i] * u[i]) / 2 + Math.abs(linear[i])) * Math.abs(u[i]);
      }
      // Near the surface the expansion about p is the smoother; far from it, it cancels.
      return height < terms ? height - fall : value(u);
    }

    /** The same for s = ∞, where g has no slope along the axes with λᵢ + a = 0. */
    private double moveToLimit() {
      for (int i = 0; i < p.length; i++) {
        double gap = lambda[i] + shift;
        residual[i] = gap == 0 ? 0 : slope[i] / gap;
        u[i] = gap == 0 ? p[i] : (shift * p[i] - linear[i]) / gap;
      }
      return value(u);
    }

    private NearestPoint found(double s) {
      return new NearestPoint(Vectors.along(u, 1, centre), residual, () -> shrink(s), gradient(u));
    }

    private double[] shrink(double s) {
      double[] diagonal = new double[p.length];
      Arrays.setAll(
          diagonal, i -> lambda[i] == 0 ? 1 : (1 / s + shift) / (1 / s + (lambda[i] + shift)));
      return diagonal;
    }
  }
}
