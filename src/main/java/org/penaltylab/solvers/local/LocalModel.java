package org.penaltylab.solvers.local;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.PreciseActiveSet;
import org.penaltylab.linalg.PreciseActiveSet.Inequality;
import org.penaltylab.linalg.PreciseMatrix;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.Uncertainty;
import org.penaltylab.solvers.local.Linearisation.Plane;

/**
 * The quadratic programme of SQP at x (Nocedal and Wright, chapter 18), solved in double-double
 * arithmetic. Its step is the way left to the minimiser, and its multipliers the best there are.
 */
public final class LocalModel implements ActiveFace {

  final Derivatives derivatives;
  private final double[] x;
  private final List<DomainEdge> edges;
  private final Linearisation sets;
  private final PreciseMatrix ofObjective;
  private final PreciseMatrix ofSets;
  private final double[] gradient;
  private final double[] noise;
  private final double[] regularisation;
  private final PreciseActiveSet solution;
  private final double[] ofPlanes;
  private final double[] step;

  /** The Lagrangian's gradient under the model's multipliers, and the terms that cancel in it. */
  public final double[] residual;

  public final double[] terms;

  /** Whether f has a slope along a direction in which nothing curves. */
  public final boolean slopesWhereFlat;

  private LocalModel(LocalProgramme programme, PreciseActiveSet solution) {
    derivatives = programme.derivatives;
    x = programme.x;
    edges = programme.edges;
    sets = programme.sets;
    ofObjective = programme.ofObjective;
    ofSets = programme.ofSets;
    gradient = programme.gradient;
    noise = programme.noise;
    regularisation = programme.regularisation;
    this.solution = solution;
    ofPlanes = solution.multipliers();
    double[] whole = solution.step();
    double[] flat = flatPart(whole);
    slopesWhereFlat = Vectors.largest(flat) > LocalProgramme.length(x);
    step = slopesWhereFlat || !isNoise(flat) ? whole : Vectors.difference(whole, flat);
    meetBoundsExactly();
    residual = gradient.clone();
    terms = programme.sizes.clone();
    double[] againstEdges = new double[x.length];
    for (int k = 0; k < ofPlanes.length; k++) {
      Plane plane = sets.planes.get(k);
      double[] a = plane.inequality().a();
      Vectors.addScaled(ofPlanes[k], a, residual);
      if (plane.set() == Linearisation.EDGE) {
        Vectors.addScaled(ofPlanes[k], a, againstEdges);
      } else {
        Vectors.addScaled(Math.abs(ofPlanes[k]), Vectors.absolute(a), terms);
      }
    }
    Vectors.addScaled(
        1, Vectors.absolute(Vectors.along(derivatives.gradient, 1, againstEdges)), terms);
    sets.curvatures
        .values()
        .forEach(curvature -> Vectors.addScaled(1, curvature.times(whole), residual));
    for (Plane plane : sets.violated) {
      Inequality row = plane.inequality();
      Vectors.addScaled(Vectors.dot(row.a(), whole) / row.inverseWeight(), row.a(), residual);
    }
  }

  /** Under a huge slope even the last of 32 digits would show in f. */
  private void meetBoundsExactly() {
    for (int k = 0; k < ofPlanes.length; k++) {
      Inequality row = sets.planes.get(k).inequality();
      int i =
          ofPlanes[k] == 0 || row.inverseWeight() > 0
              ? -1
              : Rows.wrap(1, x.length, row.a()).onlyColumn(0);
      if (i >= 0) {
        step[i] = (ofPlanes[k] > 0 ? row.hi() : row.lo()) / row.a()[i];
      }
    }
  }

  /** Whether leaving this part out of the step keeps every inequality. */
  private boolean isNoise(double[] flat) {
    double[] rest = Vectors.difference(solution.step(), flat);
    return IntStream.range(0, ofPlanes.length)
        .allMatch(
            k -> {
              Inequality row = sets.planes.get(k).inequality();
              double t = Vectors.dot(row.a(), rest);
              return ofPlanes[k] != 0
                  || Math.max(t - row.hi(), row.lo() - t)
                      <= row.rounding() + Tolerances.ROUNDING * LocalProgramme.length(x);
            });
  }

  /** About how many operations it takes with this many active sets. */
  public static double cost(Curvature hessian, int active) {
    double d = hessian.size();
    double count = Math.min(active, 2 * d) + 1;
    return PreciseMatrix.cost(hessian) + count * d * (2 * d + 4 * count) + active * d * d;
  }

