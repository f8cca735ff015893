package org.penaltylab.solvers.methods.oracle;

import java.util.Arrays;
import java.util.Optional;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.RowFamily;
import org.penaltylab.work.Interrupts;

/**
 * Π onto a moderate number of slabs, by the dual active-set method on the rows' Gram matrix. The
 * active rows and their factor are kept from call to call, so a call costs two passes over the rows
 * and O(mw) for w active ones, and again O(mw) for each row that enters or leaves.
 */
public final class ActiveSetProjector {

  private final Rows rows;
  private final double[] lower;
  private final double[] upper;
  private final double[][] gram;
  private final UpdatedCholesky factor;

  /** By row: aⱼᵀx for the current multipliers, and +1 or −1 if held at its upper or lower end. */
  private final double[] products;

  private final int[] side;

  /** By place in the factor: the row, its multiplier, and scratch. */
  private final int[] active;

  private final double[] multipliers;
  private final double[] column;
  private final double[] shift;
  private long changes;

  private ActiveSetProjector(Rows rows, double[] lower, double[] upper) {
    this.rows = rows;
    this.lower = lower;
    this.upper = upper;
    int m = rows.count();
    int most = Math.min(m, rows.columns());
    gram = new double[m][0];
    factor = new UpdatedCholesky(most);
    products = new double[m];
    side = new int[m];
    active = new int[most];
    multipliers = new double[most];
    column = new double[most];
    shift = new double[most];
  }

  /** Whether all sets are slabs, and few enough. */
  public static boolean suits(Intersection sets) {
    return sets.count() <= Limits.PROJECTOR_MOST_SETS
        && sets.families().stream().allMatch(RowFamily.class::isInstance);
  }

  static Optional<ActiveSetProjector> of(Intersection sets) {
    if (!suits(sets)) {
      return Optional.empty();
    }
    var builder = new RowsBuilder();
    double[] lower = new double[(int) sets.count()];
    double[] upper = new double[lower.length];
    for (Constraints each : sets.families()) {
      var family = (RowFamily) each;
      for (long j = 0; j < family.count(); j++) {
        lower[builder.count()] = family.lower(j);
        upper[builder.count()] = family.upper(j);
        family.writeRow(j, builder);
      }
    }
    return Optional.of(new ActiveSetProjector(builder.build(sets.dimension()), lower, upper));
  }

  /** x ← Πx; false, with x unchanged, if the rows conflict or are too near to dependent. */
  boolean project(double[] x) {
    if (changes > Limits.PROJECTOR_FACTOR_LIFE) {
      forget();
    }
    for (int j = 0; j < products.length; j++) {
      products[j] = rows.dot(j, x);
    }
    double tolerance = Limits.PROJECTOR_ROUNDING * Vectors.norm(x);
    resume();
    long limit = changes + 20L * products.length;
    for (int j = mostViolated(tolerance); j >= 0; j = mostViolated(tolerance)) {
      Interrupts.check();
      if (changes > limit || !enter(j)) {
        forget();
        return false;
      }
    }
    for (int k = 0; k < factor.size(); k++) {
      rows.addTo(active[k], -multipliers[k], x);
    }
    return true;
  }

  /** Solves on the last call's active rows, less those whose multiplier now has the wrong sign. */
  private void resume() {
    int before;
    do {
      before = factor.size();
      for (int k = 0; k < before; k++) {
        multipliers[k] = products[active[k]] - end(active[k], side[active[k]]);
      }
      factor.solveLower(multipliers);
      factor.solveUpper(multipliers);
      for (int k = before - 1; k >= 0; k--) {
        if (isInequality(active[k]) && side[active[k]] * multipliers[k] < 0) {
          leave(k);
        }
      }
    } while (factor.size() < before);
    for (int k = 0; k < factor.size(); k++) {
      Vectors.addScaled(-multipliers[k], gram[active[k]], products);
    }
  }

  private int mostViolated(double tolerance) {
    int worst = -1;
    double furthest = tolerance;
    for (int j = 0; j < products.length; j++) {
      double excess = Math.max(products[j] - upper[j], lower[j] - products[j]);
      if (side[j] == 0
          && excess > furthest
          && excess > Limits.PROJECTOR_ROUNDING * Math.abs(products[j])) {
        worst = j;
        furthest = excess;
      }
    }
    return worst;
  }

  /** Raises row j's multiplier until the row holds; a row whose multiplier reaches 0 leaves. */
  private boolean enter(int j) {
    if (gram[j].length == 0) {
      gram[j] = rows.times(rows.row(j));
    }
    int sign = products[j] > upper[j] ? 1 : -1;
    double multiplier = 0;
    while (true) {
      int size = factor.size();
      for (int k = 0; k < size; k++) {
        column[k] = gram[j][active[k]];
      }
      double pivot = gram[j][j] - factor.solveLower(column);
      System.arraycopy(column, 0, shift, 0, size);
      factor.solveUpper(shift);
      boolean independent = pivot > Limits.PROJECTOR_DEPENDENT && size < active.length;
      double length =
          independent ? sign * (products[j] - end(j, sign)) / pivot : Double.POSITIVE_INFINITY;
      int blocking = -1;
      for (int k = 0; k < size; k++) {
        double rate = side[active[k]] * sign * shift[k];
        double room = side[active[k]] * multipliers[k];
        if (isInequality(active[k]) && rate > Limits.PROJECTOR_DEPENDENT && room < length * rate) {
          length = room / rate;
          blocking = k;
        }
      }
      if (!Double.isFinite(length)) {
        return false;
      }
      multiplier += sign * length;
      Vectors.addScaled(-sign * length, gram[j], products);
      for (int k = 0; k < size; k++) {
        multipliers[k] -= sign * length * shift[k];
        Vectors.addScaled(sign * length * shift[k], gram[active[k]], products);
      }
      if (blocking < 0) {
        active[size] = j;
        multipliers[size] = multiplier;
        side[j] = sign;
        factor.append(column, pivot);
        changes++;
        return true;
      }
      leave(blocking);
    }
  }

  private void leave(int place) {
    side[active[place]] = 0;
    int after = factor.size() - place - 1;
    System.arraycopy(active, place + 1, active, place, after);
    System.arraycopy(multipliers, place + 1, multipliers, place, after);
    factor.remove(place);
    changes++;
  }

  private void forget() {
    Arrays.fill(side, 0);
    factor.clear();
    changes = 0;
  }

  private boolean isInequality(int j) {
    return lower[j] < upper[j];
  }

  private double end(int j, int sign) {
    return sign > 0 ? upper[j] : lower[j];
  }
}
