package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.KktSystem;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Interrupts;

/**
 * Mehrotra's predictor-corrector method (Nocedal and Wright, section 16.6), with proximal terms on
 * x and y that keep its systems quasi-definite (Friedlander and Orban). An iteration costs one
 * factorisation and two solves, and some twenty are needed whichever rows are active.
 */
final class InteriorPoint {

  private final QuadraticProgram program;
  private final KktSystem system;
  private final int count;

  /** The least proximal weight on the multiplier of an equation. */
  private final double ofEquations;

  // One entry for each finite end of an inequality: sign·(aᵀx − c·y) + s = end, with s, z > 0.
  private final int[] rowOf;
  private final double[] sign;
  private final double[] end;
  private final double[] s;
  private final double[] z;
  private final double[] ds;
  private final double[] dz;
  private final double[] primal;
  private final double[] target;

  private final double[] x;
  private final double[] y;
  private final double[] dx;
  private final double[] dy;
  private final double[] level;
  private final double[] barrierWeights;
  private final double[] weights;
  private final double[] work;
  private double[] dual = new double[0];

  /** The size of x over that of the gradient, which gives the two proximal terms their units. */
  private double balance = 1;

  private double mu;
  private double error = Double.POSITIVE_INFINITY;
  private double proximal = Limits.INTERIOR_MOST_PROXIMAL;
  private double leastProximal;
  private int iterations;
  private double leastError = Double.POSITIVE_INFINITY;
  private @Nullable PrimalDual best;

  InteriorPoint(QuadraticProgram program, KktSystem system, boolean mayBeFlat, double ofEquations) {
    this.ofEquations = ofEquations;

    leastProximal =
        mayBeFlat ? Limits.INTERIOR_LEAST_PROXIMAL : Limits.INTERIOR_LEAST_PROXIMAL / 100;
    this.program = program;
    this.system = system;
    count = program.rows.count();
    int[] ends =
        IntStream.range(0, 2 * count)
            .filter(
                k ->
                    !isEquality(k / 2)
                        && Double.isFinite(
                            k % 2 == 0 ? program.upper[k / 2] : program.lower[k / 2]))
            .toArray();

    int sides = ends.length;
    rowOf = new int[sides];
    sign = new double[sides];
    end = new double[sides];
    for (int k = 0; k < sides; k++) {
      rowOf[k] = ends[k] / 2;
      sign[k] = ends[k] % 2 == 0 ? 1 : -1;
      end[k] = sign[k] > 0 ? program.upper[rowOf[k]] : -program.lower[rowOf[k]];
    }
    s = new double[sides];
    z = new double[sides];
    ds = new double[sides];
    dz = new double[sides];
    primal = new double[sides];
    target = new double[sides];
    x = new double[program.linear.length];
    dx = new double[x.length];
    y = new double[count];
    dy = new double[count];
    level = new double[count];
    barrierWeights = new double[count];
    weights = new double[count];
    work = new double[count];
    start();
  }

  private boolean isEquality(int row) {
    return program.lower[row] == program.upper[row];
  }

  /** Least squares to the ends, then shifted into the interior as Mehrotra does. */
  private void start() {
    Arrays.fill(s, 1);
    Arrays.fill(z, Limits.INTERIOR_FIRST_MULTIPLIER);
    measure();
    factor();
    Arrays.fill(target, 0);
    direct();
    advance(1, 1);
    double shiftS = 0;
    double shiftZ = 0;
    for (int k = 0; k < s.length; k++) {
      shiftS = Math.max(shiftS, -1.5 * s[k]);
      shiftZ = Math.max(shiftZ, -1.5 * z[k]);
    }
    double product = 0;
    double sumS = 0;
    double sumZ = 0;
    for (int k = 0; k < s.length; k++) {
      product += (s[k] + shiftS) * (z[k] + shiftZ);
      sumS += s[k] + shiftS;
      sumZ += z[k] + shiftZ;
    }
    shiftS += product > 0 ? product / sumZ / 2 : 1;
    shiftZ += product > 0 ? product / sumS / 2 : 1;
    for (int k = 0; k < s.length; k++) {
      s[k] += shiftS;
      z[k] += shiftZ;
    }
    measure();
  }

  /** Iterates until the relative residuals and gap are below the tolerance; false if it cannot. */
  boolean reach(double tolerance) {
    for (int idle = 0; error > tolerance; idle++) {
      if (idle == Limits.INTERIOR_PATIENCE || iterations++ == Limits.INTERIOR_MOST_ITERATIONS) {
        return false;
      }
      Interrupts.check();
      step();
      idle = error < 0.9 * leastError ? -1 : idle;
      if (error < leastError) {
        leastError = error;
        best = error <= Math.max(tolerance, Limits.INTERIOR_NEAR) ? current() : null;
      }
    }
    return error <= tolerance;
  }

