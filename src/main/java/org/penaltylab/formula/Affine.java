package org.penaltylab.formula;

import java.util.Arrays;
import java.util.List;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;

/**
 * aᵀx + b in doubles, with the nonzero entries of a in order; without any, it is a number. Rows of
 * data take this form, at twelve bytes an entry.
 */
public final class Affine implements Expr {
  private static final int[] NO_COORDINATES = {};
  private static final double[] NO_WEIGHTS = {};

  private final Place place;
  private final int[] coordinates;
  private final double[] weights;
  private final double constant;

  private Affine(Place place, int[] coordinates, double[] weights, double constant) {
    this.place = place;
    this.coordinates = coordinates;
    this.weights = weights;
    this.constant = constant;
  }

  public static Affine constant(Place place, double value) {
    return new Affine(place, NO_COORDINATES, NO_WEIGHTS, value);
  }

  public static Affine variable(Place place, int coordinate) {
    return new Affine(place, new int[] {coordinate}, new double[] {1}, 0);
  }

  /** An expression of degree 1 or 0, multiplied out. */
  public static Affine of(Expr expr) {
    if (expr instanceof Affine affine) {
      return affine;
    }
    var sum = new Builder(4);
    for (Summands.Term term : Summands.of(expr)) {
      Expr part = term.expr();
      sum.add(
          term.weight(),
          part instanceof Expr.Variable variable
              ? variable(part.place(), variable.coordinate())
              : part.isConstant()
                  ? constant(part.place(), Tape.constant(part))
                  : part instanceof Expr.Power first ? of(first.base()) : (Affine) part);
    }
    return sum.build(expr.place());
  }

  @Override
  public Place place() {
    return place;
  }

  @Override
  public List<Expr> children() {
    return List.of();
  }

  @Override
  public int degree() {
    return isConstant() ? 0 : 1;
  }

  @Override
  public boolean isConstant() {
    return coordinates.length == 0;
  }

  public int size() {
    return coordinates.length;
  }

  public int coordinate(int k) {
    return coordinates[k];
  }

  public double weight(int k) {
    return weights[k];
  }

  public double constant() {
    return constant;
  }

  /** ‖a‖. */
  public double steepness() {
    return Vectors.norm(weights);
  }

  public boolean isFinite() {
    return Double.isFinite(constant) && Vectors.isFinite(weights);
  }

  public double value(double[] x) {
    double sum = constant;
    for (int k = 0; k < coordinates.length; k++) {
      sum += weights[k] * x[coordinates[k]];
    }
    return sum;
  }

  void addGradient(double scale, double[] out) {
    for (int k = 0; k < coordinates.length; k++) {
      out[coordinates[k]] += scale * weights[k];
    }
  }

  /** Adds a as a whole row. */
  public void writeRow(RowsBuilder rows) {
    for (int k = 0; k < coordinates.length; k++) {
      rows.add(coordinates[k], weights[k]);
    }
    rows.endRow();
  }

  /** This times the one number, over the other. */
  Affine scaled(double factor, double divisor) {
    if (factor == 0) {
      return constant(place, 0);
    }
    double[] scaled = isConstant() ? weights : new double[weights.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = weights[k] * factor / divisor;
    }
    return new Affine(place, coordinates, scaled, constant * factor / divisor);
  }

  Affine plus(double number) {
    return new Affine(place, coordinates, weights, constant + number);
  }

  /** The same weights on the positions that its coordinates have in a sorted list. */
  Affine within(int[] support) {
    int[] positions = new int[coordinates.length];
    Arrays.setAll(positions, k -> Arrays.binarySearch(support, coordinates[k]));
    return new Affine(place, positions, weights, constant);
  }

  /** The r with this = r·other; NaN if there is none. */
  double ratioTo(Affine other) {
    if (isConstant() || !Arrays.equals(coordinates, other.coordinates)) {
      return Double.NaN;
    }
    double ratio = weights[0] / other.weights[0];
    for (int k = 1; k < weights.length; k++) {
      if (weights[k] != ratio * other.weights[k]) {
        return Double.NaN;
      }
    }
    return constant == ratio * other.constant ? ratio : Double.NaN;
  }

  @Override
  public String toString() {
    return Arrays.toString(weights) + "·x" + Arrays.toString(coordinates) + " + " + constant;
  }

  /** Adds up multiples of affine functions, in time linear in their entries. */
  public static final class Builder {
    private int[] coordinates;
    private double[] weights;
    private int size;
    private double constant;
    private boolean ascending = true;

    public Builder(int capacity) {
      coordinates = new int[capacity];
      weights = new double[capacity];
    }

    public void add(double scale, Affine term) {
      constant += ValueRange.product(scale, term.constant);
      for (int k = 0; k < term.size() && scale != 0; k++) {
        addEntry(term.coordinates[k], scale * term.weights[k]);
      }
    }

    public void addNumber(double number) {
      constant += number;
    }

    public void addEntry(int coordinate, double weight) {
      if (weight == 0) {
        return;
      }
      if (size == weights.length) {
        coordinates = Arrays.copyOf(coordinates, 2 * size + 2);
        weights = Arrays.copyOf(weights, coordinates.length);
      }
      ascending &= size == 0 || coordinates[size - 1] < coordinate;
      coordinates[size] = coordinate;
      weights[size++] = weight;
    }

    /** Leaves the builder spent. */
    public Affine build(Place place) {
      if (!ascending) {
        merge();
      }
      return size == weights.length
          ? new Affine(place, coordinates, weights, constant)
          : new Affine(
              place, Arrays.copyOf(coordinates, size), Arrays.copyOf(weights, size), constant);
    }

    private void merge() {
      long[] order = new long[size];
      Arrays.setAll(order, k -> (long) coordinates[k] << Integer.SIZE | k);
      Arrays.sort(order);
      double[] unsorted = weights.clone();
      size = 0;
      for (int k = 0; k < order.length; ) {
        int coordinate = (int) (order[k] >> Integer.SIZE);
        double sum = 0;
        while (k < order.length && order[k] >> Integer.SIZE == coordinate) {
          sum += unsorted[(int) order[k++]];
        }
        if (sum != 0) {
          coordinates[size] = coordinate;
          weights[size++] = sum;
        }
      }
    }
  }
}
