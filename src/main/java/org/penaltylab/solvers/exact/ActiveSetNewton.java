package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.penaltylab.linalg.KktSystem;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Uncertainty;
import org.penaltylab.work.Interrupts;

/**
 * Newton's method on the optimality conditions with a guessed set of active rows, which it corrects
 * all at once after each step (the primal-dual active set method of Hintermüller, Ito and Kunisch).
 * From a good guess it reaches rounding in a few factorisations; from a bad one it may cycle.
 *
 * <p>Small proximal terms make a degenerate system solvable, and repeating a step removes their
 * effect.
 */
final class ActiveSetNewton {

  private final QuadraticProgram program;
  private final KktSystem system;
  private final int count;
  private final boolean mayBeFlat;

  /** 1 for a row at its upper end, −1 at its lower one, and 0 for a slack one. */
  private final byte[] side;

  private final double[] level;
  private final double[] terms;
  private double[] factored = new double[0];
  private double proximal = Limits.POLISH_PROXIMAL;

  private double balance = 1;
  private double[] x = new double[0];
  private double[] y = new double[0];
  private double[] sizes = new double[0];

  ActiveSetNewton(QuadraticProgram program, KktSystem system, boolean mayBeFlat) {
    this.mayBeFlat = mayBeFlat;
    this.program = program;
    this.system = system;
    count = program.rows.count();
    side = new byte[count];
    level = new double[count];
    terms = new double[count];
  }

  /** Someone else has factored the system. */
  void forgetFactor() {
    factored = new double[0];
  }

  /**
   * The solution, unless the active rows have not settled after their number of changes has failed
   * to fall so many times.
   */
  Optional<PrimalDual> from(PrimalDual guess, int patience) {
    x = guess.x().clone();
    y = guess.y().clone();
    for (int j = 0; j < count; j++) {
      side[j] = (byte) (program.lower[j] == program.upper[j] ? 1 : Math.signum(y[j]));
    }
    double ratio =
        Vectors.largest(x)
            / Math.max(Vectors.largest(program.gradient(x)), Vectors.largest(program.linear));
    balance = factored.length == 0 && ratio > 0 && Double.isFinite(ratio) ? ratio : balance;
    program.rows.multiply(x, level);
    int fewest = Integer.MAX_VALUE;
    for (int correction = 0, idle = 0;
        correction < Limits.POLISH_MOST_CORRECTIONS && idle < patience;
        correction++) {
      Interrupts.check();
      factor();
      double left = Double.POSITIVE_INFINITY;
      int changed = 0;
      for (int repeat = 0; changed == 0; repeat++) {
        double before = left;
        left = step(repeat == 1 || correction + repeat == 0);
        changed = correct();
        if (Double.isNaN(left)) {
          return Optional.empty();
        }

        if (changed == 0
            && (left <= Limits.POLISH_ROUNDINGS
                || (repeat > 1 && !(left < 0.7 * before))
                || repeat >= Limits.POLISH_MOST_REPEATS)) {
          return left <= Limits.POLISH_STALLED_ROUNDINGS
              ? Optional.of(new PrimalDual(x, y))
              : Optional.empty();
        }
      }
      idle = changed < 0.8 * fewest ? 0 : idle + 1;
      fewest = Math.min(fewest, changed);
    }
    return Optional.empty();
  }

  private void factor() {
    for (boolean sound = false; !sound; proximal *= sound ? 1 : 30) {
      double[] weights = new double[count];
      for (int j = 0; j < count; j++) {
        weights[j] = side[j] == 0 ? 0 : 1 / Math.max(program.inverseWeights[j], proximal * balance);
      }
      sound =
          Arrays.equals(weights, factored)
              || system.factor(proximal / balance, weights)
              || proximal > 1e-8;
      factored = weights;
    }
  }