  private void step() {
    proximal = Math.max(leastProximal, Math.min(proximal, error * 1e-4));
    while (!factor() && leastProximal < Limits.INTERIOR_MOST_PROXIMAL) {
      leastProximal *= 30;
      proximal = Math.max(proximal, leastProximal);
    }
    Arrays.fill(target, 0);
    direct();
    if (s.length > 0) {
      double primalStep = longest(s, ds);
      double dualStep = longest(z, dz);
      double predicted = 0;
      for (int k = 0; k < s.length; k++) {
        predicted += (s[k] + primalStep * ds[k]) * (z[k] + dualStep * dz[k]);
      }
      double centre = mu * Math.pow(Math.min(1, predicted / s.length / mu), 3);
      for (int k = 0; k < s.length; k++) {
        target[k] = centre - ds[k] * dz[k];
      }
      direct();
    }
    double primalStep = longest(s, ds);
    double dualStep = longest(z, dz);
    proximal /= 2;
    advance(
        primalStep * Limits.INTERIOR_TO_THE_BOUNDARY, dualStep * Limits.INTERIOR_TO_THE_BOUNDARY);
    measure();
  }

  private static double longest(double[] values, double[] change) {
    double step = 1;
    for (int k = 0; k < values.length; k++) {
      if (values[k] + step * change[k] < 0) {
        step = -values[k] / change[k];
      }
    }
    return step;
  }

  private void advance(double primalStep, double dualStep) {
    Vectors.addScaled(primalStep, dx, x);
    Vectors.addScaled(primalStep, ds, s);
    Vectors.addScaled(dualStep, dz, z);
    Vectors.addScaled(dualStep, dy, y);
  }

  /** The residuals, and the largest of them against its terms. */
  private void measure() {
    for (int j = 0; j < count; j++) {
      y[j] = isEquality(j) ? y[j] : 0;
    }
    for (int k = 0; k < s.length; k++) {
      y[rowOf[k]] += sign[k] * z[k];
    }
    program.rows.multiply(x, level);
    double size = Vectors.largest(x);
    double infeasible = 0;
    for (int j = 0; j < count; j++) {
      level[j] -= program.inverseWeights[j] * y[j];
      if (isEquality(j) && Math.abs(level[j] - program.upper[j]) > infeasible) {
        infeasible = Math.abs(level[j] - program.upper[j]);
      }
    }
    double gap = 0;
    for (int k = 0; k < s.length; k++) {
      primal[k] = sign[k] * level[rowOf[k]] + s[k] - end[k];
      double beyond = Math.abs(primal[k]) - Vectors.EPSILON * s[k];
      infeasible = beyond > infeasible ? beyond : infeasible;
      gap += s[k] * z[k];
    }
    mu = gap / Math.max(1, s.length);
    dual = program.gradient(x);
    double slope = Math.max(Vectors.largest(dual), Vectors.largest(program.linear));
    double value = Math.abs(Vectors.dot(dual, x)) + Math.abs(Vectors.dot(program.linear, x));
    program.rows.addTransposed(y, dual);
    size = Math.max(size, 1e-6);
    slope = Math.max(slope, 1e-6);
    balance = iterations == 0 && Vectors.largest(x) > 0 ? size / slope : balance;
    error =
        Math.max(
            Math.max(infeasible / size, Vectors.largest(dual) / slope),
            gap / Math.max(value, 1e-3 * size * slope));
  }

  private boolean factor() {
    Arrays.fill(barrierWeights, 0);
    for (int k = 0; k < s.length; k++) {
      barrierWeights[rowOf[k]] += z[k] / s[k];
    }
    for (int j = 0; j < count; j++) {
      // From here on it holds the inverse, which is 0 for an equality.
      barrierWeights[j] = isEquality(j) ? 0 : 1 / (barrierWeights[j] + Double.MIN_NORMAL);
      weights[j] =
          1
              / (program.inverseWeights[j]
                  + balance * (isEquality(j) ? Math.max(proximal, ofEquations) : leastProximal)
                  + barrierWeights[j]);
    }
    return system.factor(proximal / balance, weights);
  }

  /** Newton's step towards s∘z = target. */
  private void direct() {
    for (int j = 0; j < count; j++) {
      dy[j] = isEquality(j) ? program.upper[j] - level[j] : 0;
    }
    for (int k = 0; k < s.length; k++) {
      dy[rowOf[k]] -=
          sign[k] * ((target[k] + z[k] * primal[k]) / s[k] - z[k]) * barrierWeights[rowOf[k]];
    }
    for (int i = 0; i < dx.length; i++) {
      dx[i] = -dual[i];
    }
    System.arraycopy(dy, 0, work, 0, count);
    system.solveInPlace(dx, dy);

    for (int k = 0; k < s.length; k++) {
      int j = rowOf[k];
      ds[k] = -primal[k] - sign[k] * (work[j] + barrierWeights[j] * dy[j]);
      dz[k] = (target[k] - z[k] * ds[k]) / s[k] - z[k];
    }
  }

  /** The best iterate, with 0 for the multiplier of each row that seems to be slack. */
  PrimalDual guess() {
    return best != null ? best : current();
  }

  private PrimalDual current() {
    double[] active = new double[count];
    Arrays.setAll(active, j -> isEquality(j) ? y[j] : 0);
    for (int k = 0; k < s.length; k++) {
      // Of the two, the one that tends to 0 has just shrunk by the larger share (Tapia).
      boolean holds = iterations == 0 ? z[k] > s[k] : ds[k] / s[k] < dz[k] / z[k];
      active[rowOf[k]] += holds ? sign[k] * z[k] : 0;
    }
    return new PrimalDual(x.clone(), active);
  }
}
