package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.penaltylab.intervals.Interval;

/** {x : lo ≤ aᵀx ≤ hi} with ‖a‖ = 1, whose finite ends are its cuts. */
final class RowCutter implements Cutter {
  private final List<Cut> sides = new ArrayList<>();
  private final double[] normal;
  private final Interval ends;

  RowCutter(int term, double[] normal, double lo, double hi) {
    this.normal = normal;
    ends = new Interval(lo, hi);
    for (int sign = -1; sign <= 1; sign += 2) {
      double end = sign > 0 ? hi : -lo;
      if (Double.isFinite(end)) {
        int way = sign;
        List<Interval> outward = Arrays.stream(normal).mapToObj(a -> Interval.of(way * a)).toList();
        sides.add(new Cut(term, outward, new double[normal.length], Interval.of(-end)));
      }
    }
  }

  @Override
  public boolean cutNear(List<Interval> box, List<Cut> cuts) {
    int before = cuts.size();
    for (Cut side : sides) {
      if (side.over(box).hi() > 0) {
        cuts.add(side);
      }
    }
    return cuts.size() > before;
  }

  @Override
  public void cutFar(double[] point, List<Cut> cuts) {
    cuts.addAll(sides);
  }

  @Override
  public double cost() {
    return 0.05;
  }

  /** Only by a bound on one variable, which is exact: a pole or an edge of f often lies on it. */
  @Override
  public List<Interval> narrowed(List<Interval> box) {
    if (Arrays.stream(normal).filter(a -> a != 0).count() != 1) {
      return box;
    }
    List<Interval> sidesOfBox = new ArrayList<>(box);
    for (int i = 0; i < normal.length; i++) {
      if (normal[i] != 0) {
        Interval inverse =
            Math.abs(normal[i]) == 1 ? Interval.of(normal[i]) : Interval.of(normal[i]).power(-1);
        sidesOfBox.set(i, box.get(i).meet(ends.times(inverse)));
      }
    }
    return sidesOfBox;
  }
}
