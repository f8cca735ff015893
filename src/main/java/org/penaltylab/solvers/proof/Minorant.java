package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.intervals.Interval;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.intervals.Jet;

/**
 * v + gᵀs + ½sᵀHs, which for some v, g and H in these intervals is nowhere above a function on a
 * box. The box is scaled to s ∈ [−1, 1]ᵈ.
 */
final class Minorant {
  Interval value;
  final Interval[] slope;
  final Interval[][] bend;

  private Minorant(Interval value, int d) {
    this.value = value;
    slope = new Interval[d];
    bend = new Interval[d][d];
    Arrays.fill(slope, Interval.ZERO);
    Arrays.stream(bend).forEach(row -> Arrays.fill(row, Interval.ZERO));
  }

  /** Of the highest order that f allows, given its {@code jet} over the box. */
  static Minorant of(IntervalFunction f, Jet jet, List<Interval> box) {
    Optional<Minorant> tilted =
        jet.isContinuous()
            ? taylor(f, jet, box).or(() -> fromCorner(f, jet, box))
            : Optional.empty();
    return tilted.orElseGet(() -> new Minorant(Interval.of(jet.range().lo()), box.size()));
  }

  /** Taylor's formula at the centre, with the Hessian's range in its remainder. */
  private static Optional<Minorant> taylor(IntervalFunction f, Jet jet, List<Interval> box) {
    Jet centre = f.over(Jet.variables(Interval.point(Interval.centre(box))));
    var minorant = new Minorant(centre.range(), box.size());
    for (int i = 0; i < box.size(); i++) {
      double radius = Boxes.radius(box.get(i));
      minorant.slope[i] = centre.slope(i).times(radius);
      for (int j = 0; j < box.size(); j++) {
        Interval bend = jet.bend(i, j).times(radius).times(Boxes.radius(box.get(j)));
        minorant.bend[i][j] = i == j ? Interval.of(bend.lo()) : bend;
      }
    }
    return Optional.of(minorant).filter(m -> centre.isContinuous() && m.isBounded());
  }

  /**
   * The mean value theorem from a corner, which needs only one end of each slope: √x has no more.
   */
  private static Optional<Minorant> fromCorner(IntervalFunction f, Jet jet, List<Interval> box) {
    var minorant = new Minorant(Interval.ZERO, box.size());
    List<Interval> corner = new ArrayList<>();
    for (int i = 0; i < box.size(); i++) {
      Interval side = box.get(i);
      boolean fromLeft = -jet.slope(i).lo() <= jet.slope(i).hi();
      corner.add(Interval.of(fromLeft ? side.lo() : side.hi()));
      Interval slope = Interval.of(fromLeft ? jet.slope(i).lo() : jet.slope(i).hi());
      minorant.value =
          minorant.value.plus(slope.times(corner.get(i).negated().plus(side.middle())));
      minorant.slope[i] = slope.times(Boxes.radius(side));
    }
    minorant.value = minorant.value.plus(f.over(corner));
    return Optional.of(minorant).filter(Minorant::isBounded);
  }

  boolean isBounded() {
    boolean bounded = value.isBounded();
    for (int i = 0; i < slope.length; i++) {
      bounded &= slope[i].isBounded();
      for (Interval entry : bend[i]) {
        bounded &= entry.isBounded();
      }
    }
    return bounded;
  }

  /** Adds (weight/2)·(b + aᵀs)². */
  void addSquare(double weight, ScaledCut cut) {
    Interval b = Interval.of(cut.constant());
    value = value.plus(b.squared().times(weight).times(0.5));
    for (int i = 0; i < slope.length; i++) {
      Interval weighted = Interval.of(cut.slope()[i]).times(weight);
      slope[i] = slope[i].plus(weighted.times(b));
      for (int j = 0; j < slope.length; j++) {
        bend[i][j] = bend[i][j].plus(weighted.times(cut.slope()[j]));
      }
    }
  }
}
