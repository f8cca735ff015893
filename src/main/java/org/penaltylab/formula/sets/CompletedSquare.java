package org.penaltylab.formula.sets;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.sets.Piece.Band;
import org.penaltylab.formula.sets.Piece.Round;
import org.penaltylab.formula.sets.Polynomial.Pair;
import org.penaltylab.model.sets.Ball;

/** Completes the square in a polynomial u of degree 2, whose constant term it leaves aside. */
final class CompletedSquare {
  private static final BigDecimal ZERO = BigDecimal.ZERO;

  private final Polynomial u;
  private final Place place;

  /** The variables whose squares occur, in order. */
  private final int[] squared;

  CompletedSquare(Polynomial u, Place place) {
    this.u = u;
    this.place = place;
    squared =
        u.quadratic.keySet().stream()
            .filter(p -> p.i() == p.j())
            .mapToInt(Pair::i)
            .sorted()
            .toArray();
  }

  /** A slab if u is one square, and a ball if it is a sum of equal ones; unless it has a hole. */
  Optional<Piece> within(Span span) {
    if (Arrays.stream(squared).filter(u.linear::containsKey).count() < u.linear.size()
        || squared.length == 0) {
      return Optional.empty();
    }
    return squared.length > 1 && squared.length == u.quadratic.size() ? ball(span) : slab(span);
  }

  /** s(aᵀx + β)² − sβ², where the first entry of a is 1. */
  private Optional<Piece> slab(Span span) {
    int pivot = squared[0];
    BigDecimal scale = u.coefficient(pivot, pivot);
    BigDecimal twice = Decimals.product(Decimals.TWO, scale);
    BigDecimal shift = Decimals.quotient(u.coefficient(pivot), twice);
    NavigableMap<Integer, BigDecimal> normal = new TreeMap<>();
    for (int i : squared) {
      normal.put(i, Decimals.quotient(u.coefficient(pivot, i), i == pivot ? scale : twice));
    }
    boolean square = u.quadratic.size() == (long) squared.length * (squared.length + 1) / 2;
    for (Map.Entry<Pair, BigDecimal> term : u.quadratic.entrySet()) {
      Pair pair = term.getKey();
      BigDecimal product =
          Decimals.product(
              normal.getOrDefault(pair.i(), ZERO), normal.getOrDefault(pair.j(), ZERO));
      square &=
          Decimals.areClose(
              term.getValue(), Decimals.product(pair.i() == pair.j() ? scale : twice, product));
    }
    for (Map.Entry<Integer, BigDecimal> entry : normal.entrySet()) {
      square &=
          Decimals.areClose(
              u.coefficient(entry.getKey()),
              Decimals.product(u.coefficient(pivot), entry.getValue()));
    }
    if (!square) {
      return Optional.empty();
    }
    Span squares = span.over(scale).minus(Decimals.product(shift, shift).negate());
    Span roots = squares.nonNegative(place).map(end -> end.sqrt(Decimals.DIGITS));
    if (roots.isAboveZero()) {
      return Optional.empty();
    }
    return Optional.of(
        roots.hi() == null
            ? Band.EVERYWHERE
            : new Band(normal, roots.aroundZero(place).minus(shift)));
  }

  private Optional<Piece> ball(Span span) {
    BigDecimal scale = u.coefficient(squared[0], squared[0]);
    double[] centre = new double[squared.length];
    Span squares = span;
    for (int k = 0; k < squared.length; k++) {
      BigDecimal own = u.coefficient(squared[k], squared[k]);
      if (!Decimals.areClose(scale, own)) {
        return Optional.empty();
      }
      BigDecimal half = Decimals.quotient(u.coefficient(squared[k]), Decimals.TWO.negate());
      BigDecimal middle = Decimals.quotient(half, own);
      centre[k] = Decimals.toDouble(middle, place);
      squares = squares.minus(Decimals.product(half, middle).negate());
    }
    if (squares.over(scale).isAboveZero()) {
      return Optional.empty();
    }
    BigDecimal squaredRadius = squares.over(scale).aroundZero(place).hi();
    if (squaredRadius == null) {
      return Optional.of(Band.EVERYWHERE);
    }
    double radius = Decimals.toDouble(squaredRadius.sqrt(MathContext.DECIMAL128), place);
    return Optional.of(new Round(new Ball(centre, radius), squared));
  }
}
