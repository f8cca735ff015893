package org.penaltylab.solvers.kkt;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.PiecewiseSet;
import org.penaltylab.solvers.Candidates;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Tolerances;

/**
 * The multipliers of least norm at x*. A solver's are any that are valid, so they are found anew:
 * from the sets' normals where f is smooth and those are known, and else as the limit along x_λ.
 */
final class OptimalMultipliers {

  private static final String INFINITE_SLOPE =
      "the slope of f is infinite at x*, on the edge of its domain";

  private final Model model;
  private final Objective f;
  private final double[] x;
  private final Multipliers solvers;
  private final double[] gradient;

  /** How far x may be from x*. */
  private final double error;

  /** The same, but never so far that a set or a kink which is plainly elsewhere would count. */
  private final double near;

  private OptimalMultipliers(Model model, Outcome optimum) {
    this.model = model;
    f = model.objective();
    x = optimum.x();
    solvers =
        optimum.multipliers().others().isEmpty() && model.sets().isConvex()
            ? optimum.multipliers()
            : optimum.multipliers().over(model.sets());
    gradient = Evaluation.gradient(f, x);
    double size = Vectors.norm(x);
    error =
        (Double.isFinite(optimum.error()) ? optimum.error() : Tolerances.FULL.feasibility() * size)
            + 2 * Candidates.worstViolation(model.sets(), x)
            + 16 * Vectors.EPSILON * size
            + Double.MIN_NORMAL;
    near = Math.min(error, Tolerances.FULL.step() * Math.max(1, size));
  }

  static Kkt at(Model model, Outcome optimum) {
    if (Double.isFinite(optimum.multiplierError())
        && model.sets().families().stream().noneMatch(PiecewiseSet.class::isInstance)) {
      return new Kkt(
          model, optimum.x(), optimum.multipliers(), Kkt.Kind.LEAST, optimum.multiplierError(), "");
    }
    return new OptimalMultipliers(model, optimum).find();
  }

  private Kkt find() {
    if (model.sets().count() == 0) {
      return least(Multipliers.NONE, 0);
    }
    if (hasInfiniteSlopeWithin(0)) {
      return Kkt.none(model, x, INFINITE_SLOPE);
    }
    if (f.epigraph().isEmpty() && f.piecesAt(x).size() > 1) {
      return Kkt.none(model, x, "f has a kink at x*, and is not convex");
    }
    // So near such an edge, only the path tells whether x* is on it.
    boolean steep = hasInfiniteSlopeWithin(near);
    var normals = new ActiveNormals(model.sets(), x, near, SetVectors.of(solvers));
    double gradientNoise = gradientChange(near);
    boolean smooth = !steep && Vectors.isFinite(gradient) && isSmooth(gradientNoise);
    if ((smooth && Vectors.norm(gradient) <= gradientNoise) || (!steep && normals.isEmpty())) {
      // Nothing is left to balance, and the path would show only rounding.
      return least(
          withSmallOnes(Multipliers.NONE, gradientNoise),
          2 * gradientChange(error) + SetVectors.of(solvers).norm());
    }
    return (smooth ? fromNormals(normals, gradientNoise) : Optional.<Kkt>empty())
        .orElseGet(() -> fromPath(normals, steep));
  }

  /**
   * Whether ∇f hardly changes around x, or changes in step with the distance and so has no jump.
   */
  private boolean isSmooth(double gradientNoise) {
    double further = gradientChange(1000 * near);
    return further <= Tolerances.FIRST_ORDER.stationarity() * Vectors.norm(gradient)
        || (f.isDifferentiable() && further >= 10 * gradientNoise);
  }

