package org.penaltylab.theory;

import java.util.ArrayList;
import java.util.List;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.penalties.PenaltyTerm;

/**
 * A problem's minimisers over several λ, with what was measured at each.
 *
 * @param optimum x*, or why there is none
 * @param gradientNorm g = ‖∇f(x*)‖
 * @param points in the order in which the values of λ were given
 * @param complete false if an interrupt left some values of λ out
 */
public record PenaltyPath(
    PenaltyTerm penalty,
    Outcome optimum,
    Measured gradientNorm,
    List<PathPoint> points,
    boolean complete) {
  public PenaltyPath {
    points = List.copyOf(points);
  }

  public Model model() {
    return penalty.model();
  }

  /** x*, and each x_λ and Πx_λ. */
  public List<double[]> places() {
    List<double[]> places = new ArrayList<>(List.of(optimum.x()));
    points.forEach(point -> places.addAll(point.places()));
    return places;
  }

  /** The point that was added last. */
  public PathPoint last() {
    return points.get(points.size() - 1);
  }
}
