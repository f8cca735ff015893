package org.penaltylab.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.core.DD;
import org.penaltylab.work.Interrupts;

/**
 * Minimises gᵀp + ½pᵀHp under linear inequalities by the dual method of Goldfarb and Idnani, in
 * double-double arithmetic. With H = LLᵀ and u = Lᵀp it is a projection, for which the active rows
 * are kept as a QR factorisation. A row enters in O(d²).
 */
public final class PreciseActiveSet {
  /**
   * lo ≤ aᵀp ≤ hi; or, for {@code inverseWeight} c &gt; 0, the squared excess over 2c as a cost.
   *
   * @param rounding a violation up to this is none, so that rows which are the same but for their
   *     rounding do not conflict
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Inequality(
      double[] a, double lo, double hi, double inverseWeight, double rounding) {}

  /** What is left of a sum that cancels in double-double arithmetic, with a margin. */
  private static final double CANCELLED = 1e-30;

  /** The sine of an angle up to which a row depends on the active ones. */
  private static final double DEPENDENT = 1e-27;

  private final PreciseMatrix.Factor factor;
  private final List<Inequality> rows;
  private final int size;

  /** A row with a cost has a slack variable of its own, after the entries of u. */
  private final int length;

  private final int[] slackOf;
  private final List<Active> active = new ArrayList<>();
  private final double[] free;
  private final DD[] u;

  /** A row of the working set, with its columns of Q and R. */
  private static final class Active {
    final int row;
    final int sign;
    final DD[] normal;
    DD multiplier = DD.ZERO;
    DD[] q = new DD[0];
    DD[] r = new DD[0];

    Active(int row, int sign, DD[] normal) {
      this.row = row;
      this.sign = sign;
      this.normal = normal;
    }
  }

  private PreciseActiveSet(PreciseMatrix.Factor factor, double[] g, List<Inequality> rows) {
    this.factor = factor;
    this.rows = List.copyOf(rows);
    size = g.length;
    slackOf = new int[rows.size()];
    int next = size;
    for (int j = 0; j < slackOf.length; j++) {
      slackOf[j] = rows.get(j).inverseWeight() > 0 ? next++ : -1;
    }
    length = next;
    u = Arrays.stream(factor.forward(g, length)).map(DD::negate).toArray(DD[]::new);
    free = Vectors.absolute(rounded(factor.backward(u)));
  }

  /** Empty if the inequalities have no common point. */
  public static Optional<PreciseActiveSet> solve(
      PreciseMatrix.Factor factor, double[] g, List<Inequality> rows) {
    var solver = new PreciseActiveSet(factor, g, rows);
    for (int entered = 0; entered < 10 * (rows.size() + 1); entered++) {
      Interrupts.check();
      DD[] p = factor.backward(solver.u);
      int worst = solver.mostViolated(p);
      if (worst < 0) {
        return Optional.of(solver).filter(done -> Vectors.isFinite(rounded(p)));
      }
      if (!solver.enter(worst, excess(rows.get(worst), p))) {
        break;
      }
    }
    return Optional.empty();
  }

  private static DD excess(Inequality row, DD[] p) {
    DD t = DD.ZERO;
    for (int i = 0; i < p.length; i++) {
      t = row.a()[i] == 0 ? t : t.add(p[i].multiply(row.a()[i]));
    }
    DD above = Double.isFinite(row.hi()) ? t.subtract(row.hi()) : DD.ZERO;
    DD below = Double.isFinite(row.lo()) ? t.subtract(row.lo()) : DD.ZERO;
    return above.hi() > 0 ? above : below.hi() < 0 ? below : DD.ZERO;
  }

  private int mostViolated(DD[] p) {
    boolean[] taken = new boolean[rows.size()];
    active.forEach(member -> taken[member.row] = true);
    int worst = -1;
    double most = 0;
    for (int j = 0; j < rows.size(); j++) {
      Inequality row = rows.get(j);
      double violation = taken[j] ? 0 : Math.abs(excess(row, p).hi());
      double noise = row.rounding();
      for (int i = 0; i < size && violation > most; i++) {
        noise +=
            Math.abs(row.a()[i])
                * (4 * Vectors.EPSILON * Math.abs(p[i].hi()) + CANCELLED * free[i]);
      }
      if (violation > Math.max(most, noise)) {
        most = violation;
        worst = j;
      }
    }
    return worst;
  }