  /** Empty if f's derivatives are not finite, or the sets' planes have no common point. */
  static Optional<LocalModel> at(
      double[] x,
      Derivatives derivatives,
      PreciseMatrix hessian,
      List<DomainEdge> edges,
      Linearisation sets,
      boolean precise) {
    for (int pass = 0; ; pass++) {

      var programme = new LocalProgramme(x, derivatives, hessian, edges, sets, precise);
      Optional<LocalModel> model =
          programme
              .factor()
              .flatMap(
                  factor ->
                      PreciseActiveSet.solve(
                          factor,
                          programme.gradient,
                          sets.planes.stream().map(Plane::inequality).toList()))
              .map(solution -> new LocalModel(programme, solution));
      if (model.isEmpty()
          || pass == Limits.MODEL_MOST_PASSES
          || !sets.addViolatedBy(model.get().step)) {
        return model;
      }
    }
  }

  /** To the model's minimiser, without what noise alone moves along flat directions. */
  public double[] step() {
    return step;
  }

  /** What {@link #step} leaves out. */
  public double[] leftOut() {
    return Vectors.difference(solution.step(), step);
  }

  public Multipliers multipliers() {
    return sets.multipliers(ofPlanes, step);
  }

  /** The edges of f's domain that cut the step short. */
  public List<DomainEdge> blockingEdges() {
    return IntStream.range(0, edges.size())
        .filter(k -> ofPlanes[k] != 0)
        .mapToObj(edges::get)
        .toList();
  }

  /** A bound on the error of each entry of the residual. */
  public double[] noise() {
    return noise;
  }

  /** vᵀ∇²f·v. */
  public double curvatureOfObjective(double[] v) {
    return ofObjective.form(v);
  }

  /** By how much f differs at the model's minimiser, beyond rounding and the sets' tolerance. */
  public double gap(double feasibility) {
    double gap =
        Math.abs(ofObjective.form(step) + ofSets.form(step)) / 2
            - Vectors.dot(noise, Vectors.absolute(step));
    for (int k = edges.size(); k < ofPlanes.length; k++) {
      Inequality row = sets.planes.get(k).inequality();
      if (ofPlanes[k] != 0) {
        double c = row.inverseWeight();
        // Multipliers beyond the gradient come from a narrow angle, where the tolerance is a long
        // way.
        double share =
            Math.max(
                Tolerances.ROUNDING,
                feasibility * Math.min(1, Vectors.norm(gradient) / Math.abs(ofPlanes[k])));
        double across = Math.abs((ofPlanes[k] > 0 ? row.hi() : row.lo()) + c * ofPlanes[k]);
        across =
            Math.max(
                0,
                across
                    - share * Vectors.dot(Vectors.absolute(row.a()), Vectors.absolute(x))
                    - row.rounding());
        gap +=
            across
                * (c > 0
                    ? Math.min(Math.abs(ofPlanes[k]), across / (2 * c))
                    : Math.abs(ofPlanes[k]));
      }
    }
    return gap;
  }

  /** What f would gain on the rest of the way to the edges that block it. */
  public double gapToEdges() {
    return IntStream.range(0, edges.size())
        .mapToDouble(k -> Math.abs(ofPlanes[k]) * Math.max(0, edges.get(k).depth()))
        .sum();
  }

  /** The step, and the response to two samples of the rounding of the gradient and the sets. */
  public Uncertainty uncertainty() {
    double error = 0;
    double drift = 0;
    double[] ends =
        sets.planes.stream()
            .mapToDouble(
                plane ->
                    plane.set() == Linearisation.EDGE
                        ? 0
                        : Vectors.EPSILON
                                * Vectors.dot(
                                    Vectors.absolute(plane.inequality().a()), Vectors.absolute(x))
                            + plane.inequality().rounding() / 4)
            .toArray();
    double[] likely = Vectors.along(new double[x.length], Limits.MODEL_LIKELY, noise);
    for (int sample = 1; sample <= 2; sample++) {
      double[] moved = solution.response(Evaluation.scattered(likely, sample));
      double[] flat = flatPart(moved);
      double[] shifts = Evaluation.scattered(ends, sample);
      error =
          Math.max(
              error,
              Vectors.distance(moved, flat)
                  + Vectors.norm(solution.responseToEnds(k -> shifts[k])));
      drift = Math.max(drift, Vectors.norm(flat));
    }
    return new Uncertainty(
        4 * (Vectors.norm(step) + error) + 2 * Vectors.EPSILON * Vectors.norm(x), drift);
  }

  @Override
  public double[] newtonStep() {
    return solution.response(Vectors.along(new double[x.length], -1, residual));
  }

  @Override
  public double[] flatPart(double[] v) {
    double[] scaled = new double[v.length];
    Arrays.setAll(scaled, i -> regularisation[i] * v[i]);
    return solution.response(scaled);
  }

  @Override
  public double curvatureOfSets(double[] v) {
    double sum = ofSets.form(v);
    for (int k = 0; k < ofPlanes.length; k++) {
      Inequality row = sets.planes.get(k).inequality();
      sum +=
          ofPlanes[k] != 0 && row.inverseWeight() > 0
              ? Math.pow(Vectors.dot(row.a(), v), 2) / row.inverseWeight()
              : 0;
    }
    return sum;
  }
}
