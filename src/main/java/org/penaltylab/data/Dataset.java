package org.penaltylab.data;

import org.penaltylab.linalg.Require;
import org.penaltylab.linalg.Rows;

/** Samples with one label each. */
public final class Dataset {
  private final String name;
  private final Rows matrix;
  private final double[] labels;

  public Dataset(String name, Rows matrix, double[] labels) {
    this.name = name;
    this.matrix = matrix;
    this.labels = Require.vector(labels, matrix.count(), "labels");
  }

  public String name() {
    return name;
  }

  public int rows() {
    return matrix.count();
  }

  public int features() {
    return matrix.columns();
  }

  /** The samples, one a row. */
  public Rows matrix() {
    return matrix;
  }

  /** A copy of the labels, as they were given. */
  public double[] labels() {
    return labels.clone();
  }
}