  /** Moves until the row holds, letting go of those whose multipliers reach 0 on the way. */
  private boolean enter(int row, DD excess) {
    int sign = excess.hi() > 0 ? 1 : -1;
    DD[] normal = factor.forward(Vectors.along(new double[size], sign, rows.get(row).a()), length);
    if (slackOf[row] >= 0) {
      normal[slackOf[row]] = DD.of(rows.get(row).inverseWeight()).sqrt();
    }
    var entering = new Active(row, sign, normal);
    DD violation = excess.abs();
    while (true) {
      int count = active.size();
      orthogonalise(entering, count);
      DD height = entering.r[count];
      DD[] rates = backSubstitute(entering.r);
      DD step = height.hi() > 0 ? violation.divide(height.square()) : null;
      int leaving = -1;
      for (int k = 0; k < count; k++) {
        DD room = rates[k].hi() > 0 ? active.get(k).multiplier.divide(rates[k]) : null;
        if (room != null && (step == null || room.subtract(step).hi() < 0)) {
          step = room;
          leaving = k;
        }
      }
      if (step == null || !step.isFinite()) {
        return false;
      }
      for (int k = 0; k < count; k++) {
        active.get(k).multiplier = active.get(k).multiplier.subtract(rates[k].multiply(step));
      }
      entering.multiplier = entering.multiplier.add(step);
      subtract(step.multiply(height), entering.q, u);
      if (leaving < 0) {
        active.add(entering);
        return true;
      }
      violation = violation.subtract(step.multiply(height.square()));
      active.remove(leaving);
      for (int k = leaving; k < active.size(); k++) {
        orthogonalise(active.get(k), k);
      }
    }
  }

  /** Gram–Schmidt, twice, against the first active rows. */
  private void orthogonalise(Active member, int count) {
    DD[] rest = member.normal.clone();
    DD[] r = new DD[count + 1];
    Arrays.fill(r, DD.ZERO);
    for (int k = 0; k < 2 * count; k++) {
      DD share = PreciseMatrix.dot(active.get(k % count).q, rest, length);
      r[k % count] = r[k % count].add(share);
      subtract(share, active.get(k % count).q, rest);
    }
    if (Vectors.norm(rounded(rest)) > DEPENDENT * Vectors.norm(rounded(member.normal))) {
      r[count] = PreciseMatrix.dot(rest, rest, length).sqrt();
      Arrays.setAll(rest, i -> rest[i].divide(r[count]));
    }
    member.q = rest;
    member.r = r;
  }

  private DD[] backSubstitute(DD[] right) {
    DD[] x = Arrays.copyOf(right, active.size());
    for (int k = x.length - 1; k >= 0; k--) {
      DD[] column = active.get(k).r;
      x[k] = x[k].divide(column[k]);
      for (int i = 0; i < k; i++) {
        x[i] = x[i].subtract(column[i].multiply(x[k]));
      }
    }
    return x;
  }

  private static void subtract(DD scale, DD[] v, DD[] from) {
    for (int i = 0; i < v.length; i++) {
      from[i] = v[i].hi() == 0 ? from[i] : from[i].subtract(v[i].multiply(scale));
    }
  }

  private static double[] rounded(DD[] v) {
    double[] result = new double[v.length];
    Arrays.setAll(result, i -> v[i].hi());
    return result;
  }

  /** The minimiser p. */
  public double[] step() {
    return rounded(factor.backward(u));
  }

  /** The y with g + Hp + Σyⱼaⱼ = 0: positive at a row's upper end, negative at its lower one. */
  public double[] multipliers() {
    double[] y = new double[rows.size()];
    active.forEach(member -> y[member.row] = member.sign * member.multiplier.hi());
    return y;
  }

  /** How p moves, with the same active rows, if v is taken from g. */
  public double[] response(double[] v) {
    DD[] moved = factor.forward(v, length);
    for (int k = 0; k < 2 * active.size(); k++) {
      DD[] q = active.get(k % active.size()).q;
      subtract(PreciseMatrix.dot(q, moved, length), q, moved);
    }
    return rounded(factor.backward(moved));
  }

  /** How p moves if the end of each active row j moves by the given length. */
  public double[] responseToEnds(IntToDoubleFunction shift) {
    DD[] shares = new DD[active.size()];
    DD[] moved = new DD[length];
    Arrays.fill(moved, DD.ZERO);
    for (int k = 0; k < shares.length; k++) {
      Active member = active.get(k);
      shares[k] =
          PreciseMatrix.dot(shares, member.r, k)
              .negate()
              .add(shift.applyAsDouble(member.row))
              .divide(member.r[k]);
      subtract(shares[k], member.q, moved);
    }
    return rounded(factor.backward(moved));
  }
}
