package org.penaltylab.solvers.proof;

import java.util.List;
import java.util.Optional;
import org.penaltylab.intervals.Interval;

/** A {@link Cut} as b + aᵀs on a box scaled to s ∈ [−1, 1]ᵈ, with all its doubt taken off b. */
@SuppressWarnings("ArrayRecordComponent")
record ScaledCut(int term, double constant, double[] slope) {

  static Optional<ScaledCut> of(Cut cut, List<Interval> box) {
    Interval constant = cut.constant();
    double[] slope = new double[box.size()];
    for (int i = 0; i < slope.length; i++) {
      Interval normal = cut.normal().get(i);
      Interval scaled = normal.times(Boxes.radius(box.get(i)));
      if (!scaled.isBounded()) {
        return Optional.empty();
      }
      slope[i] = scaled.middle();
      Interval offset = Interval.of(box.get(i).middle()).plus(-cut.through()[i]);
      constant = constant.plus(normal.times(offset)).widened(Boxes.radius(scaled));
    }
    return Optional.of(new ScaledCut(cut.term(), constant.lo(), slope))
        .filter(scaled -> Double.isFinite(scaled.constant));
  }

  /** Its least value on the box, rounded down. */
  double least() {
    Interval range = Interval.of(constant);
    for (double entry : slope) {
      range = range.widened(Math.abs(entry));
    }
    return range.lo();
  }
}
