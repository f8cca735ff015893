package org.penaltylab.solvers.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.SimpleSet;

/**
 * Cuts from a set's projection, which is trusted to within {@link Limits#PROJECTION_ROUNDING}. The
 * distance to a convex set lies above its tangents. Any distance is 1-Lipschitz, so dist(x) ≥
 * dist(z) − ‖x − z‖, which is nearly a tangent if z lies far out on the normal.
 */
final class ProjectionCutter implements Cutter {

  private final int term;
  private final Constraints set;
  private final double magnitude;

  ProjectionCutter(int term, Constraints set) {
    this.term = term;
    this.set = set;
    magnitude = set instanceof SimpleSet simple ? simple.magnitude() : 0;
  }

  @Override
  public boolean cutNear(List<Interval> box, List<Cut> cuts) {
    boolean matters = !set.isConvex();
    for (double[] probe : Boxes.centreAndCorners(box)) {
      double[] nearest = projection(probe);
      matters |= !Arrays.equals(probe, nearest);
      if (set.isConvex()) {
        addTangent(probe, nearest, cuts);
      } else {
        addSphere(box, probe, nearest, cuts);
      }
    }
    return matters;
  }

  @Override
  public void cutFar(double[] point, List<Cut> cuts) {
    if (set.isConvex()) {
      addTangent(point, projection(point), cuts);
    } else {
      set.function(0).ifPresent(function -> addTangentOfHull(function, point, cuts));
    }
  }

  @Override
  public double cost() {
    return (set.isConvex() ? 0.3 : 1) * Math.max(1, set.cost() / 200);
  }

  private double[] projection(double[] x) {
    double[] nearest = new double[x.length];
    set.project(0, x, nearest);
    return nearest;
  }

  private double error(double[] x, double[] nearest) {
    return Limits.PROJECTION_ROUNDING * (Vectors.norm(x) + Vectors.norm(nearest) + magnitude);
  }

  /** A coordinate that the projection leaves as it is, as along a cylinder, has no error. */
  private void addTangent(double[] x, double[] nearest, List<Cut> cuts) {
    double distance = Vectors.distance(x, nearest);
    double error = error(x, nearest);
    if (distance > 4 * error) {
      List<Interval> normal = new ArrayList<>();
      for (double outward : Vectors.difference(x, nearest)) {
        normal.add(
            Interval.of(outward / distance).widened(outward == 0 ? 0 : 2 * error / distance));
      }
      cuts.add(new Cut(term, normal, x, Interval.of(distance).widened(error)));
    }
  }

  /** With c the centre and δ = x − c, ‖x − z‖ ≤ ‖c − z‖ + (2(c − z)ᵀδ + ‖δ‖²)/(2‖c − z‖). */
  private void addSphere(List<Interval> box, double[] probe, double[] nearest, List<Cut> cuts) {
    double[] outward = Vectors.difference(probe, nearest);
    double distance = Vectors.norm(outward);
    if (!(distance > 4 * error(probe, nearest))) {
      return;
    }
    double[] centre = Interval.centre(box);
    double squaredRadius = Boxes.squaredRadius(box);
    double radius = Math.sqrt(squaredRadius);
    for (double reach = radius + Vectors.norm(probe) + distance;
        reach >= radius && reach > 0;
        reach /= Limits.PROJECTION_RETREAT) {
      double[] z = Vectors.along(probe, reach / distance, outward);
      double[] foot = projection(z);
      double clear = Vectors.distance(z, foot);
      double error = error(z, foot);
      if (clear + error + squaredRadius / reach >= distance + reach
          || reach < Limits.PROJECTION_RETREAT * radius) {
        List<Interval> toZ = new ArrayList<>();
        Interval squares = Interval.ZERO;
        for (int i = 0; i < z.length; i++) {
          toZ.add(Interval.of(z[i]).plus(-centre[i]));
          squares = squares.plus(toZ.get(i).squared());
        }
        if (squares.lo() > 0) {
          Interval inverse = squares.power(-0.5);
          Interval longest = squares.power(0.5).plus(inverse.times(squaredRadius).times(0.5));
          List<Interval> normal = toZ.stream().map(inverse::times).toList();
          cuts.add(new Cut(term, normal, centre, Interval.of(clear).widened(error).minus(longest)));
        }
        return;
      }
    }
  }

  /** A sphere, say, lies in the convex set g ≤ hi, and so behind each tangent of g. */
  private void addTangentOfHull(ConstraintFunction function, double[] x, List<Cut> cuts) {
    double excess = function.excess(x);
    if (function.g().convexity() == Convexity.CONVEX && excess > 0) {
      double[] gradient = function.g().gradient(x);
      double slope = Vectors.norm(gradient);
      double[] foot = Vectors.along(x, -excess / slope / slope, gradient);
      if (Vectors.isFinite(foot)) {
        addTangent(x, foot, cuts);
      }
    }
  }
}
