package org.penaltylab.formula.arrays;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.penaltylab.formula.Affine;
import org.penaltylab.formula.Algebra;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.Expr.Part;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.Tape;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;

/**
 * A number, vector or matrix of expressions. Entries are made when they are asked for, so the rows
 * of A x are never all held.
 */
public abstract class Tensor {
  /**
   * In operations: an entry that has been multiplied out before, and all its copies in the next.
   */
  private static final int LONG_ENTRY = 1000;

  private static final int MOST_REPEATED = 20_000;

  private final Size size;

  private Tensor(Size size) {
    this.size = size;
  }

  public final Size size() {
    return size;
  }

  /** Entry k, counted along the rows from 0. */
  public abstract Expr at(int k);

  /** Whether it is held as numbers. */
  boolean isNumeric() {
    return false;
  }

  /** Entry k, which has to be constant. */
  double number(int k) {
    return Tape.constant(at(k));
  }

  /** The entries first, first + step, … */
  Tensor slice(int first, int step, Size part) {
    return of(part, k -> at(first + k * step));
  }

  /** The same entries, each made once. */
  Tensor stored() {
    return this;
  }

  /** The same entries, as they stand at another place in a formula. */
  Tensor placedAt(Place place) {
    return this;
  }

  static Tensor of(Expr scalar) {
    return new Stored(Size.SCALAR, new Expr[] {scalar});
  }

  static Tensor of(Size size, IntFunction<Expr> entries) {
    return size.isScalar() ? of(entries.apply(0)) : new Deferred(size, entries);
  }

  /** Keeps the array. */
  static Tensor of(Size size, double[] values, Place place) {
    return new Numeric(size, values, 0, 1, place);
  }

  static Tensor of(Size size, List<Expr> entries) {
    Tensor all = new Stored(size, entries.toArray(Expr[]::new));
    boolean numbers =
        entries.stream().allMatch(entry -> entry instanceof Affine && entry.isConstant());
    return numbers ? all.evaluated(entries.get(0).place()) : all;
  }

  /** As numbers, which all its entries have to be. */
  final Tensor evaluated(Place place) {
    if (isNumeric()) {
      return this;
    }
    double[] values = Memory.newDoubles(size.count(), "A matrix of this size");
    for (int k = 0; k < values.length; k++) {
      Interrupts.check();
      values[k] = number(k);
    }
    return of(size, values, place);
  }

  /** Entry k of a larger value, where a number stands for every entry. */
  public final Expr spread(int k) {
    return at(size.isScalar() ? 0 : k);
  }

  final boolean isConstant() {
    return isNumeric() || (size.isScalar() && at(0).isConstant());
  }

  final List<Expr> entries() {
    Memory.require(Deferred.BYTES_PER_ENTRY * size.count(), "A formula of this many terms");
    List<Expr> entries = new ArrayList<>(size.count());
    for (int k = 0; k < size.count(); k++) {
      Interrupts.check();
      entries.add(at(k));
    }
    return entries;
  }

  final Tensor row(int i) {
    return slice(i * size.columns(), 1, Size.vector(size.columns()));
  }

  final Tensor column(int j) {
    return slice(j, size.columns(), Size.vector(size.rows()));
  }

  final Tensor transposed(Place place) {
    if (!size.isMatrix()) {
      return slice(0, 1, size.transposed());
    }
    IntFunction<Expr> entries = k -> at(k % size.rows() * size.columns() + k / size.rows());
    Tensor flipped = of(size.transposed(), entries);
    return isNumeric() ? flipped.evaluated(place) : flipped;
  }

  final Tensor map(Place place, UnaryOperator<Expr> function) {
    Tensor mapped = of(size, k -> function.apply(at(k)));
    return isNumeric() && !size.isScalar() ? mapped.evaluated(place) : mapped;
  }

  final Tensor zip(Tensor other, Place place, BinaryOperator<Expr> function) {
    Size common = common(List.of(this, other), place);
    Tensor zipped = of(common, k -> function.apply(spread(k), other.spread(k)));
    return isConstant() && other.isConstant() && !common.isScalar()
        ? zipped.evaluated(place)
        : zipped;
  }

  /** The size that they share. */
  public static Size common(List<Tensor> operands, Place place) {
    Size size = Size.SCALAR;
    for (Tensor operand : operands) {
      Size both = size.with(operand.size);
      if (both == null) {
        throw place.error(
            "The sizes do not fit: %s meets %s.".formatted(size, operand.size),
            "Check the data, and the transposes.");
      }
      size = both;
    }
    return size;
  }

