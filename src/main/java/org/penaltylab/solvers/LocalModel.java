package org.penaltylab.solvers;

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
import org.penaltylab.solvers.Linearisation.Plane;

/**
 * The quadratic programme of SQP at x (Nocedal and Wright, chapter 18), solved in double-double
 * arithmetic. Its step is the way left to the minimiser, and its multipliers the best there are.
 *
 * <p>Its Hessian gains a diagonal D, so small that an error of the gradient within its noise moves
 * the step by no more than ‖x‖∞. A longer step therefore shows a slope where f is flat.
 */
public final class LocalModel implements ActiveFace {
  private static final int MOST_PASSES = 30;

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
  final double[] residual;

  final double[] terms;

  /** Whether f has a slope along a direction in which nothing curves. */
  final boolean slopesWhereFlat;

  private LocalModel(Draft draft, PreciseActiveSet solution) {
    derivatives = draft.derivatives;
    x = draft.x;
    edges = draft.edges;
    sets = draft.sets;
    ofObjective = draft.ofObjective;
    ofSets = draft.ofSets;
    gradient = draft.gradient;
    noise = draft.noise;
    regularisation = draft.regularisation;
    this.solution = solution;
    ofPlanes = solution.multipliers();
    double[] whole = solution.step();
    double[] flat = flatPart(whole);
    slopesWhereFlat = Vectors.largest(flat) > length(x);
    step = slopesWhereFlat || !isNoise(flat) ? whole : Vectors.difference(whole, flat);
    meetBoundsExactly();
    residual = gradient.clone();
    terms = draft.sizes.clone();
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
                      <= row.rounding() + Tolerances.ROUNDING * length(x);
            });
  }

  /** About how many operations it takes with this many active sets. */
  static double cost(Curvature hessian, int active) {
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
      var draft = new Draft(x, derivatives, hessian, edges, sets, precise);
      Optional<LocalModel> model =
          draft
              .factor()
              .flatMap(
                  factor ->
                      PreciseActiveSet.solve(
                          factor,
                          draft.gradient,
                          sets.planes.stream().map(Plane::inequality).toList()))
              .map(solution -> new LocalModel(draft, solution));
      if (model.isEmpty() || pass == MOST_PASSES || !sets.addViolatedBy(model.get().step)) {
        return model;
      }
    }
  }

  private static double length(double[] x) {
    return Vectors.largest(x) > 0 ? Vectors.largest(x) : 1;
  }

  /** The programme before it is solved. */
  private static final class Draft {
    final double[] x;
    final Derivatives derivatives;
    final PreciseMatrix ofObjective;
    final List<DomainEdge> edges;
    final Linearisation sets;
    final PreciseMatrix ofSets;
    final double[] gradient;
    final double[] sizes;
    final double[] noise;
    final double[] regularisation;

    Draft(
        double[] x,
        Derivatives derivatives,
        PreciseMatrix hessian,
        List<DomainEdge> edges,
        Linearisation sets,
        boolean precise) {
      this.x = x;
      this.derivatives = derivatives;
      this.ofObjective = hessian;
      this.edges = edges;
      this.sets = sets;
      var curved = new Curvature(x.length);
      sets.curvatures.values().forEach(curved::add);
      ofSets = PreciseMatrix.of(curved);
      double[] ofCurved = new double[x.length];
      Arrays.setAll(ofCurved, i -> Math.abs(ofSets.diagonal(i)));
      gradient = derivatives.gradient.clone();
      sizes = new double[x.length];
      for (Plane plane : sets.violated) {
        Inequality row = plane.inequality();
        double y = Linearisation.excess(row) / row.inverseWeight();
        ofSets.addOuter(1 / row.inverseWeight(), row.a());
        Vectors.addScaled(y, row.a(), gradient);
        Vectors.addScaled(Math.abs(y), Vectors.absolute(row.a()), sizes);
      }
      noise = Vectors.along(derivatives.noise, Tolerances.NOISE, sizes);
      for (Plane plane : sets.planes) {
        double[] a = plane.inequality().a();
        double size = plane.set() == Linearisation.EDGE ? 0 : Math.abs(plane.given());
        Arrays.setAll(
            noise,
            i ->
                noise[i]
                    + (a[i] == 0 ? 0 : size * (Vectors.EPSILON * Math.abs(a[i]) + plane.noise())));
      }
      regularisation = new double[x.length];
      double ofHessian = precise ? Tolerances.PRECISE_NOISE : Tolerances.NOISE;
      Arrays.setAll(
          regularisation,
          i ->
              noise[i] / length(x)
                  + ofHessian * Math.abs(hessian.diagonal(i))
                  + Tolerances.NOISE * ofCurved[i]
                  + Tolerances.PRECISE_NOISE * Math.abs(ofSets.diagonal(i)));
      double least = Arrays.stream(regularisation).filter(entry -> entry > TINY).min().orElse(TINY);
      Arrays.setAll(regularisation, i -> Math.max(regularisation[i], least));
    }

    /** The least number whose square and inverse keep all their digits. */
    private static final double TINY = 1e-140;

    /**
     * A minimiser needs curvature only along the active sets, so some is added across them; if that
     * does not do, the matrix is changed where it is not definite.
     */
    Optional<PreciseMatrix.Factor> factor() {
      PreciseMatrix matrix = ofObjective.copy();
      for (DomainEdge edge : edges) {
        // The curvature across an edge has no limit, and would swamp that along it.
        if (edge.isReached() && edge.coordinate() >= 0) {
          matrix.isolate(edge.coordinate(), Math.abs(gradient[edge.coordinate()]) / length(x));
        }
      }
      matrix.add(ofSets);
      IntStream.range(0, x.length).forEach(i -> matrix.addDiagonal(i, regularisation[i]));
      Optional<PreciseMatrix.Factor> factor = matrix.cholesky();
      for (double weight = 10; factor.isEmpty() && weight <= 1e5; weight *= 100) {
        PreciseMatrix augmented = matrix.copy();
        for (Plane plane : sets.planes) {
          double[] a = plane.inequality().a();
          if (plane.given() != 0
              && (plane.set() != Linearisation.EDGE
                  || Rows.wrap(1, a.length, a).onlyColumn(0) < 0)) {
            augmented.addOuter(weight * matrix.sizeAlong(a), a);
          }
        }
        factor = augmented.cholesky();
      }
      return factor.or(matrix::modifiedCholesky);
    }
  }

  /** To the model's minimiser, without what noise alone moves along flat directions. */
  public double[] step() {
    return step;
  }

  /** What {@link #step} leaves out. */
  double[] leftOut() {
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

  double noise(int i) {
    return noise[i];
  }

  /** vᵀ∇²f·v. */
  double curvatureOfObjective(double[] v) {
    return ofObjective.form(v);
  }

  /** By how much f differs at the model's minimiser, beyond rounding and the sets' tolerance. */
  double gap(double feasibility) {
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
  double gapToEdges() {
    return IntStream.range(0, edges.size())
        .mapToDouble(k -> Math.abs(ofPlanes[k]) * Math.max(0, edges.get(k).depth()))
        .sum();
  }

  /** The step, and the response to two samples of the rounding of the gradient and the sets. */
  Uncertainty uncertainty() {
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
    double[] likely = Vectors.along(new double[x.length], 1.0 / 16, noise);
    for (int sample = 1; sample <= 2; sample++) {
      double[] moved = solution.response(Probes.scattered(likely, sample));
      double[] flat = flatPart(moved);
      double[] shifts = Probes.scattered(ends, sample);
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
