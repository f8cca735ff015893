package org.penaltylab.work;

import org.jspecify.annotations.Nullable;

/** Checks of arguments; each throws {@link IllegalArgumentException} with the argument's name. */
public final class Require {
  /** The most variables that a problem may have. */
  public static final int MOST_VARIABLES = 50_000_000;

  private Require() {}

  public static <T> T present(@Nullable T value, String name) {
    if (value == null) {
      throw new IllegalArgumentException(name + " is null.");
    }
    return value;
  }

  public static double finite(double value, String name) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(name + " must be a finite number, but is " + value + ".");
    }
    return value;
  }

  public static double nonNegative(double value, String name) {
    if (finite(value, name) < 0) {
      throw new IllegalArgumentException(name + " must not be negative, but is " + value + ".");
    }
    return value;
  }

  public static double positive(double value, String name) {
    if (finite(value, name) <= 0) {
      throw new IllegalArgumentException(name + " must be positive, but is " + value + ".");
    }
    return value;
  }

  public static long atLeast(long least, long value, String name) {
    if (value < least) {
      throw new IllegalArgumentException(
          name + " must be at least " + least + ", but is " + value + ".");
    }
    return value;
  }

  public static int dimension(long value, String name) {
    if (atLeast(1, value, name) > MOST_VARIABLES) {
      throw new IllegalArgumentException(
          name + " is " + value + ", and the limit is " + MOST_VARIABLES + " variables.");
    }
    return (int) value;
  }

  public static double[] length(double[] values, int length, String name) {
    if (present(values, name).length != length) {
      throw new IllegalArgumentException(
          name + " has length " + values.length + ", but must have length " + length + ".");
    }
    return values;
  }

  /** A copy of a vector that has entries, all of them finite. */
  public static double[] vector(double[] values, String name) {
    dimension(present(values, name).length, "The length of " + name);
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        finite(values[i], name + "[" + i + "]");
      }
    }
    return values.clone();
  }

  /** A copy of a finite vector of the given length. */
  public static double[] vector(double[] values, int length, String name) {
    return vector(length(values, length, name), name);
  }

  /** The common length of a matrix's rows. */
  public static int rectangular(double[][] matrix, String name) {
    int columns = firstRowLength(matrix, name);
    for (int i = 1; i < matrix.length; i++) {
      row(matrix, i, columns, name);
    }
    return columns;
  }

  /** For a caller that goes on to check each {@link #row} as it reads it. */
  public static int firstRowLength(double[][] matrix, String name) {
    if (present(matrix, name).length == 0) {
      throw new IllegalArgumentException(name + " has no rows.");
    }
    return dimension(present(matrix[0], name + "[0]").length, "The row length of " + name);
  }

  public static double[] row(double[][] matrix, int i, int columns, String name) {
    double[] row = matrix[i];
    return row != null && row.length == columns
        ? row
        : length(matrix[i], columns, name + "[" + i + "]");
  }
}
