package org.penaltylab.studies;

import java.util.Arrays;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.theory.PathPoint;

/** The points with F_λ ≤ Opt_λ + ε, as a search along their edge needs them. */
final class LevelSet {
  private static final int MOST_PRODUCTS = 30;
  private static final int LARGEST_MATRIX = 500;

  /** Differences of ∇F_λ are taken over this share of the way from x_λ. */
  private static final double PROBE = 1e-4;

  private final Model model;
  private final PathPoint centre;
  private final double epsilon;
  private final Optional<double[][]> curvatureOfF;

  LevelSet(Model model, PathPoint centre, double epsilon, Optional<double[][]> curvatureOfF) {
    this.model = model;
    this.centre = centre;
    this.epsilon = epsilon;
    this.curvatureOfF = curvatureOfF;
  }

  /** ∇²f(x), at those sizes where a product with it is cheaper than a gradient is likely to be. */
  static Optional<double[][]> curvatureOfF(Model model, double[] x) {
    if (x.length <= MOST_PRODUCTS || x.length > LARGEST_MATRIX) {
      return Optional.empty();
    }
    return model
        .objective()
        .hessian(x)
        .map(
            hessian -> {
              double[][] columns = new double[x.length][x.length];
              for (int i = 0; i < x.length; i++) {
                columns[i][i] = 1;
                columns[i] = hessian.times(columns[i]);
              }
              return columns;
            });
  }

  /** f in plain arithmetic, which is enough to steer by; NaN outside its domain. */
  static double f(Model model, double[] x) {
    try {
      return Vectors.isFinite(x) ? model.objective().value(x) : Double.NaN;
    } catch (NotFinite outsideTheDomain) {
      return Double.NaN;
    }
  }

  static double[] gradientOfF(Model model, double[] x) {
    try {
      return model.objective().gradient(x);
    } catch (NotFinite outsideTheDomain) {
      return Vectors.along(x, Double.NaN, x);
    }
  }

  /** The way from x_λ to x. */
  double[] offset(double[] x) {
    return Vectors.difference(x, centre.penalized().x());
  }

  boolean contains(double[] x) {
    return Evaluation.isDefined(model.objective(), x)
        && model.penalized(centre.lambda(), x)
            <= model.penalized(centre.lambda(), centre.penalized().x()) + epsilon;
  }

  /** Where the edge lies in this direction from x_λ. */
  Optional<double[]> edge(double[] direction) {
    return Ray.along("", model, centre, direction).flatMap(ray -> ray.reach(epsilon));
  }

  /**
   * The steepest way up a slope along the edge at x, in the metric of ∇²F_λ, in which the set is
   * nearly a ball however large λ is. Its length is about that ball's radius.
   */
  double[] tangent(double[] x, double[] slope) {
    double[] normal = gradient(x, gradientOfF(model, x));
    double[] outward = offset(x);
    double rise = Vectors.dot(normal, outward);
    double[] uphill = solve(x, Vectors.along(slope, -Vectors.dot(slope, outward) / rise, normal));
    double[] tangent = Vectors.along(uphill, -Vectors.dot(normal, uphill) / rise, outward);
    Vectors.scale(Math.sqrt(2 * epsilon / Math.abs(Vectors.dot(slope, tangent))), tangent);
    return tangent;
  }

  private double[] gradient(double[] x, double[] ofF) {
    double[] ofPenalty = new double[x.length];
    model.sets().penalty(x, ofPenalty);
    return Vectors.along(ofF, centre.lambda(), ofPenalty);
  }

  /** ∇F_λ(x), or a field that changes as it does. */
  private double[] field(double[] x) {
    double[] offset = offset(x);
    return gradient(
        x,
        curvatureOfF
            .map(rows -> Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, offset)).toArray())
            .orElseGet(() -> gradientOfF(model, x)));
  }

  /** ∇²F_λ(x)⁻¹b by conjugate gradients; a flat direction counts as curved like the level set. */
  private double[] solve(double[] x, double[] b) {
    double[] fieldAtX = field(x);
    double radius = Vectors.norm(offset(x));
    double leastCurvature = PROBE * epsilon / (radius * radius);
    double[] solution = new double[x.length];
    double[] residual = b.clone();
    double[] direction = b.clone();
    double size = Vectors.dot(b, b);
    double target = 1e-8 * size;
    for (int k = 0; k < Math.min(MOST_PRODUCTS, x.length) && size > target; k++) {
      double step = PROBE * radius / Vectors.norm(direction);
      double[] product = Vectors.difference(field(Vectors.along(x, step, direction)), fieldAtX);
      Vectors.scale(1 / step, product);
      Vectors.addScaled(leastCurvature, direction, product);
      double curvature = Vectors.dot(direction, product);
      if (!(curvature > 0)) {
        return k == 0 ? b.clone() : solution;
      }
      Vectors.addScaled(size / curvature, direction, solution);
      Vectors.addScaled(-size / curvature, product, residual);
      double previous = size;
      size = Vectors.dot(residual, residual);
      direction = Vectors.along(residual, size / previous, direction);
    }
    return solution;
  }
}
