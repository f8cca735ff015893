package org.penaltylab.solvers;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.Interval;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.AffineImage;
import org.penaltylab.model.Objective;

/**
 * One constraint lo ≤ g(x) ≤ hi, with a row if it is linear and a function if not. A bound on one
 * variable has the coefficient 1.
 *
 * @param set the number of the set that it is, or is a part of; or {@link #OF_OBJECTIVE}
 * @param variable the only variable that it bounds, or −1
 * @param implied whether it only marks the edge of a domain, or of a smooth piece
 */
@SuppressWarnings("ArrayRecordComponent")
public record Condition(
    long set,
    double[] row,
    @Nullable Objective g,
    int variable,
    double lo,
    double hi,
    boolean implied)
    implements IntervalFunction {
  /** In place of a set's number, for a condition that comes from f. */
  public static final long OF_OBJECTIVE = -1;

  static Condition linear(long set, double[] row, double lo, double hi, boolean implied) {
    int[] used = IntStream.range(0, row.length).filter(i -> row[i] != 0).limit(2).toArray();
    if (used.length != 1) {
      return new Condition(set, row, null, -1, lo, hi, implied);
    }
    double a = row[used[0]];
    double[] axis = new double[row.length];
    axis[used[0]] = 1;
    return new Condition(
        set,
        axis,
        null,
        used[0],
        (a > 0 ? lo : hi) / a + 0.0,
        (a > 0 ? hi : lo) / a + 0.0,
        implied);
  }

  /** As a row, if g is a formula that turns out to be linear. */
  static Condition of(long set, Objective g, double lo, double hi, boolean implied) {
    double[] origin = new double[g.dimension()];
    if (g.isQuadratic() && g.smoothness().filter(bound -> bound.value() == 0).isPresent()) {
      double offset = g.value(origin);
      return linear(set, g.gradient(origin), lo - offset, hi - offset, implied);
    }
    return new Condition(set, new double[0], g, -1, lo, hi, implied);
  }

  /** margin ≥ 0. */
  static Condition ofMargin(long set, Objective margin) {
    return of(set, margin, 0, Double.POSITIVE_INFINITY, true);
  }

  public boolean isLinear() {
    return g == null;
  }

  public boolean isEquation() {
    return lo == hi;
  }

  public Interval ends() {
    return new Interval(lo, hi);
  }

  /** g(x); NaN outside its domain. */
  public double value(double[] x) {
    return g == null ? Vectors.dot(row, x) : Evaluation.value(g, x);
  }

  /** How far g(x) lies beyond the nearer end; negative between them, and NaN outside its domain. */
  public double excess(double[] x) {
    double value = value(x);
    return Math.max(value - hi, lo - value);
  }

  /** ∇g(x), which nobody may change. */
  public double[] gradient(double[] x) {
    return g == null ? row : Evaluation.roughGradient(g, x);
  }

  /** Whether {@link #over} may be asked. */
  public boolean isFormula() {
    return g == null || g.overIntervals().isPresent();
  }

  @Override
  public <T extends Enclosure<T>> T over(List<T> x) {
    return g == null ? AffineImage.combination(row, x) : g.overIntervals().orElseThrow().over(x);
  }
}
