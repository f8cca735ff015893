package org.penaltylab.solvers.local;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Known;
import org.penaltylab.model.Objective;
import org.penaltylab.model.UserObjective;
import org.penaltylab.solvers.Differences;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Tolerances;

/** f's value and first two derivatives at a point, with what is known of their errors. */
public final class Derivatives {

  public final double value;
  public final double[] gradient;
  public final Curvature hessian;

  /** Whether the Hessian is known only by differences of gradients along each vector. */
  public final boolean byProducts;

  /** Whether f gives no Hessian of its own. */
  public final boolean differenced;

  /** The error of a gradient from differences; 0 for an exact one. */
  public final double inexact;

  /**
   * |H||x|: how much each entry of the gradient moves with x's digits. 0 unless {@link #smooth}.
   */
  public final double[] sensitivity;

  /** A bound on the error of each entry of the gradient. */
  public final double[] noise;

  /** False at a kink or a pole, where the Hessian does not describe the nearest points. */
  public final boolean smooth;

  /** The size of each entry of the gradient far from x: a guess at the terms that cancel in it. */
  public final double[] far;

  public Derivatives(Objective f, double[] x, List<DomainEdge> edges) {
    far = new double[x.length];
    List<DomainEdge> reached = edges.stream().filter(DomainEdge::isReached).toList();
    double[] inside = x;
    for (DomainEdge edge : reached) {
      inside =
          Vectors.along(
              inside, Limits.DERIVATIVE_INSIDE * Math.max(Vectors.largest(x), 1), edge.inward());
    }
    value = Evaluation.value(f, x);
    gradient = reached.isEmpty() ? Evaluation.gradient(f, x) : onEdges(f, x, inside, reached);
    Optional<Curvature> known = f.hessian(inside);
    inexact = Differences.gradientError(f, inside);
    differenced = known.isEmpty();
    byProducts = differenced && x.length > Limits.DERIVATIVE_MOST_DIFFERENCED;
    hessian =
        known.isPresent()
            ? known.get()
            : byProducts
                ? Differences.operator(
                    f,
                    inside,
                    Math.max(Vectors.largest(inside), Double.MIN_NORMAL / Vectors.EPSILON))
                : Differences.matrix(f, inside);
    double[] moved = hessian.timesAbsolute(x);
    if (byProducts) {
      Vectors.addScaled(2, hessian.timesAbsolute(Evaluation.scattered(x, 1)), moved);
    }
    double[] measured = new double[x.length];
    smooth =
        Vectors.isFinite(moved)
            && (f.isQuadratic() || f.hasPreciseGradient() || isSmooth(f, inside, moved, measured));
    // Across an edge the Hessian is as steep as one likes, and excuses nothing.
    boolean slanted = reached.stream().anyMatch(edge -> edge.coordinate() < 0);
    sensitivity = smooth && !slanted ? moved : new double[x.length];
    noise = new double[x.length];
    double[] ofTerms =
        f.hasPreciseGradient() ? ofData(f) : Vectors.along(measured, Tolerances.NOISE, sensitivity);
    // The error of one variable's differences must not hide the slope of another.
    double[] ofDifferences =
        inexact > 0 && f instanceof UserObjective lambda
            ? lambda.gradientErrors(inside)
            : DoubleStream.generate(() -> inexact).limit(x.length).toArray();
    Arrays.setAll(
        noise,
        i ->
            Tolerances.NOISE * Math.abs(gradient[i])
                + ofTerms[i]
                + (smooth ? ofDifferences[i] : 0));
  }

  /** The data's last digit moves Σ φ′ᵢaᵢ by up to ε·√(2Hᵢᵢ(f − floor)), by Cauchy–Schwarz. */
  private double[] ofData(Objective f) {
    double height = Math.abs(value - f.lowerBound().map(Known::value).orElse(0.0));
    return Arrays.stream(hessian.diagonal())
        .map(entry -> 2 * Vectors.EPSILON * Math.sqrt(2 * Math.abs(entry) * height))
        .toArray();
  }

