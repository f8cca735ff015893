package org.penaltylab.model;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.penaltylab.linalg.Curvature;

/** A convex set in some of the coordinates, with the others free. Π moves only the former. */
public final class Cylinder extends SimpleSet {
  private final SimpleSet base;
  private final int[] coordinates;
  private final int dimension;

  /** The base's coordinate k is coordinate {@code coordinates[k]} of the whole space. */
  public Cylinder(SimpleSet base, int[] coordinates, int dimension) {
    this.base = base;
    this.coordinates = coordinates.clone();
    this.dimension = dimension;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public void project(double[] x, double[] out) {
    double[] nearest = new double[coordinates.length];
    base.project(gather(x), nearest);
    System.arraycopy(x, 0, out, 0, dimension);
    scatter(nearest, out);
  }

  @Override
  public double[] residual(double[] x) {
    return scatter(base.residual(gather(x)), new double[dimension]);
  }

  @Override
  public void addCurvature(double[] x, double weight, Curvature sum) {
    var own = new Curvature(coordinates.length);
    base.addCurvature(gather(x), weight, own);
    sum.addOperator(v -> scatter(own.times(gather(v)), new double[dimension]));
  }

  /** Flat along its axis, so the curvature is the same everywhere only if the base is flat too. */
  @Override
  public OptionalDouble bend() {
    return base.bend().stream().filter(bend -> bend == 0).findFirst();
  }

  @Override
  public double magnitude() {
    return base.magnitude();
  }

  private double[] gather(double[] x) {
    return Arrays.stream(coordinates).mapToDouble(i -> x[i]).toArray();
  }

  private double[] scatter(double[] part, double[] whole) {
    for (int k = 0; k < coordinates.length; k++) {
      whole[coordinates[k]] = part[k];
    }
    return whole;
  }

  @Override
  protected String describe() {
    return "a cylinder over " + base.name();
  }
}
