package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.NewtonSystem;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.Uncertainty;
import org.penaltylab.solvers.local.DomainEdge;
import org.penaltylab.work.Interrupts;

/**
 * Semismooth Newton's method on f plus {@link PenaltyTerms}. It keeps f's Hessian and the
 * factorisation from one step, and one call, to the next for as long as they serve.
 *
 * <p>Its residual is a backward error: each entry of the gradient over the size of the terms that
 * cancel in it. So it does not depend on the units of f or of x.
 */
final class Newton {

  final NewtonSystem system;
  private final Hessians hessians = new Hessians();
  private Objective f;
  private double[] x;
  private double[] gradient;
  private Curvature hessian;
  private double[] hessianDiagonal;
  private boolean hessianIsFresh;
  private boolean hessianIsDue;
  private final double[] magnitudes;
  private final double[] scales;
  private double residual;
  private double lastStep;
  private double peak;
  private List<DomainEdge> bounds = List.of();

  private @Nullable NotFinite refusal;

  /** What the present factorisation was made from. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Factored(Curvature hessian, Rows rows, double[] active, double[] proximal) {
    boolean matches(Factored other) {
      return hessian.equals(other.hessian)
          && rows.equals(other.rows)
          && Arrays.equals(active, other.active)
          && Arrays.equals(proximal, other.proximal);
    }
  }

  private @Nullable Factored factored;

  Newton(Objective f, double[] start) {
    this.f = f;
    x = start;
    system = new NewtonSystem(start.length);
    gradient = f.gradient(x);
    hessian = hessians.at(f, x, gradient);
    hessianDiagonal = Vectors.absolute(hessian.diagonal());
    hessianIsFresh = true;
    magnitudes = new double[x.length];
    scales = new double[x.length];
    peak = Vectors.largest(x);
  }

  /** Goes to another point, and to an objective with about the same Hessian. */
  void restart(Objective objective, double[] point) {
    f = objective;
    x = point;
    gradient = f.gradient(x);
    hessianIsFresh = f.isQuadratic();
    hessianIsDue = true;

    peak = Vectors.largest(x);
  }

  double[] x() {
    return x;
  }

  /** ∇f(x). */
  double[] gradient() {
    return gradient;
  }

  Curvature hessian() {
    return hessian;
  }

  /** In absolute value. */
  double[] hessianDiagonal() {
    return hessianDiagonal;
  }

  double residual() {
    return residual;
  }

  /** The size against which each entry of the subproblem's gradient is judged. */
  double scale(int i) {
    return scales[i];
  }

  /** ‖x‖∞, or a small share of the largest that it has been, for an x that tends to 0. */
  double length() {
    return Math.max(Vectors.largest(x), 1e-9 * peak);
  }

  /** The largest that ‖x‖∞ has been. */
  double peak() {
    return peak;
  }

  /** Whether the steps have become short. */
  boolean isAtRest() {
    return residual == 0 || lastStep <= 1e-5 * length();
  }

  /** The last time that a user's lambda returned NaN, if it did. */
  @Nullable NotFinite refusal() {
    return refusal;
  }

  /**
   * Moves the terms' x towards the minimiser, by at least one step.
   *
   * @param units the natural size of each variable, relative to the others
   * @return false if x ran off towards infinity
   */
  boolean minimize(PenaltyTerms terms, double[] units, double tolerance) {
    if (x.length > Limits.FEW_VARIABLES
        && x.length <= Limits.NEWTON_MOST_WITH_EDGES
        && !f.domain().isEmpty()) {
      bounds = DomainEdge.near(f, x).stream().filter(edge -> edge.coordinate() >= 0).toList();
    }
    double runaway = 1e8 * Math.max(1, Vectors.largest(x));
    double[] total = measure(terms, units);
    double best = Double.POSITIVE_INFINITY;
    int idle = 0;
    lastStep = 0;
    int limit = hessians.isLearning() ? 10 * Limits.NEWTON_MOST_STEPS : Limits.NEWTON_MOST_STEPS;
    for (int step = 0; step < limit && Vectors.largest(total) > 0; step++) {
      Interrupts.check();
      if (hessianIsDue && !hessianIsFresh) {
        hessian = hessians.at(f, x, gradient);
        hessianDiagonal = Vectors.absolute(hessian.diagonal());
        hessianIsFresh = true;
      }
      double before = residual;
      boolean fresh = hessianIsFresh;
      double[] active = prepare(terms, total);
      double accuracy = Math.max(1e-3, Math.min(0.1, 0.3 * tolerance / residual));
      boolean moved = step(terms, total, system.solve(total, accuracy));
      total = measure(terms, units);
      hessianIsDue =
          hessians.isLearning()
              || (residual > before / 20 && residual > 1e-13)
              || lastStep > (f instanceof LinearModel ? 0.3 : 1e-6) * length();
      if (Vectors.largest(x) > runaway) {
        return false;
      }
      if (residual <= tolerance) {
        break;
      }
      boolean settled = Arrays.equals(active, terms.activeWeights());
      idle = residual < best / 2 ? 0 : settled || residual <= 1e-13 ? idle + 1 : idle;
      best = Math.min(best, residual);
      if ((!moved && fresh) || idle >= patience(fresh, terms)) {
        break;
      }
    }
    return true;
  }

