package org.penaltylab.studies;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;

/**
 * γ(x) at many points of a square in the plane. The points that project on one and the same point
 * of X form a convex set, whatever X is. So a cell whose four corners share their projection needs
 * no further solve, which spares most of them where X has corners or isolated points.
 */
public final class GammaField {
  /** Cells along the square's side. */
  private static final int CELLS = 20;

  private record Corner(long column, long row) {}

  private final RegularityStudy study;
  private final double cell;
  private final Map<Corner, Outcome> corners = new HashMap<>();

  public GammaField(RegularityStudy study, double side) {
    this.study = study;
    cell = side / CELLS;
  }

  /** γ(x); NaN in X. */
  public double at(double[] x) {
    long column = (long) Math.floor(x[0] / cell);
    long row = (long) Math.floor(x[1] / cell);
    Outcome first = projection(column, row);
    boolean shared =
        Stream.of(
                first,
                projection(column + 1, row),
                projection(column, row + 1),
                projection(column + 1, row + 1))
            .allMatch(
                other ->
                    other.converged()
                        && other.scope() == Scope.GLOBAL
                        && Vectors.distance(other.x(), first.x()) <= 1e-9 * cell);
    return study.gamma(x, shared ? first : study.project(x));
  }

  private Outcome projection(long column, long row) {
    return corners.computeIfAbsent(
        new Corner(column, row),
        corner -> study.project(new double[] {(double) column * cell, (double) row * cell}));
  }
}
