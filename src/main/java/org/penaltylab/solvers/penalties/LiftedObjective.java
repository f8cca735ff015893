package org.penaltylab.solvers.penalties;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Embedding;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Known;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Differences;

/**
 * f(x) + weight·P(x) + Σ ψ(uₖ), where the variables u come after those of f. Each stands for a term
 * of the penalty that is too ill-conditioned or too kinked to stay in P. Without them it is F_λ
 * itself.
 */
final class LiftedObjective extends Objective {
  /** ψ. */
  enum Extra {
    /** u²/2. */
    SQUARE,
    /** weight·u, for u ≥ 0. */
    LINEAR,
    /** −weight·log u. */
    LOGARITHM
  }

  private final Objective f;
  private final double weight;
  private final Objective rest;
  private final Extra extra;
  private final int first;
  private final int dimension;

  /** P, which is {@code rest}, may have fewer variables than f; u begins at {@code first}. */
  LiftedObjective(
      Objective f, double weight, Objective rest, Extra extra, int first, int dimension) {
    this.f = f;
    this.weight = weight;
    this.rest = rest;
    this.extra = extra;
    this.first = first;
    this.dimension = dimension;
  }

  /** f + weight·P. */
  static Objective plain(Objective f, double weight, Objective penalty) {
    return new LiftedObjective(f, weight, penalty, Extra.SQUARE, f.dimension(), f.dimension());
  }

  private static double[] of(Objective part, double[] z) {
    return z.length == part.dimension() ? z : Arrays.copyOf(z, part.dimension());
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  protected String describe() {
    return f.name() + " with its penalty";
  }

  @Override
  public double value(double[] z) {
    double sum = weight * rest.value(of(rest, z));
    for (int i = first; i < dimension; i++) {
      sum +=
          switch (extra) {
            case SQUARE -> z[i] * z[i] / 2;
            case LINEAR -> weight * z[i];
            case LOGARITHM -> -weight * Math.log(z[i]);
          };
    }
    // Beyond a barrier f need not be defined, and the solvers step back from NaN.
    return sum < Double.POSITIVE_INFINITY ? f.value(of(f, z)) + sum : Double.NaN;
  }

  @Override
  public void gradient(double[] z, double[] out) {
    double[] ofRest = rest.gradient(of(rest, z));
    if (!Vectors.isFinite(ofRest)) {
      Arrays.fill(out, Double.NaN);
      return;
    }
    System.arraycopy(Arrays.copyOf(f.gradient(of(f, z)), first), 0, out, 0, first);
    for (int i = 0; i < ofRest.length; i++) {
      out[i] += weight * ofRest[i];
    }
    for (int i = first; i < dimension; i++) {
      out[i] =
          switch (extra) {
            case SQUARE -> z[i];
            case LINEAR -> weight;
            case LOGARITHM -> z[i] > 0 ? -weight / z[i] : Double.NaN;
          };
    }
  }

  @Override
  public double gradientError(double[] z) {
    return f.gradientError(of(f, z)) + weight * rest.gradientError(of(rest, z));
  }

  @Override
  public Optional<Curvature> hessian(double[] z) {
    double[] x = of(f, z);
    var sum = new Curvature(dimension);
    // Differences of the whole gradient would be lost in the penalty's curvature.
    Embedding.add(1, Differences.hessianOf(f, x), sum);
    rest.hessian(of(rest, z)).ifPresent(own -> Embedding.add(weight, own, sum));
    for (int i = first; i < dimension && extra != Extra.LINEAR; i++) {
      sum.addDiagonal(i, extra == Extra.SQUARE ? 1 : weight / (z[i] * z[i]));
    }
    return Optional.of(sum);
  }

  private boolean hasLogarithms() {
    return extra == Extra.LOGARITHM && dimension > first;
  }

  @Override
  public boolean isQuadratic() {
    return f.isQuadratic() && rest.isQuadratic() && !hasLogarithms();
  }

  @Override
  public boolean isDifferentiable() {
    return f.isDifferentiable() && rest.isDifferentiable();
  }

  @Override
  public Convexity convexity() {
    return f.convexity() == Convexity.CONVEX && rest.convexity() == Convexity.CONVEX
        ? Convexity.CONVEX
        : Convexity.UNKNOWN;
  }

  @Override
  public Optional<Known> lowerBound() {
    return rest.lowerBound().isPresent() && !hasLogarithms()
        ? f.lowerBound().map(floor -> new Known(floor.value(), false))
        : Optional.empty();
  }

  @Override
  public List<Objective> domain() {
    return f.domain().stream().<Objective>map(g -> new Shifted(g, dimension, 0, 0)).toList();
  }
}
