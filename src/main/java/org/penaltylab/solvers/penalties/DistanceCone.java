package org.penaltylab.solvers.penalties;

import java.util.Arrays;
import java.util.List;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Embedding;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Epigraph;
import org.penaltylab.model.Quadratic;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.sets.Box;
import org.penaltylab.model.sets.EuclideanNorm;

/**
 * {(x, t) : dist(x, X) ≤ t}, for one of the variables t that come after x. Its projection moves x
 * towards Πx and raises t by equal amounts, until x arrives; it costs one Π.
 */
final class DistanceCone extends SimpleSet {
  private final SimpleSet base;
  private final int dimension;
  private final int column;

  DistanceCone(SimpleSet base, int dimension, int column) {
    this.base = base;
    this.dimension = dimension;
    this.column = column;
  }

  /** ‖x − c‖ as the least t in the cone over the point c. */
  static Epigraph epigraph(EuclideanNorm norm) {
    int d = norm.dimension();
    double[] last = new double[d + 1];
    last[d] = 1;
    return new Epigraph(
        new Quadratic(RowsBuilder.sparse(d + 1, new int[d + 1][0], new double[d + 1][0]), last, 0),
        List.of(new DistanceCone(new Box(norm.centre(), norm.centre()), d + 1, d)),
        x -> Vectors.along(Arrays.copyOf(x, d + 1), norm.value(x), last));
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public void project(double[] z, double[] out) {
    double[] residual = residual(z);
    Arrays.setAll(out, i -> z[i] - residual[i]);
  }

  @Override
  public double[] residual(double[] z) {
    double[] outward = base.residual(Arrays.copyOf(z, base.dimension()));
    double distance = Vectors.norm(outward);
    double t = z[column];
    double[] residual = Arrays.copyOf(outward, dimension);
    if (t <= -distance) {
      residual[column] = t;
    } else {
      double move = Math.max(0, (distance - t) / 2);
      Vectors.scale(move == 0 ? 0 : move / distance, residual);
      residual[column] = -move;
    }
    return residual;
  }

  /** On the slope, dist² is (D − t)²/2, and ∇²D is (H − nnᵀ)/D for the base's H and normal n. */
  @Override
  public void addCurvature(double[] z, double weight, Curvature sum) {
    double[] x = Arrays.copyOf(z, base.dimension());
    double[] normal = Arrays.copyOf(base.residual(x), dimension);
    double distance = Vectors.norm(normal);
    double t = z[column];
    if (t >= distance) {
      return;
    }
    double share = t <= -distance ? 1 : (distance - t) / (2 * distance);
    if (distance > 0) {
      var own = new Curvature(x.length);
      base.addCurvature(x, weight * share, own);
      Embedding.add(1, own, sum);
    }
    if (t <= -distance) {
      sum.addDiagonal(column, weight);
      return;
    }
    Vectors.scale(1 / distance, normal);
    sum.addOuter(-weight * share, normal.clone());
    normal[column] = -1;
    sum.addOuter(weight / 2, normal);
  }

  @Override
  public double magnitude() {
    return base.magnitude();
  }

  @Override
  public boolean isConvex() {
    return base.isConvex();
  }

  @Override
  public boolean hasExactProjection() {
    return base.hasExactProjection();
  }

  @Override
  public boolean runsUserCode() {
    return base.runsUserCode();
  }

  @Override
  public double cost() {
    return base.cost() + dimension;
  }

  @Override
  protected String describe() {
    return base.name();
  }
}
