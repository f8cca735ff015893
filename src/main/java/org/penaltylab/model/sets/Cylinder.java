package org.penaltylab.model.sets;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SimpleSet;

/** A set in some of the coordinates, with the others free. Π moves only the former. */
public final class Cylinder extends SimpleSet {
  /** Up to this many coordinates a Hessian is written out, which keeps Newton's system sparse. */
  private static final int SMALL_BLOCK = 32;

  private final SimpleSet base;
  private final int[] coordinates;
  private final int dimension;

  /** The base's coordinate k is coordinate {@code coordinates[k]} of the whole space. */
  public Cylinder(SimpleSet base, int[] coordinates, int dimension) {
    this.base = base;
    this.coordinates = coordinates.clone();
    this.dimension = dimension;
  }

  public SimpleSet base() {
    return base;
  }

  public int[] coordinates() {
    return coordinates.clone();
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
    addLifted(own, sum);
  }

  private Curvature addLifted(Curvature own, Curvature sum) {
    int size = coordinates.length;
    boolean ascending = IntStream.range(1, size).allMatch(k -> coordinates[k - 1] < coordinates[k]);
    if (size > SMALL_BLOCK || !ascending) {
      sum.addOperator(v -> scatter(own.times(gather(v)), new double[dimension]));
      return sum;
    }
    double[][] block = new double[size][];
    for (int k = 0; k < size; k++) {
      double[] unit = new double[size];
      unit[k] = 1;
      block[k] = own.times(unit);
    }
    var rows = new RowsBuilder();
    for (int i = 0, k = 0; i < dimension; i++) {
      if (k < size && coordinates[k] == i) {
        for (int l = 0; l < size; l++) {
          rows.add(coordinates[l], (block[k][l] + block[l][k]) / 2);
        }
        k++;
      }
      rows.endRow();
    }
    sum.addMatrix(rows.build(dimension));
    return sum;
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

  @Override
  public boolean isConvex() {
    return base.isConvex();
  }

  @Override
  public boolean hasExactProjection() {
    return base.hasExactProjection();
  }

  @Override
  public boolean runsUserCode() {
    return base.runsUserCode();
  }

  @Override
  public double cost() {
    return base.cost() + dimension;
  }

  @Override
  public Optional<ConstraintFunction> ownFunction() {
    return base.ownFunction().map(this::lifted);
  }

  @Override
  protected Optional<ConstraintFunction> defaultFunction(long j) {
    return base.function(0).map(this::lifted);
  }

  private ConstraintFunction lifted(ConstraintFunction function) {
    return new ConstraintFunction(new Lifted(function.g()), function.lo(), function.hi());
  }

  private double[] gather(double[] x) {
    double[] part = new double[coordinates.length];
    for (int k = 0; k < part.length; k++) {
      part[k] = x[coordinates[k]];
    }
    return part;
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

  /** A function of the base's coordinates as one of all. */
  private final class Lifted extends Objective {
    private final Objective g;

    Lifted(Objective g) {
      this.g = g;
    }

    @Override
    public int dimension() {
      return dimension;
    }

    @Override
    protected String describe() {
      return g.name();
    }

    @Override
    public double value(double[] x) {
      return g.value(gather(x));
    }

    @Override
    public void gradient(double[] x, double[] out) {
      Arrays.fill(out, 0);
      scatter(g.gradient(gather(x)), out);
    }

    @Override
    public double gradientError(double[] x) {
      return g.gradientError(gather(x));
    }

    @Override
    public Optional<Curvature> hessian(double[] x) {
      return g.hessian(gather(x)).map(own -> addLifted(own, new Curvature(dimension)));
    }

    @Override
    public boolean hasPreciseGradient() {
      return g.hasPreciseGradient();
    }

    @Override
    public double preciseValue(double[] x) {
      return g.preciseValue(gather(x));
    }

    @Override
    public double[] preciseGradient(double[] x) {
      return scatter(g.preciseGradient(gather(x)), new double[dimension]);
    }

    @Override
    public boolean isQuadratic() {
      return g.isQuadratic();
    }

    @Override
    public boolean isDifferentiable() {
      return g.isDifferentiable();
    }

    @Override
    public Convexity convexity() {
      return g.convexity();
    }

    @Override
    public Optional<IntervalFunction> overIntervals() {
      return g.overIntervals()
          .map(
              own ->
                  new IntervalFunction() {
                    @Override
                    public <T extends Enclosure<T>> T over(List<T> x) {
                      return own.over(Arrays.stream(coordinates).mapToObj(x::get).toList());
                    }
                  });
    }
  }
}
