package org.penaltylab.studies;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.theory.PathPoint;

/** Where x_λ changes from one valley of F_λ to another between two swept values of λ. */
public final class PathJumps {
  private static final int SAMPLES = 16;
  private static final int HALVINGS = 4;

  private PathJumps() {}

  /**
   * Whether x_λ jumps between two points of the study: a ridge of F_λ stands between them, and
   * stays as the range of λ is halved, which a bend in one valley would not. A ridge costs four
   * solves.
   */
  public static boolean between(SweepStudy study, PathPoint first, PathPoint second) {
    PenaltyTerm penalty = study.path().penalty();
    if (penalty.model().hasConvexObjective() && penalty.isConvex()) {
      return false;
    }
    PathPoint from = first;
    PathPoint to = second;
    for (int halving = 0; hasRidge(penalty, from, to); halving++) {
      double lambda = middle(from, to);
      if (halving == HALVINGS || lambda == 0 || lambda == from.lambda() || lambda == to.lambda()) {
        // Of two minimisers that tie at every λ a search gives either, and then h does not jump.
        return change(penalty, from, to) > change(penalty, first, second) / 4;
      }
      PathPoint middle = study.including(lambda).at(lambda);
      if (distance(from, middle) > distance(middle, to)) {
        to = middle;
      } else {
        from = middle;
      }
    }
    return false;
  }

  private static double change(PenaltyTerm penalty, PathPoint from, PathPoint to) {
    return Math.abs(penalty.value(from.penalized().x()) - penalty.value(to.penalized().x()));
  }

  private static double middle(PathPoint from, PathPoint to) {
    return Math.sqrt(from.lambda()) * Math.sqrt(to.lambda());
  }

  private static double distance(PathPoint from, PathPoint to) {
    return Vectors.distance(from.penalized().x(), to.penalized().x());
  }

  private static boolean hasRidge(PenaltyTerm penalty, PathPoint from, PathPoint to) {
    if (!from.penalized().converged() || !to.penalized().converged()) {
      return false;
    }
    double[] start = from.penalized().x();
    double[] way = Vectors.difference(to.penalized().x(), start);
    double[] values = new double[SAMPLES + 1];
    for (int k = 0; k <= SAMPLES; k++) {
      double[] x = Vectors.along(start, (double) k / SAMPLES, way);
      values[k] =
          Evaluation.isDefined(penalty.model().objective(), x)
              ? penalty.penalized(middle(from, to), x)
              : Double.POSITIVE_INFINITY;
    }
    double ends = Math.max(values[0], values[SAMPLES]);
    return IntStream.range(1, SAMPLES)
        .anyMatch(
            k ->
                values[k]
                    > Math.max(min(values, 0, k), min(values, k + 1, SAMPLES + 1))
                        + 1e-9 * Math.abs(ends));
  }

  private static double min(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).min().orElseThrow();
  }
}
