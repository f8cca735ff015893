package org.penaltylab.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ParameterBox.Bounds;

/** Finds the t whose sets a point violates most: the maxima of t ↦ g(x, t). */
public final class WorstParameter {
  /** Of a range: the first step of an ascent, which must not leap over a narrow peak. */
  private static final double FIRST_STEP = 1e-12;

  private final Continuum continuum;
  private final double[] x;

  /**
   * What a search of all t found.
   *
   * @param violated some t whose sets x is outside
   * @param undecided if there is none, whether some may yet exist
   */
  public record Finding(List<double[]> violated, boolean undecided) {}

  private record Open(ParameterBox box, Bounds bounds) {}

  public WorstParameter(Continuum continuum, double[] x) {
    this.continuum = continuum;
    this.x = x;
  }

  private double excess(double[] t) {
    return continuum.excess(x, t);
  }

  /** The highest of the peaks that a coarse grid shows: enough for a picture. */
  double[] roughly() {
    return peak(
        continuum.grid(continuum.parameters().size() == 1 ? 65 : 13).stream()
            .map(t -> new double[][] {t, {excess(t) / steepness(t)}})
            .max(Comparator.comparingDouble(pair -> pair[1][0]))
            .orElseThrow()[0]);
  }

  private double steepness(double[] t) {
    double[] gradient = continuum.g().gradient(Continuum.joined(x, t));
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += gradient[i] * gradient[i];
    }
    return sum > 0 && Double.isFinite(sum) ? Math.sqrt(sum) : 1;
  }

  /** How far the rounding of g may have moved the boundary of X(t) near x. */
  public double roundingOfBoundary(double[] t) {
    ParameterBox point = ParameterBox.whole(continuum);
    for (int k = 0; k < t.length; k++) {
      point = point.with(k, Interval.of(t[k]));
    }
    double[] gradient = continuum.g().gradient(Continuum.joined(x, t));
    return point.bounds(x).range().width() / Vectors.largest(Arrays.copyOf(gradient, x.length));
  }

  /** The violated ones among the peaks that a grid shows. It proves nothing. */
  public List<double[]> onGrid(double tolerance) {
    int each = continuum.parameters().size() == 1 ? 257 : 25;
    List<double[]> grid = continuum.grid(each);
    double[] values = grid.stream().mapToDouble(this::excess).toArray();
    List<double[]> found = new ArrayList<>();
    for (int j = 0; j < values.length; j++) {
      boolean highest =
          (j % each == 0 || values[j] > values[j - 1])
              && (j % each == each - 1 || values[j] >= values[j + 1])
              && (j < each || values[j] > values[j - each])
              && (j + each >= values.length || values[j] >= values[j + each]);
      if (highest) {
        found.add(peak(grid.get(j)));
      }
    }
    return found.stream().filter(t -> isViolated(t, tolerance)).toList();
  }

  private boolean isViolated(double[] t, double tolerance) {
    return excess(t) > allowed(t, tolerance);
  }

  private double allowed(double[] t, double tolerance) {
    return tolerance * continuum.terms(x, t) + 0x1p-1000;
  }

  /**
   * A violated t, or a proof by branch and bound that g(x, t) is nowhere above the tolerance times
   * its terms.
   */
  public Finding everywhere(double tolerance, int mostBoxes) {
    var open = new PriorityQueue<Open>(Comparator.comparingDouble(one -> -one.bounds.range().hi()));
    ParameterBox whole = ParameterBox.whole(continuum);
    double coarsest =
        continuum.grid(5).stream().mapToDouble(t -> allowed(t, tolerance)).max().orElseThrow();
    open.add(new Open(whole, whole.bounds(x)));
    boolean undecided = false;
    for (int boxes = 0; boxes < mostBoxes && !open.isEmpty(); boxes++) {
      Open next = open.remove();
      double level = Double.POSITIVE_INFINITY;
      for (double[] t : next.box.landmarks()) {
        double allowed = allowed(t, tolerance);
        if (excess(t) > allowed) {
          double[] peak = peak(t);
          return new Finding(List.of(isViolated(peak, tolerance) ? peak : t), false);
        }
        level = Math.min(level, allowed);
      }
      if (!next.box.isBelow(level, next.bounds)) {
        List<ParameterBox> parts = parts(next);
        // Where g's terms vanish, they give no scale.
        undecided |= parts.isEmpty() && !next.box.isBelow(coarsest, next.bounds);
        parts.forEach(part -> open.add(new Open(part, part.bounds(x))));
      }
    }
    return new Finding(List.of(), undecided || !open.isEmpty());
  }

  /** Where g is monotone its maximum is on a face. */
  private static List<ParameterBox> parts(Open open) {
    for (int k = 0; k < open.box.sides().size(); k++) {
      Interval slope = open.bounds.slopes().get(k);
      Interval side = open.box.sides().get(k);
      if (side.lo() < side.hi() && (slope.lo() >= 0 || slope.hi() <= 0)) {
        return List.of(open.box.with(k, Interval.of(slope.lo() >= 0 ? side.hi() : side.lo())));
      }
    }
    return open.box.halves(open.bounds);
  }

  /** The local maximum that an ascent from t reaches. */
  public double[] peak(double[] from) {
    double[] t = from.clone();
    climb(t, t.length - 1);
    return excess(t) >= excess(from) - allowed(from, 1e-14) ? t : from;
  }

  /** Maximises over the parameters up to k, the earlier ones anew for each value of the last. */
  private void climb(double[] t, int k) {
    double[] from = t.clone();
    DoubleUnaryOperator slope =
        value -> {
          System.arraycopy(from, 0, t, 0, k);
          t[k] = value;
          if (k > 0) {
            climb(t, k - 1);
          }
          double rise = continuum.g().gradient(Continuum.joined(x, t))[x.length + k];
          return Double.isNaN(rise) ? 0 : Math.max(-1e300, Math.min(1e300, rise));
        };
    Interval range = continuum.range(k);
    double at = from[k];
    double sign = Math.signum(slope.applyAsDouble(at));
    double end = sign > 0 ? range.hi() : range.lo();
    for (double step = FIRST_STEP * range.width(); sign != 0 && at != end; step *= 4) {
      double next = step < Math.abs(end - at) ? at + sign * step : end;
      if (sign * slope.applyAsDouble(next) <= 0) {
        double unused = slope.applyAsDouble(root(slope, Math.min(at, next), Math.max(at, next)));
        return;
      }
      at = next;
    }
  }

  /** Of a function that changes its sign between the ends, by Brent's method. */
  static double root(DoubleUnaryOperator function, double lo, double hi) {
    if (Math.nextUp(lo) >= hi) {
      return hi;
    }
    return new BrentSolver(0x1p-53, 0x1p-53 * (hi - lo), 0)
        .solve(Integer.MAX_VALUE, function::applyAsDouble, lo, hi);
  }
}
