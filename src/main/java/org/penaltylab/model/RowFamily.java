package org.penaltylab.model;

import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;

/**
 * Sets {x : loⱼ ≤ aⱼᵀx ≤ hiⱼ} with ‖aⱼ‖ = 1, so that x − Πⱼx = {@code excess(j, aⱼᵀx)}·aⱼ. A row of
 * zeros is the whole space. A step on one set costs its nonzeros and allocates nothing.
 */
public abstract sealed class RowFamily extends Constraints
    permits Slabs, TriangleInequalities, WidenedRows {
  RowFamily() {}

  /** aⱼᵀx. */
  public abstract double dot(long j, double[] x);

  /** out += scale·aⱼ. */
  public abstract void addRow(long j, double scale, double[] out);

  /** Appends aⱼ as one row. */
  public abstract void writeRow(long j, RowsBuilder builder);

  public abstract double lower(long j);

  public abstract double upper(long j);

  /** The names under which a file gave the coefficients; else empty. */
  public List<String> columnNames() {
    return List.of();
  }

  /** The length of row j as it was given. */
  protected abstract double writtenLength(long j);

  /**
   * The multiplier of the unit row over that of the row as written: its length, and minus that for
   * a row with a lower end only.
   */
  public final double writtenScale(long j) {
    return ConstraintFunction.sign(lower(j), upper(j)) * writtenLength(j);
  }

  @Override
  protected final Optional<ConstraintFunction> defaultFunction(long j) {
    double length = writtenLength(j) == 0 ? 1 : writtenLength(j);
    double[] row = new double[dimension()];
    addRow(j, length, row);
    var zero = new RowsBuilder();
    for (int i = 0; i < row.length; i++) {
      zero.endRow();
    }
    var g = new Quadratic(zero.build(row.length), row, 0);
    return Optional.of(new ConstraintFunction(g, lower(j) * length, upper(j) * length));
  }

  /** How far t lies beyond set j's interval: positive above it, negative below it. */
  public final double excess(long j, double t) {
    double above = t - upper(j);
    return above > 0 ? above : Math.min(0, t - lower(j));
  }

  /** The distance from x to set j, or minus its depth if x lies inside. */
  final double signedDistance(long j, double[] x) {
    double t = dot(j, x);
    return Math.max(t - upper(j), lower(j) - t);
  }

  @Override
  public final void project(long j, double[] x, double[] out) {
    System.arraycopy(x, 0, out, 0, x.length);
    addResidual(j, x, -1, out);
  }

  @Override
  public final double distance(long j, double[] x) {
    return Math.abs(excess(j, dot(j, x)));
  }

  @Override
  public final void addResidual(long j, double[] x, double scale, double[] out) {
    double excess = excess(j, dot(j, x));
    if (excess != 0) {
      addRow(j, scale * excess, out);
    }
  }

  @Override
  public final Constraints member(long j) {
    if (count() == 1) {
      return this;
    }
    var builder = new RowsBuilder();
    writeRow(j, builder);
    Rows row = builder.build(dimension());
    return new Slabs(row, new double[] {lower(j)}, new double[] {upper(j)})
        .withColumnNames(columnNames())
        .named(name(j));
  }
}
