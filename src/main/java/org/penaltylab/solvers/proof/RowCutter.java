package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.penaltylab.intervals.Interval;

/** {x : lo ≤ aᵀx ≤ hi} whose finite ends are its cuts. For x_λ, ‖a‖ has to be 1. */
final class RowCutter implements Cutter {
  private final List<Cut> sides = new ArrayList<>();

  RowCutter(int term, double[] normal, Interval ends) {
    for (int sign = -1; sign <= 1; sign += 2) {
      double end = sign > 0 ? ends.hi() : -ends.lo();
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
}