  /** The limit from inside. An infinite slope counts as a finite one that outweighs the others. */
  private static double[] onEdges(
      Objective f, double[] x, double[] inside, List<DomainEdge> edges) {
    double[] next = x;
    for (DomainEdge edge : edges) {
      next = Vectors.along(next, Math.max(0, edge.resolution() - edge.depth()), edge.inward());
    }
    double[] there = Evaluation.gradient(f, x);
    double[] limit = Evaluation.gradient(f, next);
    double steep = Vectors.largest(Evaluation.gradient(f, inside)) / Limits.DERIVATIVE_INSIDE;
    Arrays.setAll(limit, i -> Double.isFinite(there[i]) ? there[i] : limit[i]);
    for (DomainEdge edge : edges) {
      if (edge.coordinate() >= 0) {
        limit[edge.coordinate()] = Math.max(-steep, Math.min(steep, limit[edge.coordinate()]));
      }
    }
    return limit;
  }

  /**
   * Compares gradients a few digits away with the Hessian. Their second differences are the
   * rounding of the gradient (Moré and Wild, Estimating Computational Noise), unless they are too
   * large for that beside the gradients far away.
   */
  private boolean isSmooth(Objective f, double[] x, double[] moved, double[] measured) {
    double[] here = Evaluation.gradient(f, x);
    for (double[] point :
        List.of(
            Vectors.along(x, 0.5, Evaluation.scattered(x, 1)),
            Vectors.along(x, 0.5, Evaluation.scattered(x, 2)),
            Arrays.stream(x).map(entry -> Math.max(-1, Math.min(1, entry))).toArray())) {
      double[] distant = Evaluation.gradient(f, point);
      Arrays.setAll(
          far, i -> Double.isFinite(distant[i]) ? Math.max(far[i], Math.abs(distant[i])) : far[i]);
    }
    // Differences that straddle a kink disagree by a share of the slope itself.
    if (inexact
            > Limits.DERIVATIVE_ACROSS_A_KINK
                    * Math.max(Vectors.largest(far), Vectors.largest(here))
                + Tolerances.WELL_CONDITIONED * Math.abs(value)
        && Vectors.largest(x) > 0) {
      return false;
    }
    for (int sample = 1; sample <= 2; sample++) {
      double[] direction = Evaluation.scattered(x, sample);
      double step = Limits.DERIVATIVE_NEARBY;
      if (!Vectors.isFinite(Differences.secant(f, x, direction, step))) {
        step = Tolerances.NOISE;
      }
      double[] ahead =
          Vectors.difference(Evaluation.gradient(f, Vectors.along(x, step, direction)), here);
      double[] behind =
          Vectors.difference(Evaluation.gradient(f, Vectors.along(x, -step, direction)), here);
      for (int i = 0; i < x.length; i++) {
        double rounding =
            Limits.DERIVATIVE_MARGIN * Tolerances.NOISE * (far[i] + Math.abs(here[i]))
                + 8 * inexact;
        double second = Math.abs(ahead[i] + behind[i]);
        boolean jumps = !(second <= rounding + Limits.DERIVATIVE_MARGIN * step * moved[i]);
        double beside = Math.max(Math.abs(here[i] + ahead[i]), Math.abs(here[i] + behind[i]));
        boolean pole =
            step * moved[i] > Math.abs(here[i])
                && Math.abs(here[i]) > rounding + Limits.DERIVATIVE_MARGIN * beside;
        if (jumps || pole) {
          Arrays.fill(measured, 0);
          return false;
        }
        boolean stuck =
            ahead[i] == 0
                && behind[i] == 0
                && step * moved[i] > Tolerances.NOISE * Math.abs(here[i]);
        measured[i] =
            Math.max(
                measured[i],
                Math.min(
                    stuck
                        ? Tolerances.ROUNDING * far[i]
                        : 4
                            * Math.max(
                                second, Math.abs(ahead[i] - behind[i]) - 4 * step * moved[i]),
                    Tolerances.NOISE * far[i]));
      }
    }
    return true;
  }
}
