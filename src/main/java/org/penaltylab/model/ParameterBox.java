package org.penaltylab.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.intervals.Interval;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.intervals.Jet;
import org.penaltylab.work.Interrupts;

/** A box of a continuum's parameters. A side may be one point. */
record ParameterBox(Continuum of, List<Interval> sides) {
  /** Of a parameter's range: a shorter side is not halved. */
  private static final double SHORTEST = 0x1p-48;

  /** Of a parameter's range: where g may lack a value, a longer side could hide that. */
  private static final double TRUSTED = 0x1p-8;

  /** What is certain of t ↦ g(x, t) over a box. Unless it is continuous, its slopes are unknown. */
  record Bounds(Interval range, List<Interval> slopes, boolean continuous) {}

  static ParameterBox whole(Continuum continuum) {
    return new ParameterBox(
        continuum, continuum.parameters().stream().map(Continuum.Parameter::range).toList());
  }

  double[] centre() {
    return Interval.centre(sides);
  }

  /** Side k as a share of its parameter's range. */
  double share(int k) {
    return (sides.get(k).hi() - sides.get(k).lo()) / (of.range(k).hi() - of.range(k).lo());
  }

  ParameterBox with(int k, Interval side) {
    List<Interval> changed = new ArrayList<>(sides);
    changed.set(k, side);
    return new ParameterBox(of, changed);
  }

  /** Its centre, and then its corners. */
  List<double[]> landmarks() {
    List<double[]> points = new ArrayList<>(List.of(centre()));
    for (int corner = 0; corner < 1 << sides.size(); corner++) {
      double[] t = new double[sides.size()];
      for (int k = 0; k < t.length; k++) {
        t[k] = ((corner >> k) & 1) == 0 ? sides.get(k).lo() : sides.get(k).hi();
      }
      points.add(t);
    }
    return points;
  }

  /** Whether g is nowhere above the level. */
  boolean isBelow(double level, Bounds bounds) {
    return bounds.range.hi() <= level
        && !bounds.range.isEmpty()
        && (bounds.continuous
            || IntStream.range(0, sides.size()).allMatch(k -> share(k) <= TRUSTED));
  }

  /** How far g may depart from a plane on account of parameter k. */
  double doubt(Bounds bounds, int k) {
    return share(k) == 0 ? 0 : bounds.slopes.get(k).width() * sides.get(k).width();
  }

  /** Cut across the side of most doubt, or else the longest; none if all are too short. */
  List<ParameterBox> halves(Bounds bounds) {
    int best = -1;
    for (int k = 0; k < sides.size(); k++) {
      Interval side = sides.get(k);
      boolean divisible =
          share(k) > SHORTEST && side.lo() < side.middle() && side.middle() < side.hi();
      if (divisible
          && (best < 0
              || doubt(bounds, k) > doubt(bounds, best)
              || (doubt(bounds, k) == doubt(bounds, best) && share(k) > share(best)))) {
        best = k;
      }
    }
    return best < 0 ? List.of() : halves(best);
  }

  List<ParameterBox> halves(int k) {
    Interval side = sides.get(k);
    return List.of(
        with(k, new Interval(side.lo(), side.middle())),
        with(k, new Interval(side.middle(), side.hi())));
  }

  /** By Taylor's theorem to second order around the centre, so the excess is O(width³). */
  Bounds bounds(double[] x) {
    Interrupts.check();
    int p = sides.size();
    Jet over = jet(x, sides, true);
    if (!over.isContinuous()) {
      return new Bounds(over.range(), sides.stream().map(side -> Interval.ALL).toList(), false);
    }
    double[] centre = centre();
    Jet at = jet(x, Interval.point(centre), false);
    List<Interval> steps =
        IntStream.range(0, p).mapToObj(k -> sides.get(k).plus(-centre[k])).toList();
    List<Interval> slopes = new ArrayList<>();
    Interval first = at.range();
    Interval second = at.range();
    for (int i = 0; i < p; i++) {
      Interval slope = at.slope(i);
      second = second.plus(slope.times(steps.get(i)));
      for (int j = 0; j < p; j++) {
        Interval square = i == j ? steps.get(i).squared() : steps.get(i).times(steps.get(j));
        slope = slope.plus(over.bend(i, j).times(steps.get(j)));
        second = second.plus(over.bend(i, j).times(square).times(0.5));
      }
      slopes.add(slope.meet(over.slope(i)));
      first = first.plus(slopes.get(i).times(steps.get(i)));
    }
    return new Bounds(over.range().meet(first).meet(second), slopes, true);
  }

  private Jet jet(double[] x, List<Interval> t, boolean bends) {
    List<Interval> box = new ArrayList<>(Interval.point(x));
    box.addAll(t);
    IntervalFunction g = of.g().overIntervals().orElseThrow();
    return g.over(Jet.variables(box, IntStream.range(x.length, box.size()).toArray(), bends));
  }
}
