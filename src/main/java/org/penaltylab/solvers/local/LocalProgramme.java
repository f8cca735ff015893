package org.penaltylab.solvers.local;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.PreciseActiveSet.Inequality;
import org.penaltylab.linalg.PreciseMatrix;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.local.Linearisation.Plane;

/**
 * The quadratic programme of a {@link LocalModel}, before it is solved.
 *
 * <p>Its Hessian gains a diagonal D, so small that an error of the gradient within its noise moves
 * the step by no more than ‖x‖∞. A longer step therefore shows a slope where f is flat.
 */
final class LocalProgramme {

  /** The curvatures that are tried across the active sets, against the matrix's own. */
  private static final double[] ACROSS = {10, 1e3, 1e5, 1e9, 1e13};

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

  LocalProgramme(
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
    double least =
        Arrays.stream(regularisation)
            .filter(entry -> entry > Limits.TINY)
            .min()
            .orElse(Limits.TINY);
    Arrays.setAll(regularisation, i -> Math.max(regularisation[i], least));
  }

  /** The scale of x; 1 at the origin. */
  static double length(double[] x) {
    return Vectors.largest(x) > 0 ? Vectors.largest(x) : 1;
  }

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
    for (int k = 0; factor.isEmpty() && k < ACROSS.length; k++) {
      PreciseMatrix augmented = matrix.copy();
      for (Plane plane : sets.planes) {
        double[] a = plane.inequality().a();
        if (plane.given() != 0
            && (plane.set() != Linearisation.EDGE || Rows.wrap(1, a.length, a).onlyColumn(0) < 0)) {
          augmented.addOuter(ACROSS[k] * matrix.sizeAlong(a), a);
        }
      }
      factor = augmented.cholesky();
    }
    return factor.or(matrix::modifiedCholesky);
  }
}