  /** The product of matrices. */
  final Tensor times(Tensor other, Place place) {
    Size left = size.before(other.size);
    Size right = other.size.after(left);
    if (left.columns() != right.rows()) {
      throw place.error(
          "The sizes do not fit: %s cannot multiply %s.".formatted(size, other.size),
          "Check the data, and the transposes.");
    }
    Tensor first = right.columns() > 1 ? stored() : this;
    Tensor second = left.rows() > 1 ? other.stored() : other;
    int inner = left.columns();
    int width = right.columns();
    Size product = Size.of(left.rows(), width, place);
    if (!product.isScalar()) {
      first.requireShortEntries(inner, place);
      second.requireShortEntries(inner, place);
    }
    Tensor result =
        of(product, k -> dot(first, k / width * inner, second, k % width, width, inner, place));
    return isNumeric() && other.isNumeric() ? result.evaluated(place) : result;
  }

  /** Each product of matrices repeats the entries of the last, so a chain grows exponentially. */
  private void requireShortEntries(int repeats, Place place) {
    long[] parts = {0};
    if (this instanceof Stored) {
      IntStream.range(0, size.count()).forEach(k -> at(k).walk(part -> parts[0]++));
    }
    double each = (double) parts[0] / size.count();
    if (each > LONG_ENTRY && each * repeats > MOST_REPEATED) {
      throw place.error(
          "This product of matrices is too long when it is multiplied out.",
          "Give a part of it a variable and a constraint of its own.");
    }
  }

  private static Expr dot(
      Tensor a, int row, Tensor b, int column, int step, int length, Place place) {
    if (a.isNumeric() && b.isNumeric()) {
      double sum = 0;
      for (int k = 0; k < length; k++) {
        sum += a.number(row + k) * b.number(column + k * step);
      }
      return Affine.constant(place, sum);
    }
    var affine = new Affine.Builder(Math.min(length, 256));
    List<Part> others = new ArrayList<>();
    for (int k = 0; k < length; k++) {
      int i = row + k;
      int j = column + k * step;
      double weight = a.isNumeric() ? a.number(i) : b.isNumeric() ? b.number(j) : 1;
      if (weight != 0) {
        Expr term =
            a.isNumeric() ? b.at(j) : b.isNumeric() ? a.at(i) : Algebra.times(a.at(i), b.at(j));
        if (term instanceof Affine linear) {
          affine.add(weight, linear);
        } else {
          others.add(new Part(false, Algebra.times(weight, term)));
        }
      }
    }
    if (others.isEmpty()) {
      return affine.build(place);
    }
    others.add(new Part(false, affine.build(place)));
    return Algebra.sum(place, others);
  }

  private static final class Deferred extends Tensor {
    /** About what a short term takes, with its steps on a tape. */
    static final double BYTES_PER_ENTRY = 300;

    private final IntFunction<Expr> entries;

    Deferred(Size size, IntFunction<Expr> entries) {
      super(size);
      this.entries = entries;
    }

    @Override
    public Expr at(int k) {
      return entries.apply(k);
    }

    @Override
    Tensor stored() {
      return new Stored(size(), entries().toArray(Expr[]::new));
    }
  }

  private static final class Stored extends Tensor {
    private final Expr[] entries;

    Stored(Size size, Expr[] entries) {
      super(size);
      this.entries = entries;
    }

    @Override
    public Expr at(int k) {
      return entries[k];
    }
  }

  private static final class Numeric extends Tensor {
    private final double[] values;
    private final int first;
    private final int step;
    private final Place place;

    Numeric(Size size, double[] values, int first, int step, Place place) {
      super(size);
      this.values = values;
      this.first = first;
      this.step = step;
      this.place = place;
    }

    @Override
    public Expr at(int k) {
      return Affine.constant(place, number(k));
    }

    @Override
    boolean isNumeric() {
      return true;
    }

    @Override
    double number(int k) {
      return values[first + k * step];
    }

    @Override
    Tensor slice(int from, int stride, Size part) {
      return new Numeric(part, values, first + from * step, stride * step, place);
    }

    @Override
    Tensor placedAt(Place other) {
      return new Numeric(size(), values, first, step, other);
    }
  }
}
