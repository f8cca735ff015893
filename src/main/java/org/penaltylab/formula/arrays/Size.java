package org.penaltylab.formula.arrays;

import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.work.Numbers;

/**
 * The shape of a value. A vector is a column, but fits a row of its length where one is needed. See
 * {@link Guess#ROW_AS_COLUMN}.
 */
public record Size(int rows, int columns) {
  static final Size SCALAR = new Size(1, 1);

  /** The most entries of a value, and the most steps of a formula's loops. */
  static final int MOST_ENTRIES = 100_000_000;

  static Size of(long rows, long columns, Place place) {
    if (rows < 1 || columns < 1 || (double) rows * columns > MOST_ENTRIES) {
      throw place.error(
          "A vector or matrix has from 1 to %s entries.".formatted(Numbers.count(MOST_ENTRIES)),
          "Check its size.");
    }
    return new Size((int) rows, (int) columns);
  }

  static Size vector(int length) {
    return new Size(length, 1);
  }

  public int count() {
    return rows * columns;
  }

  public boolean isScalar() {
    return rows == 1 && columns == 1;
  }

  public boolean isMatrix() {
    return rows > 1 && columns > 1;
  }

  Size transposed() {
    return new Size(columns, rows);
  }

  /** The size of their sum, in which a number stands for every entry; null if they do not fit. */
  @Nullable Size with(Size other) {
    if (isScalar() || other.isScalar()) {
      return isScalar() ? other : this;
    }
    return equals(other) || (!isMatrix() && equals(other.transposed())) ? this : null;
  }

  /** This as the left factor of the other: a column before a vector or a matrix is a row. */
  Size before(Size right) {
    return columns == 1 && right.rows > 1 ? transposed() : this;
  }

  /** This as the right factor of the other: a row after a row or a matrix is a column. */
  Size after(Size left) {
    return rows == 1 && left.columns > 1 ? transposed() : this;
  }

  @Override
  public String toString() {
    if (isMatrix()) {
      return "a %s × %s matrix".formatted(Numbers.count(rows), Numbers.count(columns));
    }
    return isScalar() ? "one number" : "a vector of " + Numbers.count(count());
  }
}