  /** As that of √x or of x log x at 0, whose changes do not die down towards the edge. */
  private boolean hasInfiniteSlopeWithin(double distance) {
    if (Arrays.stream(gradient).anyMatch(Double::isInfinite)) {
      return true;
    }
    for (Objective edge : f.domain()) {
      double[] inward = Evaluation.gradient(edge, x);
      Vectors.scale(1 / Vectors.norm(inward), inward);
      double depth = Evaluation.value(edge, x) / Vectors.norm(Evaluation.gradient(edge, x));
      double resolution =
          distance
              + Limits.MULTIPLIER_NOISE
                  * (Vectors.dot(Vectors.absolute(inward), Vectors.absolute(x))
                      + Vectors.EPSILON * Math.max(1, Vectors.largest(x)));
      double[] slopes =
          DoubleStream.of(1, 1e2, 1e4)
              .map(
                  k ->
                      Vectors.dot(
                          inward, Evaluation.gradient(f, Vectors.along(x, k * resolution, inward))))
              .toArray();
      double last = Math.abs(slopes[0] - slopes[1]);
      if (depth <= resolution
          && last > 0.9 * Math.abs(slopes[1] - slopes[2])
          && last > Limits.MULTIPLIER_RESOLVED * Math.abs(slopes[0])) {
        return true;
      }
    }
    return false;
  }

