package org.penaltylab.solvers;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.Interval;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.AffineImage;
import org.penaltylab.model.Objective;

/**
 * One constraint lo ≤ g(x) ≤ hi, as SQP, the proofs and the textbook penalties see it.
 *
 * @param set the number of the set that it is, or is a part of; or {@link #OF_OBJECTIVE}
 * @param rows hold it at {@code index} if it is linear, and then {@code g} is null
 * @param variable the only variable that it bounds, with the coefficient 1; or −1
 * @param implied whether it only marks the edge of a domain, or of a smooth piece
 */
public record Condition(
    long set,
    Rows rows,
    int index,
    @Nullable Objective g,
    int variable,
    double lo,
    double hi,
    boolean implied)
    implements IntervalFunction {
  /** In place of a set's number, for a condition that comes from f. */
  public static final long OF_OBJECTIVE = -1;

  private static final Rows NO_ROWS = Rows.wrap(0, 1, new double[0]);

  /** A row of a matrix that many conditions share. */
  public static Condition ofRow(long set, Rows rows, int index, double lo, double hi) {
    return new Condition(set, rows, index, null, -1, lo, hi, false);
  }

  /** A function as it stands, even if it is linear. */
  public static Condition ofFunction(long set, Objective g, double lo, double hi, boolean implied) {
    return new Condition(set, NO_ROWS, -1, g, -1, lo, hi, implied);
  }

  /** As a bound, if the row has one entry. */
  static Condition linear(long set, double[] row, double lo, double hi, boolean implied) {
    int[] used = IntStream.range(0, row.length).filter(i -> row[i] != 0).limit(2).toArray();
    if (used.length != 1) {
      return new Condition(set, Rows.wrap(1, row.length, row), 0, null, -1, lo, hi, implied);
    }
    double a = row[used[0]];
    double[] axis = new double[row.length];
    axis[used[0]] = 1;
    return new Condition(
        set,
        Rows.wrap(1, axis.length, axis),
        0,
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
    return ofFunction(set, g, lo, hi, implied);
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
    return g == null ? rows.dot(index, x) : Evaluation.value(g, x);
  }

  /** How far g(x) lies beyond the nearer end; negative between them, and NaN outside its domain. */
  public double excess(double[] x) {
    return -slack(value(x));
  }

  /** The way from a value of g to the nearer end; negative outside. */
  public double slack(double value) {
    return Math.min(hi - value, value - lo);
  }

  /** The same function between other ends. */
  public Condition between(double newLo, double newHi) {
    return new Condition(set, rows, index, g, variable, newLo, newHi, implied);
  }

  /** The coefficients of a linear one, as a new vector. */
  public double[] row() {
    return rows.row(index);
  }

  /** ∇g(x), in plain double precision. */
  public double[] gradient(double[] x) {
    return g == null ? row() : Evaluation.roughGradient(g, x);
  }

  /** out += factor·∇g(x), which for a row costs its nonzeros. */
  public void addGradient(double[] x, double factor, double[] out) {
    if (g == null) {
      rows.addTo(index, factor, out);
    } else if (factor != 0) {
      Vectors.addScaled(factor, Evaluation.gradient(g, x), out);
    }
  }

  /** ‖∇g(x)‖. */
  public double slope(double[] x) {
    return g == null ? Math.sqrt(rows.squaredNorm(index)) : Vectors.norm(Evaluation.gradient(g, x));
  }

  /** Whether {@link #over} may be asked. */
  public boolean isFormula() {
    return g == null || g.overIntervals().isPresent();
  }

  @Override
  public <T extends Enclosure<T>> T over(List<T> x) {
    return g == null ? AffineImage.combination(row(), x) : g.overIntervals().orElseThrow().over(x);
  }
}
