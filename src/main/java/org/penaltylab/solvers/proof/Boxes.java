package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.intervals.Interval;

/** A box is the list of its sides. */
final class Boxes {
  private Boxes() {}

  static List<Interval> meet(List<Interval> one, List<Interval> other) {
    return IntStream.range(0, one.size()).mapToObj(i -> one.get(i).meet(other.get(i))).toList();
  }

  static boolean isBounded(List<Interval> box) {
    return box.stream().allMatch(Interval::isBounded);
  }

  /** The point x, with the given sides in place of some of its entries. */
  static List<Interval> placed(double[] x, int[] entries, List<Interval> sides) {
    List<Interval> box = new ArrayList<>(Interval.point(x));
    for (int k = 0; k < entries.length; k++) {
      box.set(entries[k], sides.get(k));
    }
    return box;
  }

  /** The box about x whose half-widths are a share of max(1, |xᵢ|). */
  static List<Interval> around(double[] x, double share) {
    return Arrays.stream(x)
        .mapToObj(t -> Interval.of(t).widened(share * Math.max(1, Math.abs(t))))
        .toList();
  }

  /** From the middle to the further end, rounded up. */
  static double radius(Interval side) {
    return side.plus(-side.middle()).magnitude();
  }

  /** From the centre to the furthest corner, rounded up. */
  static double squaredRadius(List<Interval> box) {
    Interval sum = Interval.ZERO;
    for (Interval side : box) {
      sum = sum.plus(Interval.of(radius(side)).squared());
    }
    return sum.hi();
  }

  static List<double[]> centreAndCorners(List<Interval> box) {
    List<double[]> points = new ArrayList<>(List.of(Interval.centre(box)));
    for (int corner = 0;
        box.size() <= BranchAndBound.MOST_VARIABLES && corner < 1 << box.size();
        corner++) {
      double[] x = new double[box.size()];
      for (int i = 0; i < x.length; i++) {
        x[i] = (corner >> i & 1) == 0 ? box.get(i).lo() : box.get(i).hi();
      }
      points.add(x);
    }
    return points;
  }

  /** The two parts on either side of xᵢ = at. */
  static List<List<Interval>> split(List<Interval> box, int i, double at) {
    List<Interval> lower = new ArrayList<>(box);
    List<Interval> upper = new ArrayList<>(box);
    lower.set(i, new Interval(box.get(i).lo(), at));
    upper.set(i, new Interval(at, box.get(i).hi()));
    return List.of(lower, upper);
  }
}
