package org.penaltylab.solvers.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.DualActiveSet.Row;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Differences;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Program;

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

  TaylorModel(Program program, PointValues sample) {
    f = program.f;
    this.program = program;
    this.sample = sample;
    double[] x = sample.x();
    inside = x;
    units = units(program, x);
    gradient = scaled(slopeOf(f));
    lengths = new double[program.conditions.size()];
    for (int j = 0; j < lengths.length; j++) {
      Condition condition = program.conditions.get(j);
      Objective g = condition.g();
      double[] slope = g == null ? condition.row() : slopeOf(g);
      double value = sample.values()[j];
      double terms = Math.abs(value) + Vectors.dot(Vectors.absolute(slope), Vectors.absolute(x));
      double[] a = scaled(slope);
      double length = Vectors.norm(a);
      lengths[j] = length == 0 ? 1 : length;
      Arrays.setAll(a, i -> length == 0 ? 0 : a[i] / length);
      rows.add(
          new Row(
              a,
              (condition.lo() - value) / lengths[j],
              (condition.hi() - value) / lengths[j],
              2 * Vectors.EPSILON * terms / lengths[j]));
    }
  }

  /** The unit in which each variable is measured near x: its size, or its range if that is less. */
  static double[] units(Program program, double[] x) {
    double[] units = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double range = program.upper[i] > program.lower[i] ? program.upper[i] - program.lower[i] : 1;
      units[i] = Math.min(range, Math.max(1, Math.abs(x[i])));
    }
    return units;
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
    double[] slope = Evaluation.roughGradient(function, sample.x());
    return Vectors.isFinite(slope) ? slope : Evaluation.roughGradient(function, offTheBounds());
  }

  private double[] offTheBounds() {
    inside = sample.x().clone();
    for (int i = 0; i < inside.length; i++) {
      double gap = Vectors.EPSILON * Math.max(units[i], Math.abs(inside[i]));
      inside[i] += inside[i] <= program.lower[i] ? gap : inside[i] >= program.upper[i] ? -gap : 0;
    }
    return inside;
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
    double inexact = Differences.gradientError(f, inside);
    double[] terms = gradientTerms(lagrangian.multipliers());
    for (int j = 0; j < lengths.length; j++) {
      Objective g = program.conditions.get(j).g();
      double multiplier = Math.abs(lagrangian.multipliers()[j]);
      inexact +=
          g == null || multiplier == 0
              ? 0
              : multiplier / lengths[j] * Differences.gradientError(g, inside);
    }
    for (int i = 0; i < terms.length; i++) {
      for (int k = 0; k < terms.length; k++) {
        terms[i] += lagrangian.sizes()[i][k] * Math.abs(sample.x()[k]) / units[k];
      }
      terms[i] = Vectors.EPSILON * terms[i] + inexact * units[i];
    }
    return terms;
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
      Objective g = program.conditions.get(j).g();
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

  private double[][] hessianOf(Objective function) {
    Curvature hessian = Differences.hessianOf(function, inside);
    double[][] columns = new double[units.length][];
    for (int i = 0; i < units.length; i++) {
      double[] unit = new double[units.length];
      unit[i] = units[i];
      columns[i] = scaled(hessian.times(unit));
    }
    return columns;
  }
}