  /** How many steps in a row may fail to halve the residual. */
  private int patience(boolean fresh, PenaltyTerms terms) {
    if (hessians.isLearning()) {
      return residual <= 1e-13 ? 5 : 200;
    }
    if (residual <= 1e-13 || (residual <= Limits.NEWTON_STATIONARY && fresh)) {
      return 1;
    }
    return f.isQuadratic() && terms.onlyRowsActive() ? 8 : 60;
  }

  private double[] prepare(PenaltyTerms terms, double[] total) {
    var wanted = new Factored(hessian, terms.rows(), terms.activeWeights(), terms.proximal());
    boolean repeatable = terms.onlyRowsActive() && bounds.isEmpty();
    if (factored == null || !repeatable || !factored.matches(wanted) || system.isDamped()) {
      double floor = Vectors.largest(total) / Math.max(1, Vectors.largest(x));
      Curvature changing = terms.curvature(wanted.active());
      keepInside(total, changing);
      system.set(hessian, changing, Math.max(floor, Double.MIN_NORMAL));
    }
    factored = repeatable ? wanted : null;
    return wanted.active();
  }

  /**
   * Curvature that stops each variable's step short of the domain's edge, so that one variable near
   * it does not shorten the step of all (the affine scaling of Coleman and Li).
   */
  private void keepInside(double[] total, Curvature sum) {
    for (DomainEdge bound : bounds) {
      int i = bound.coordinate();
      double depth = bound.inward()[i] * x[i] - bound.level();
      double push = bound.inward()[i] * total[i];
      if (depth > 0 && push > 0 && Double.isFinite(push / depth)) {
        sum.addDiagonal(i, push / depth);
      }
    }
  }

  private boolean step(PenaltyTerms terms, double[] total, double[] direction) {
    Vectors.scale(-1, direction);
    double slope = Vectors.dot(total, direction);
    lastStep = Vectors.norm(direction);
    if (!(slope < 0) || !Double.isFinite(lastStep)) {
      return false;
    }
    PenaltyTerms.Ray ray = terms.along(direction);
    double reach = (f.isQuadratic() ? 1e12 : 1e3) * Math.max(1, Vectors.largest(x));
    var search = new LineSearch(f, ray, gradient, slope, reach / lastStep);

    // Over a tiny step f is its quadratic model, and a search would only chase its rounding.
    boolean tiny = lastStep <= Limits.NEWTON_TINY_STEP * Vectors.norm(x) && !system.isDamped();
    LineSearch.Step step =
        (f.isQuadratic() || tiny)
            ? search.exact(Vectors.dot(direction, hessian.times(direction)))
            : search.search();
    refusal = search.refusal() == null ? refusal : search.refusal();
    ray.take(step.length());
    hessians.observe(
        Vectors.difference(terms.x(), x), Vectors.difference(step.gradient(), gradient));
    x = terms.x();
    gradient = step.gradient();
    hessianIsFresh = f.isQuadratic() || (hessianIsFresh && step.length() == 0);
    peak = Math.max(peak, Vectors.largest(x));
    return step.length() > 0;
  }

  /** Returns the subproblem's gradient, and updates the residual. */
  private double[] measure(PenaltyTerms terms, double[] units) {
    double[] total = gradient.clone();
    terms.addGradient(total);
    double least = 1e-9 * peak;
    double noise = (terms.gradientNoise() + f.gradientError(x)) / Limits.NEWTON_STATIONARY;
    for (int i = 0; i < x.length; i++) {
      magnitudes[i] = Math.abs(gradient[i]) + hessianDiagonal[i] * Math.max(Math.abs(x[i]), least);
    }
    terms.addMagnitudes(magnitudes);
    double largest = 0;
    for (int i = 0; i < x.length; i++) {
      largest = Math.max(largest, units[i] * magnitudes[i]);
    }

    residual = 0;
    for (int i = 0; i < x.length; i++) {
      scales[i] = magnitudes[i] + Tolerances.FINEST_SCALE * largest / units[i] + noise;
      if (total[i] != 0) {
        residual = Math.max(residual, Math.abs(total[i]) / scales[i]);
      }
    }
    return total;
  }

  /** How far x may still be from the subproblem's minimiser. */
  Uncertainty uncertainty(PenaltyTerms terms) {
    if (factored == null || !Arrays.equals(factored.proximal(), terms.proximal())) {
      prepare(terms, magnitudes);
    }
    Uncertainty rounding = ErrorEstimate.ofRounding(system, terms, magnitudes, f.gradientError(x));
    double[] total = gradient.clone();
    terms.addGradient(total);
    Uncertainty next = ErrorEstimate.responseTo(total, system, terms.proximal());
    double toCome = hessians.isLearning() ? 100 * Math.max(next.error(), lastStep) : next.error();
    return new Uncertainty(rounding.error() + toCome, rounding.drift() + next.drift());
  }
}
