package org.penaltylab.solvers.local;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.penaltylab.linalg.ConjugateGradients;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.NewtonSystem;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;

/** A face for problems too large for a {@link LocalModel}: in double precision, by a penalty. */
public final class SparseFace implements ActiveFace {

  private final Curvature ofSets;
  private final double[] residual;
  private final double[] regularisation;
  private final UnaryOperator<double[]> inverse;

  public SparseFace(
      Goal goal, double[] x, Multipliers y, Derivatives derivatives, double[] residual) {
    this.residual = residual;
    int d = x.length;
    double length = Math.max(Vectors.largest(x), Double.MIN_NORMAL / Vectors.EPSILON);
    double[] diagonal = Vectors.absolute(derivatives.hessian.diagonal());
    Arrays.setAll(
        diagonal,
        i ->
            Math.max(
                diagonal[i],
                (derivatives.sensitivity[i] + Math.abs(derivatives.gradient[i])) / length));
    double typical =
        Math.max(Arrays.stream(diagonal).average().orElse(0), Double.MIN_NORMAL / Limits.FACE_FLAT);
    Arrays.setAll(diagonal, i -> diagonal[i] > 0 ? diagonal[i] : typical);
    ofSets = new Curvature(d);
    double[] weights = new double[y.rows().count()];
    Arrays.setAll(
        weights,
        j ->
            1
                / (goal.inverseWeightOf(y.rowId(j))
                    + 1 / (Limits.FACE_HOLDING * y.rows().absoluteDot(j, diagonal))));
    ofSets.addGram(y.rows(), weights);
    for (Multipliers.OfSet other : y.others()) {
      var tangent =
          Tangent.of(other.set(), x, other.multiplier(), goal.inverseWeightOf(other.id()));
      if (tangent.touches()) {
        other.set().addCurvature(tangent.shifted(), tangent.weight(), ofSets);
      }
    }
    regularisation = Vectors.along(new double[d], Limits.FACE_FLAT, diagonal);
    var rest = new Curvature(d);
    rest.add(ofSets);
    IntStream.range(0, d).forEach(i -> rest.addDiagonal(i, regularisation[i]));
    if (derivatives.byProducts) {
      double[] scaling = Vectors.along(diagonal, 1, Vectors.absolute(rest.diagonal()));
      rest.add(derivatives.hessian);
      inverse =
          b ->
              ConjugateGradients.solve(
                      rest, scaling, b, Limits.FACE_ACCURACY, Limits.FACE_MOST_PRODUCTS)
                  .x();
    } else {
      var system = new NewtonSystem(d);
      system.set(derivatives.hessian, rest, typical);
      inverse = b -> system.solve(b, Limits.FACE_ACCURACY);
    }
  }

  @Override
  public double[] newtonStep() {
    return inverse.apply(Vectors.along(new double[residual.length], -1, residual));
  }

  @Override
  public double[] flatPart(double[] v) {
    double[] scaled = new double[v.length];
    Arrays.setAll(scaled, i -> regularisation[i] * v[i]);
    return inverse.apply(scaled);
  }

  @Override
  public double curvatureOfSets(double[] v) {
    return Vectors.dot(v, ofSets.times(v));
  }
}
