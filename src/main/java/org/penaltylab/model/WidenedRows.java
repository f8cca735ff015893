package org.penaltylab.model;

import java.util.Arrays;
import org.penaltylab.linalg.RowsBuilder;

/** The same rows in more variables, on which they do not depend. Nothing is copied. */
public final class WidenedRows extends RowFamily {
  private final RowFamily base;
  private final int dimension;

  public WidenedRows(RowFamily base, int dimension) {
    this.base = base;
    this.dimension = dimension;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public long count() {
    return base.count();
  }

  @Override
  public double cost() {
    return base.cost();
  }

  @Override
  public double dot(long j, double[] x) {
    return base.dot(j, x);
  }

  @Override
  public void addRow(long j, double scale, double[] out) {
    base.addRow(j, scale, out);
  }

  @Override
  public void writeRow(long j, RowsBuilder builder) {
    base.writeRow(j, builder);
  }

  @Override
  public double lower(long j) {
    return base.lower(j);
  }

  @Override
  public double upper(long j) {
    return base.upper(j);
  }

  @Override
  protected double writtenLength(long j) {
    return base.writtenLength(j);
  }

  @Override
  public void scan(long from, long to, double[] x, Scan scan) {
    base.scan(from, to, Arrays.copyOf(x, base.dimension()), scan);
  }

  @Override
  public String name(long j) {
    return base.name(j);
  }

  @Override
  protected String describe() {
    return base.name();
  }
}