  /** Takes a step unless only rounding is left. Returns the residual before it, in roundings. */
  private double step(boolean measure) {
    double[] dx = program.gradient(x);
    if (measure) {
      measureTerms();
    }
    program.rows.addTransposed(y, dx);
    double worst = 0;
    double least = 1e-3 * Vectors.largest(sizes) + Double.MIN_NORMAL;
    for (int i = 0; i < dx.length; i++) {
      dx[i] = -dx[i];
      double share = Math.abs(dx[i]) / (sizes[i] + least);
      worst = share > worst ? share : worst;
    }
    double[] dy = new double[count];
    for (int j = 0; j < count; j++) {
      if (side[j] != 0) {
        double shift = program.inverseWeights[j] * y[j];
        dy[j] = (side[j] > 0 ? program.upper[j] : program.lower[j]) + shift - level[j];
        double share = Math.abs(dy[j]) / (terms[j] + Math.abs(shift));
        // Among dependent rows, rounding over the proximal weight would move the multipliers.
        dy[j] = share <= Vectors.EPSILON && shift == 0 ? 0 : dy[j];
        worst = share > worst ? share : worst;
      }
    }
    if (worst > Limits.POLISH_ROUNDINGS * Vectors.EPSILON) {
      system.solveInPlace(dx, dy);
      Vectors.addScaled(1, dx, x);
      Vectors.addScaled(1, dy, y);
      program.rows.multiply(x, level);
    }
    return Vectors.isFinite(x) ? worst / Vectors.EPSILON : Double.NaN;
  }

  /** The sizes of the terms in each residual. */
  private void measureTerms() {
    sizes = Vectors.along(program.hessian.timesAbsolute(x), 1, Vectors.absolute(program.linear));
    program.absoluteRows.addTransposed(Vectors.absolute(y), sizes);
    program.absoluteRows.multiply(Vectors.absolute(x), terms);
    double least = 1e-4 * Vectors.largest(x) + Double.MIN_NORMAL;
    for (int j = 0; j < count; j++) {
      terms[j] += least;
    }
  }

  /** Takes in the violated rows, and lets go of those whose multiplier has the wrong sign. */
  private int correct() {
    int changed = 0;
    for (int j = 0; j < count; j++) {
      if (side[j] == 0) {
        double noise = 2 * Limits.POLISH_ROUNDINGS * Vectors.EPSILON * terms[j];
        side[j] =
            (byte)
                (level[j] - program.upper[j] > noise
                    ? 1
                    : program.lower[j] - level[j] > noise ? -1 : 0);
        changed += Math.abs(side[j]);
      } else if (side[j] * y[j] < 0 && program.lower[j] != program.upper[j]) {
        side[j] = 0;
        y[j] = 0;
        changed++;
      }
    }
    return changed;
  }

  /**
   * Of the last solution: its response to a seeded sample of the rounding of every term. Rows that
   * were left within their rounding may all be off on one side, so that is part of it.
   */
  Uncertainty uncertainty() {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    double[] dx = new double[x.length];
    double[] dy = new double[count];
    Arrays.setAll(dx, i -> jitter(random) * sizes[i]);
    Arrays.setAll(
        dy, j -> side[j] == 0 ? 0 : (jitter(random) + side[j] * Vectors.EPSILON / 8) * terms[j]);
    system.solveInPlace(dx, dy);
    double whole = Vectors.norm(program.unscaled(dx));
    // What only the proximal term resists leads to equally good points.
    for (int filter = 0; filter < 2 && mayBeFlat; filter++) {
      double[] flat = Vectors.along(new double[dx.length], proximal / balance, dx);
      system.solveInPlace(flat, new double[count]);
      Vectors.addScaled(-1, flat, dx);
    }
    double error = Vectors.norm(program.unscaled(dx));
    return new Uncertainty(
        4 * Limits.POLISH_ROUNDINGS * error
            + 2 * Vectors.EPSILON * Vectors.norm(program.unscaled(x)),
        4 * Math.max(0, whole - error));
  }

  private static double jitter(UniformRandomProvider random) {
    double u = 2 * random.nextDouble() - 1;
    return Vectors.EPSILON * (u + Math.copySign(0.5, u));
  }
}
