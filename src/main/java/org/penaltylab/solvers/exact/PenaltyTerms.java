package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.SimpleSet;

/**
 * The part of a subproblem that is not f, followed as x moves: Σ (wⱼ/2) dist²(x + sⱼ, Xⱼ) over a
 * working set, plus a proximal term ½ Σ pᵢ(xᵢ − x⁰ᵢ)².
 *
 * <p>A row's excess is computed once and then moved with each step. Recomputed from x it would
 * carry x's rounding, which a large weight turns into noise that hides the true gradient.
 */
final class PenaltyTerms {
  private final WorkingSet workingSet;
  private final Rows rows;
  private final int count;
  private final double[] weight;
  private final double[] inversePenalty;
  private final double[] proximal;
  private final double[] moved;

  /** aⱼᵀx + sⱼ less the upper and the lower end. */
  private final double[] above;

  private final double[] below;
  private final double[][] residuals;
  private double[] x;

  /**
   * @param inversePenalty the shift of each slot per unit of its multiplier
   */
  PenaltyTerms(
      WorkingSet workingSet,
      double[] x,
      double[] weight,
      double[] inversePenalty,
      double[] proximal) {
    this.workingSet = workingSet;
    this.rows = workingSet.rows;
    this.count = rows.count();
    this.x = x;
    this.weight = weight;
    this.inversePenalty = inversePenalty;
    this.proximal = proximal;
    moved = new double[x.length];
    above = rows.times(x);
    below = new double[count];
    for (int j = 0; j < count; j++) {
      double shift = inversePenalty[j] * workingSet.multiplier[j];
      below[j] = above[j] - workingSet.lower[j] + shift;
      above[j] = above[j] - workingSet.upper[j] + shift;
    }
    residuals = new double[workingSet.others.size()][];
    Arrays.setAll(residuals, k -> residual(k, x));
  }

  Rows rows() {
    return rows;
  }

  double[] x() {
    return x;
  }

  private static double excess(double above, double below) {
    return above > 0 ? above : below < 0 ? below : 0;
  }

  private double rowMultiplier(int j) {
    return weight[j] * excess(above[j], below[j]);
  }

  private double[] shifted(int other, double[] point) {
    return Vectors.along(
        point, inversePenalty[count + other], workingSet.others.get(other).multiplier());
  }

  private double[] residual(int other, double[] point) {
    return workingSet.others.get(other).set().residual(shifted(other, point));
  }

  /** The distance from the shifted x to a slot's set. */
  double shiftedDistance(int slot) {
    return slot < count
        ? Math.abs(excess(above[slot], below[slot]))
        : Vectors.norm(residuals[slot - count]);
  }

  /** The sum of the terms' gradients, which are the next multipliers. */
  double[] multiplierSum() {
    double[] sum = new double[x.length];
    rows.addCombination(this::rowMultiplier, sum);
    for (int k = 0; k < residuals.length; k++) {
      Vectors.addScaled(weight[count + k], residuals[k], sum);
    }
    return sum;
  }

  void addGradient(double[] out) {
    Vectors.addScaled(1, multiplierSum(), out);
    for (int i = 0; i < out.length; i++) {
      out[i] += proximal[i] * moved[i];
    }
  }

  /** Adds the absolute values of the terms of the gradient. */
  void addMagnitudes(double[] out) {
    for (int j = 0; j < count; j++) {
      if (above[j] > 0 || below[j] < 0) {
        rows.addAbsolute(j, Math.abs(rowMultiplier(j)), out);
      }
    }
    for (int k = 0; k < residuals.length; k++) {
      Vectors.addScaled(weight[count + k], Vectors.absolute(residuals[k]), out);
    }
    for (int i = 0; i < out.length; i++) {
      out[i] += proximal[i] * Math.abs(moved[i]);
    }
  }

  /** The rounding of a slot's distance from the shifted x. */
  private double rounding(int slot, double[] absoluteX) {
    return Vectors.EPSILON
        * (slot < count
            ? rows.absoluteDot(slot, absoluteX)
                + inversePenalty[slot] * Math.abs(workingSet.multiplier[slot])
            : Vectors.norm(shifted(slot - count, x))
                + workingSet.others.get(slot - count).set().magnitude());
  }

  /**
   * A length for each slot, in units of its rounding.
   *
   * @param peak the largest that x has been
   */
  double[] inRoundings(double[] lengths, double peak) {
    double[] absoluteX = Vectors.absolute(x);
    // At the origin x has no rounding of its own, but inherits that of the shifts.
    double shifts = 1e-13 * peak;
    for (int j = 0; j < count; j++) {
      shifts = Math.max(shifts, inversePenalty[j] * Math.abs(workingSet.multiplier[j]));
    }
    double least =
        Vectors.EPSILON * Math.max(1e-4 * Vectors.largest(x), Math.min(shifts, 1e-4 * peak));
    double[] ratios = new double[lengths.length];
    Arrays.setAll(
        ratios,
        slot -> lengths[slot] == 0 ? 0 : lengths[slot] / (rounding(slot, absoluteX) + least));
    return ratios;
  }

  /** The part of {@link #gradientNoise} that may point along a set, where only f resists it. */
  double tangentialNoise() {
    return noiseOf(set -> set.bend().isEmpty());
  }

  /** The error of the gradient that the rounding of projections can cause; rows have none. */
  double gradientNoise() {
    return noiseOf(set -> true);
  }

  private double noiseOf(Predicate<SimpleSet> counted) {
    double noise = 0;
    for (int slot = count; slot < weight.length; slot++) {
      boolean violated =
          shiftedDistance(slot) > 0 && counted.test(workingSet.others.get(slot - count).set());
      noise += violated ? 4 * weight[slot] * rounding(slot, x) : 0;
    }
    return noise;
  }

