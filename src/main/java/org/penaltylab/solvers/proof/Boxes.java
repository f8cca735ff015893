package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.penaltylab.intervals.Interval;

/** A box is the list of its sides. */
public final class Boxes {
  private Boxes() {}

  public static List<Interval> point(double[] x) {
    return Arrays.stream(x).mapToObj(Interval::of).toList();
  }

  static boolean isBounded(List<Interval> box) {
    return box.stream().allMatch(Interval::isBounded);
  }

  static double[] centre(List<Interval> box) {
    double[] centre = new double[box.size()];
    Arrays.setAll(centre, i -> box.get(i).middle());
    return centre;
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
    List<double[]> points = new ArrayList<>(List.of(centre(box)));
    for (int corner = 0; corner < 1 << box.size(); corner++) {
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
