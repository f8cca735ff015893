package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.List;
import org.penaltylab.intervals.Growth;
import org.penaltylab.intervals.Interval;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.intervals.Jet;

/**
 * {x : lo ≤ g(x) ≤ hi}, for a set that has to hold. By the mean value theorem its cuts are at most
 * 0 on the set, but they do not bound the distance: they serve x*, and not x_λ.
 */
record FunctionCutter(int term, IntervalFunction g, Interval ends) implements Cutter {

  private static List<Interval> slopes(Jet jet, int d, Interval factor) {
    List<Interval> slopes = new ArrayList<>();
    for (int i = 0; i < d; i++) {
      slopes.add(jet.slope(i).times(factor));
    }
    return slopes;
  }

  @Override
  public boolean excludes(List<Growth> x) {
    return g.over(x).range().meet(ends).isEmpty();
  }

  @Override
  public boolean cutNear(List<Interval> box, List<Cut> cuts) {
    Jet jet = g.over(Jet.variables(box));
    double[] centre = Interval.centre(box);

    if (!jet.isContinuous()) {
      return true;
    }
    Interval middle = g.over(Interval.point(centre));
    boolean above = jet.range().hi() > ends.hi();
    boolean below = jet.range().lo() < ends.lo();
    if (above) {
      cuts.add(
          new Cut(term, slopes(jet, box.size(), Interval.ONE), centre, middle.plus(-ends.hi())));
    }
    if (below) {
      Interval shortfall = middle.negated().plus(ends.lo());
      cuts.add(new Cut(term, slopes(jet, box.size(), Interval.of(-1)), centre, shortfall));
    }
    return above || below;
  }

  @Override
  public void cutFar(double[] point, List<Cut> cuts) {}

  @Override
  public double cost() {
    return 0.5;
  }
}
