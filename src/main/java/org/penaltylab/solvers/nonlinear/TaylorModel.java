package org.penaltylab.solvers.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.DualActiveSet.Row;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.nonlinear.Program.Line;

/**
 * The problem to second order about a point. A step p stands for x + units·p, and each constraint
 * is divided by the length of its gradient, so that neither's scale matters.
 */
final class TaylorModel {
  final Program program;
  final PointValues sample;
  final double[] units;
  final double[] gradient;

  /** The linearised constraints on p. */
  final List<Row> rows = new ArrayList<>();

  /** What each constraint was divided by. */
  final double[] lengths;

  private final Objective f;

  /** x, moved off its bounds if a slope is infinite there, as that of √x is. */
  private double[] inside;

  private final Map<Integer, double[][]> hessians = new HashMap<>();

  TaylorModel(Objective f, Program program, PointValues sample) {
    this.f = f;
    this.program = program;
    this.sample = sample;
    double[] x = sample.x();
    inside = x;
    units = program.units(x);
    gradient = scaled(slopeOf(f));
    lengths = new double[program.lines.size()];
    for (int j = 0; j < lengths.length; j++) {
      Line line = program.lines.get(j);
      Objective g = line.g();
      double[] slope = g == null ? line.row() : slopeOf(g);
      double value = sample.values()[j];
      double terms = Math.abs(value) + Vectors.dot(Vectors.absolute(slope), Vectors.absolute(x));
      double[] a = scaled(slope);
      double length = Vectors.norm(a);
      lengths[j] = length == 0 ? 1 : length;
      Arrays.setAll(a, i -> length == 0 ? 0 : a[i] / length);
      rows.add(
          new Row(
              a,
              (line.lo() - value) / lengths[j],
              (line.hi() - value) / lengths[j],
              2 * Vectors.EPSILON * terms / lengths[j]));
    }
  }

  boolean isDefined() {
    return Vectors.isFinite(gradient) && Vectors.isFinite(lengths);
  }

  private double[] scaled(double[] v) {
    double[] product = new double[v.length];
    Arrays.setAll(product, i -> v[i] * units[i]);
    return product;
  }

  private double[] slopeOf(Objective function) {
    double[] slope = gradientOf(function, sample.x());
    return Vectors.isFinite(slope) ? slope : gradientOf(function, offTheBounds());
  }

  private double[] offTheBounds() {
    inside = sample.x().clone();
    for (int i = 0; i < inside.length; i++) {
      double gap = Vectors.EPSILON * Math.max(units[i], Math.abs(inside[i]));
      inside[i] += inside[i] <= program.lower[i] ? gap : inside[i] >= program.upper[i] ? -gap : 0;
    }
    return inside;
  }

  private static double[] gradientOf(Objective function, double[] x) {
    try {
      return function.gradient(x);
    } catch (NotFinite outsideTheDomain) {
      double[] none = new double[x.length];
      Arrays.fill(none, Double.NaN);
      return none;
    }
  }

  /** The point that a step leads to, within the bounds. */
  double[] after(double[] step) {
    return program.clamp(Vectors.along(sample.x(), 1, scaled(step)));
  }

  /** The length of a step in the units of x. */
  double lengthOf(double[] step) {
    return Vectors.norm(scaled(step));
  }

  /** How far rounding, and differences in place of derivatives, may put each entry of ∇L off. */
  double[] gradientNoise(Lagrangian lagrangian) {
    double inexact = gradientErrorOf(f);
    double[] terms = gradientTerms(lagrangian.multipliers());
    for (int j = 0; j < lengths.length; j++) {
      Objective g = program.lines.get(j).g();
      double multiplier = Math.abs(lagrangian.multipliers()[j]);
      inexact += g == null || multiplier == 0 ? 0 : multiplier / lengths[j] * gradientErrorOf(g);
    }
    for (int i = 0; i < terms.length; i++) {
      for (int k = 0; k < terms.length; k++) {
        terms[i] += lagrangian.sizes()[i][k] * Math.abs(sample.x()[k]) / units[k];
      }
      terms[i] = Vectors.EPSILON * terms[i] + inexact * units[i];
    }
    return terms;
  }

  private double gradientErrorOf(Objective function) {
    try {
      return function.gradientError(inside);
    } catch (NotFinite tooNearTheEdge) {
      return 0;
    }
  }

  /** The size of what cancels in each entry of ∇f + Σ μⱼaⱼ. */
  private double[] gradientTerms(double[] multipliers) {
    double[] terms = Vectors.absolute(gradient);
    for (int j = 0; j < multipliers.length; j++) {
      if (multipliers[j] != 0) {
        Vectors.addScaled(Math.abs(multipliers[j]), Vectors.absolute(rows.get(j).a()), terms);
      }
    }
    return terms;
  }

  /**
   * L = f + Σ μⱼgⱼ.
   *
   * @param sizes the size of the terms in each entry of the Hessian
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Lagrangian(double[] multipliers, double[] gradient, double[][] hessian, double[][] sizes) {
    double[] times(double[] v) {
      return Arrays.stream(hessian).mapToDouble(row -> Vectors.dot(row, v)).toArray();
    }

    /** The size of the terms in vᵀ∇²Lv. */
    double sizeAlong(double[] v) {
      double[] absolute = Vectors.absolute(v);
      double sum = 0;
      for (int i = 0; i < v.length; i++) {
        sum += absolute[i] * Vectors.dot(sizes[i], absolute);
      }
      return sum;
    }
  }

  Lagrangian lagrangian(double[] multipliers) {
    int size = gradient.length;
    var sum =
        new Lagrangian(
            multipliers, gradient.clone(), new double[size][size], new double[size][size]);
    add(-1, f, 1, sum);
    for (int j = 0; j < multipliers.length; j++) {
      Objective g = program.lines.get(j).g();
      if (multipliers[j] != 0) {
        Vectors.addScaled(multipliers[j], rows.get(j).a(), sum.gradient);
        if (g != null) {
          add(j, g, multipliers[j] / lengths[j], sum);
        }
      }
    }
    return sum;
  }

  private void add(int key, Objective function, double weight, Lagrangian sum) {
    double[][] hessian = hessians.computeIfAbsent(key, unused -> hessianOf(function));
    for (int i = 0; i < hessian.length; i++) {
      for (int k = 0; k < hessian.length; k++) {
        double entry = weight * (hessian[i][k] + hessian[k][i]) / 2;
        if (Double.isFinite(entry)) {
          sum.hessian[i][k] += entry;
          sum.sizes[i][k] += Math.abs(entry);
        }
      }
    }
  }

  /** By differences of gradients, towards the inside of the bounds, if the function has none. */
  private double[][] hessianOf(Objective function) {
    Curvature exact = function.hessian(inside).orElse(null);
    double[] here = exact == null ? gradientOf(function, inside) : inside;
    double[][] columns = new double[units.length][];
    for (int i = 0; i < units.length; i++) {
      double[] unit = new double[units.length];
      unit[i] = units[i];
      if (exact != null) {
        columns[i] = scaled(exact.times(unit));
      } else {
        double step = inside[i] + 1e-6 * units[i] > program.upper[i] ? -1e-6 : 1e-6;
        double[] ahead = gradientOf(function, Vectors.along(inside, step, unit));
        columns[i] = scaled(Vectors.difference(ahead, here));
        Vectors.scale(1 / step, columns[i]);
      }
    }
    return columns;
  }
}
