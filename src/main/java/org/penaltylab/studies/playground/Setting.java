package org.penaltylab.studies.playground;

import java.util.List;
import org.penaltylab.solvers.penalties.PenaltyKind;

/**
 * Where all the controls of a playground stand.
 *
 * @param poses that of f, and then one for each part
 * @param penalizedContours whether the contours are those of F_λ, and not of f
 * @param start the place from which the method runs; empty for no run
 * @param step how many of its steps are shown
 */
public record Setting(
    List<Pose> poses,
    double lambda,
    PenaltyKind penalty,
    boolean penalizedContours,
    int method,
    List<Double> start,
    int step) {
  public Setting {
    poses = List.copyOf(poses);
    start = List.copyOf(start);
  }
}