  /** Adds the gradient's response to moving every active set by a random share of its rounding. */
  void addNoise(DoubleUnaryOperator jitter, double[] out) {
    double[] absoluteX = Vectors.absolute(x);
    for (int j = 0; j < count; j++) {
      if (isActive(j)) {
        rows.addTo(j, jitter.applyAsDouble(weight[j] * rounding(j, absoluteX)), out);
      }
    }
    for (int k = 0; k < residuals.length; k++) {
      double shiftedDistance = shiftedDistance(count + k);
      double noise = shiftedDistance > 0 ? weight[count + k] * rounding(count + k, x) : 0;
      if (noise > 0 && workingSet.others.get(k).set().bend().isPresent()) {
        Vectors.addScaled(jitter.applyAsDouble(noise) / shiftedDistance, residuals[k], out);
      } else if (noise > 0) {
        Arrays.setAll(out, i -> out[i] + jitter.applyAsDouble(noise));
      }
    }
  }

  private boolean isActive(int row) {
    return above[row] >= 0 || below[row] <= 0;
  }

  /** The weights of the rows that are active, and 0 for the others. */
  double[] activeWeights() {
    double[] active = new double[count];
    for (int j = 0; j < count; j++) {
      active[j] = isActive(j) ? weight[j] : 0;
    }
    return active;
  }

  /** Whether the Hessian depends only on which rows are active. */
  boolean onlyRowsActive() {
    return Arrays.stream(residuals).allMatch(residual -> Vectors.largest(residual) == 0);
  }

  double[] proximal() {
    return proximal;
  }

  Curvature curvature(double[] activeWeights) {
    var sum = new Curvature(x.length);
    sum.addGram(rows, activeWeights);
    for (int k = 0; k < residuals.length; k++) {
      if (shiftedDistance(count + k) > 0) {
        workingSet.others.get(k).set().addCurvature(shifted(k, x), weight[count + k], sum);
      }
    }
    for (int i = 0; i < x.length; i++) {
      sum.addDiagonal(i, proximal[i]);
    }
    return sum;
  }

  /** Makes the terms' gradients the multipliers, and returns how far each slot's shift moves. */
  double[] updateMultipliers() {
    double[] change = new double[weight.length];
    for (int j = 0; j < count; j++) {
      change[j] = inversePenalty[j] * Math.abs(rowMultiplier(j) - workingSet.multiplier[j]);
      workingSet.multiplier[j] = rowMultiplier(j);
    }
    for (int k = 0; k < residuals.length; k++) {
      double[] multiplier = workingSet.others.get(k).multiplier();
      double[] next = Vectors.along(new double[x.length], weight[count + k], residuals[k]);
      change[count + k] =
          inversePenalty[count + k] * Vectors.norm(Vectors.difference(next, multiplier));
      System.arraycopy(next, 0, multiplier, 0, multiplier.length);
    }
    return change;
  }

  Ray along(double[] direction) {
    return new Ray(direction);
  }

  /** The terms at x + t·direction, as changes from t = 0, which keeps them free of cancellation. */
  final class Ray {
    final double[] direction;
    private final double[] rate;

    /** The rows that cross an end before {@code reach}; the others add up to {@code steady}. */
    private final int[] crossing = new int[count];

    private int crossings;
    private double reach;
    private double steady;

    private Ray(double[] direction) {
      this.direction = direction;
      rate = rows.times(direction);
    }

    double[] point(double t) {
      return Vectors.along(x, t, direction);
    }

    private void sortRowsUpTo(double t) {
      reach = t;
      crossings = 0;
      steady = 0;
      for (int i = 0; i < direction.length; i++) {
        steady += proximal[i] * direction[i] * direction[i];
      }
      for (int j = 0; j < count; j++) {
        double step = t * rate[j];
        boolean over = above[j] > 0;
        boolean under = below[j] < 0;
        if (above[j] == below[j]) {
          steady += weight[j] * rate[j] * rate[j];
        } else if (over != (above[j] + step > 0) || under != (below[j] + step < 0)) {
          crossing[crossings++] = j;
        } else if (over || under) {
          steady += weight[j] * rate[j] * rate[j];
        }
      }
    }

    private double excessAt(int j, double t) {
      return excess(above[j] + t * rate[j], below[j] + t * rate[j]);
    }

    double slopeChange(double t) {
      if (t > reach) {
        sortRowsUpTo(t);
      }
      double change = t * steady;
      for (int c = 0; c < crossings; c++) {
        int j = crossing[c];
        change += weight[j] * rate[j] * (excessAt(j, t) - excessAt(j, 0));
      }
      double[] point = residuals.length == 0 ? x : point(t);
      for (int k = 0; k < residuals.length; k++) {
        double[] growth = Vectors.difference(residual(k, point), residuals[k]);
        change += weight[count + k] * Vectors.dot(growth, direction);
      }
      return change;
    }

    double valueAt(double t) {
      double twice = 0;
      for (int j = 0; j < count; j++) {
        twice += weight[j] * Math.pow(excessAt(j, t), 2);
      }
      double[] point = point(t);
      for (int k = 0; k < residuals.length; k++) {
        twice += weight[count + k] * Math.pow(Vectors.norm(residual(k, point)), 2);
      }
      for (int i = 0; i < point.length; i++) {
        twice += proximal[i] * Math.pow(moved[i] + t * direction[i], 2);
      }
      return twice / 2;
    }

    /** Moves x; the ray is spent after this. */
    void take(double t) {
      x = point(t);
      Vectors.addScaled(t, direction, moved);
      Vectors.addScaled(t, rate, above);
      Vectors.addScaled(t, rate, below);
      Arrays.setAll(residuals, k -> residual(k, x));
    }
  }
}