  /** Two opposite points at which each coordinate of x has moved by about that much. */
  private Stream<double[]> around(double distance) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    double[] signs = new double[x.length];
    Arrays.setAll(signs, i -> (random.nextBoolean() ? 1 : -1) * random.nextDouble(1, 2));
    return DoubleStream.of(distance, -distance).mapToObj(step -> Vectors.along(x, step, signs));
  }

  private double gradientChange(double distance) {
    return around(distance)
            .mapToDouble(point -> Vectors.distance(gradient, Evaluation.gradient(f, point)))
            .filter(Double::isFinite)
            .max()
            .orElse(0)
        + Math.sqrt(x.length) * f.gradientError(x)
        + 4 * Vectors.EPSILON * Vectors.norm(gradient);
  }

  /** Σyⱼ. */
  private double[] sum(Multipliers y) {
    double[] sum = new double[x.length];
    for (int k = 0; k < y.rows().count(); k++) {
      y.rows().addTo(k, y.ofRow(k), sum);
    }
    y.others().forEach(other -> Vectors.addScaled(1, other.multiplier(), sum));
    return sum;
  }

  /**
   * Where the variables differ much in scale, a true multiplier can lie below the noise of ‖∇f‖.
   * The solver's were checked entry by entry, so those below the noise are added to y if they
   * balance an entry of ∇f that y leaves unbalanced on its own scale.
   */
  private Multipliers withSmallOnes(Multipliers y, double noise) {
    SetVectors small = SetVectors.of(solvers);
    small
        .ofRows()
        .entrySet()
        .removeIf(e -> y.isActive(e.getKey()) || Math.abs(e.getValue()) > 2 * noise);
    small
        .ofOthers()
        .entrySet()
        .removeIf(e -> y.isActive(e.getKey()) || Vectors.norm(e.getValue()) > 2 * noise);
    if (small.norm() == 0) {
      return y;
    }
    double[] without = Vectors.along(gradient, 1, sum(y));
    double[] with = Vectors.along(without, 1, sum(small.above(0, model.sets())));
    List<double[]> nearby =
        around(near).map(point -> Evaluation.gradient(f, onOwnScales(point))).toList();
    double inexact = f.gradientError(x);
    double[] needed = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double doubt = Math.abs(with[i]) + inexact + Limits.MULTIPLIER_NOISE * Math.abs(gradient[i]);
      for (double[] other : nearby) {
        doubt += Math.abs(other[i] - gradient[i]);
      }
      needed[i] = doubt < Limits.MULTIPLIER_RESOLVED * Math.abs(without[i]) ? without[i] : 0;
    }
    for (int k = 0; k < solvers.rows().count(); k++) {
      if (solvers.rows().dot(k, needed) == 0) {
        small.ofRows().remove(solvers.rowId(k));
      }
    }
    small.ofOthers().values().removeIf(vector -> Vectors.dot(vector, needed) == 0);
    return SetVectors.of(y).plus(1, small).above(0, model.sets());
  }

  /** The point, with each entry's offset from x shrunk to that entry's share of a large ‖x‖. */
  private double[] onOwnScales(double[] point) {
    double size = Math.max(1, Vectors.norm(x));
    double[] moved = new double[x.length];
    Arrays.setAll(moved, i -> x[i] + (point[i] - x[i]) * Math.max(1, Math.abs(x[i])) / size);
    return moved;
  }

  /** To first order, ‖y‖ moves by ‖v‖/‖y‖ times whatever is amiss in ∇f + Σyⱼ = 0. */
  private Optional<Kkt> fromNormals(ActiveNormals normals, double gradientNoise) {
    double slope = Vectors.norm(gradient);
    double allowed = gradientNoise + Tolerances.FIRST_ORDER.feasibility() * slope;
    double[] downhill = Vectors.along(new double[x.length], -1, gradient);
    double[] sum = sum(solvers);
    // The solver's sum lies in the cone of the normals, which −∇f misses by its rounding.
    double[] target = Vectors.distance(sum, downhill) <= allowed ? sum : downhill;
    var shortest = ShortestCombination.of(normals, target);
    double size = Vectors.norm(shortest.weights());
    double magnification = size > 0 ? Math.max(1, Vectors.norm(shortest.dual()) / size) : 1;
    double turn =
        around(error + Limits.MULTIPLIER_NOISE * Vectors.norm(x) * magnification)
            .mapToDouble(point -> normals.turn(shortest.weights(), point))
            .max()
            .orElseThrow();
    if (!(shortest.residual() <= allowed)
        || !(magnification * turn <= Limits.MULTIPLIER_RESOLVED * size)
        || normals.missOneAlong(shortest.dual())) {
      return Optional.empty();
    }
    double noise = gradientNoise + Limits.MULTIPLIER_NOISE * size;
    double amiss =
        noise
            + (error > near ? gradientChange(error) : 0)
            + shortest.residual()
            + Vectors.distance(target, downhill)
            + turn;
    return Optional.of(
        least(
            withSmallOnes(normals.combined(shortest.weights()).above(noise, model.sets()), noise),
            magnification * amiss + Math.sqrt(shortest.weights().length) * noise));
  }

  private Kkt fromPath(ActiveNormals normals, boolean steep) {
    SetVectors given = SetVectors.of(solvers);
    double[] sum = sum(solvers);
    double slope =
        around(1000 * near)
            .mapToDouble(point -> Vectors.norm(Evaluation.gradient(f, point)))
            .filter(Double::isFinite)
            .reduce(Vectors.norm(sum), Math::max);
    slope = slope > 0 ? slope : 1;
    PathLimit limit = PathLimit.of(model, x, slope);
    if (!limit.grows()
        && limit.error()
            <= Limits.MULTIPLIER_RESOLVED * Math.max(steep ? 0 : slope, limit.y().norm())) {
      // The solver's have more digits, and are the shortest unless the limit shows otherwise.
      return least(
          given.distance(limit.y()) <= limit.error()
              ? solvers
              : limit.y().above(limit.error(), model.sets()),
          2 * limit.error());
    }
    if (steep) {
      return Kkt.none(model, x, INFINITE_SLOPE);
    }
    double magnification = Math.max(1, given.norm() / slope);
    // Curved sets that only touch leave the solver with huge multipliers that cancel.
    if (solvers.count() > 0
        && (normals.arePolyhedral() || (!limit.grows() && magnification < 1e3))) {
      return new Kkt(
          model,
          x,
          solvers,
          Kkt.Kind.VALID,
          magnification
              * (Tolerances.FULL.stationarity() * slope + Limits.MULTIPLIER_NOISE * given.norm()),
          "valid, but not known to be the shortest");
    }
    return Kkt.none(
        model,
        x,
        limit.grows()
            ? "the estimates grow without end, as where sets only touch or meet in a cusp"
            : "the estimates at x_λ do not settle");
  }

  private Kkt least(Multipliers y, double error) {
    return new Kkt(model, x, y, Kkt.Kind.LEAST, error, "");
  }
}
