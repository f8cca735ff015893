package org.penaltylab.formula.sets;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.penaltylab.formula.Affine;
import org.penaltylab.formula.Algebra;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.FormulaObjective;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.Shape;
import org.penaltylab.formula.ShapeRules;
import org.penaltylab.formula.Support;
import org.penaltylab.formula.grammar.ConstraintParser;
import org.penaltylab.formula.sets.Piece.Band;
import org.penaltylab.formula.sets.Piece.Round;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Quadratic;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.curved.QuadricSet;
import org.penaltylab.model.curved.SmoothSet;

/**
 * Makes {x : g(x) ∈ span} a quadric, a cone, a convex set with kinks or a smooth set, in only the
 * coordinates that g uses. It is convex exactly where the form of g proves it.
 */
final class CurvedSets {
  /** A quadric of a more extreme size is rescaled, since its entries may be no doubles. */
  private static final int LARGEST_ORDER = 100;

  private CurvedSets() {}

  static Piece of(Expr expr, Span span, Place place) {
    var own = Support.of(expr);
    if (expr.degree() <= 2) {
      return new Round(quadric(own, span, place), own.coordinates());
    }
    Shape shape = new ShapeRules(own.size()).of(own.local());
    if (span.lower(place) > shape.range().hi() || span.upper(place) < shape.range().lo()) {
      throw place.emptySet();
    }
    Span ends = span.beyond(shape.range());
    if (ends.equals(Span.ALL) && shape.domain() == Shape.Domain.EVERYWHERE) {
      return Band.EVERYWHERE;
    }
    return new Round(
        set(own, shape, ends.equals(Span.ALL) ? span : ends, place), own.coordinates());
  }

  private static SimpleSet set(Support own, Shape shape, Span span, Place place) {
    Expr g = own.local();
    double lo = span.lower(place);
    double hi = span.upper(place);
    boolean above = span.lo() == null && span.hi() != null;
    boolean below = span.hi() == null && span.lo() != null;
    if (above || below) {
      Expr excess =
          above
              ? Algebra.difference(g, Affine.constant(place, hi))
              : Algebra.difference(Affine.constant(place, lo), g);
      Optional<SimpleSet> cone = Cones.of(excess, own.size(), place);
      if (cone.isPresent()) {
        return cone.get();
      }
      Shape signed = above ? shape : shape.negated();
      if (signed.isConvex() && !shape.differentiable() && Kinks.isKinked(g, own.size())) {
        return KinkedSet.of(excess, own.size()).orElseThrow(place::emptySet);
      }
      // The outside of a convex set is never nearest at a corner.
      if (signed.isConvex() || signed.negated().isConvex()) {
        return new SmoothSet(new FormulaObjective(g, own.size()), lo, hi, signed.isConvex());
      }
    }
    Optional<Expr> corner = shape.differentiable() ? Optional.empty() : Kinks.firstCorner(g);
    if (corner.isPresent()) {
      throw corner
          .get()
          .place()
          .error(
              "No projection is known for this constraint: it has this kink, and is not convex by its form.",
              "Split it into its cases. " + ConstraintParser.FORMS_THAT_WORK);
    }
    return new SmoothSet(new FormulaObjective(g, own.size()), lo, hi, false);
  }

  /** In doubles, for one that is too large for decimals. */
  private static SimpleSet quadric(Support own, Span span, Place place) {
    var g = new FormulaObjective(own.local(), own.size());
    double[] origin = new double[own.size()];
    Rows matrix = g.hessianMatrix(origin).orElseThrow(place::outOfRange);
    double[] slope = g.gradient(origin);
    if (!Vectors.isFinite(slope) || !Double.isFinite(g.value(origin))) {
      throw place.outOfRange();
    }
    return QuadricSet.of(
            new Quadratic(matrix, slope, g.value(origin)), span.lower(place), span.upper(place))
        .orElseThrow(place::emptySet);
  }

  static Piece quadric(Polynomial u, Span span, Place place) {
    if (span.equals(Span.ALL)) {
      return Band.EVERYWHERE;
    }
    int[] used =
        IntStream.concat(
                u.linear.keySet().stream().mapToInt(i -> i),
                u.quadratic.keySet().stream()
                    .flatMapToInt(pair -> IntStream.of(pair.i(), pair.j())))
            .distinct()
            .sorted()
            .toArray();
    int order = u.quadratic.values().stream().mapToInt(Decimals::order).max().orElse(0);
    int shift = Math.abs(order) > LARGEST_ORDER ? -order : 0;
    double[] origin = centre(u, used, span, place);
    BigDecimal value = u.constant;
    double[] slope = new double[used.length];
    for (int k = 0; k < used.length; k++) {
      BigDecimal at = new BigDecimal(origin[k]);
      BigDecimal half = Decimals.product(u.coefficient(used[k], used[k]), at);
      BigDecimal mean = Decimals.sum(half, u.coefficient(used[k]));
      value = Decimals.sum(value, Decimals.product(mean, at));
      slope[k] = Decimals.toDouble(Decimals.sum(mean, half).scaleByPowerOfTen(shift), place);
    }
    Span ends = span.minus(value).map(end -> end.scaleByPowerOfTen(shift));
    var g = new Quadratic(matrix(u, used, shift, place), slope, 0);
    return new Round(
        QuadricSet.of(g, origin, ends.lower(place), ends.upper(place)).orElseThrow(place::emptySet),
        used);
  }

  /** The centre of a sum of squares, if the set is nearer to it than to 0; else 0. */
  private static double[] centre(Polynomial u, int[] used, Span span, Place place) {
    double[] centre = new double[used.length];
    if (u.quadratic.keySet().stream().anyMatch(pair -> pair.i() != pair.j())) {
      return centre;
    }
    Span atZero = span.minus(u.constant);
    Span atCentre = atZero;
    BigDecimal[] middles = new BigDecimal[used.length];
    for (int k = 0; k < used.length; k++) {
      BigDecimal square = u.coefficient(used[k], used[k]);
      BigDecimal half = Decimals.quotient(u.coefficient(used[k]), Decimals.TWO.negate());
      middles[k] = square.signum() == 0 ? square : Decimals.quotient(half, square);
      atCentre = atCentre.minus(Decimals.product(half, middles[k]).negate());
    }
    if (atCentre.gap().compareTo(atZero.gap()) < 0) {
      Arrays.setAll(centre, k -> Decimals.toDouble(middles[k], place));
    }
    return centre;
  }

  private static Rows matrix(Polynomial u, int[] used, int shift, Place place) {
    List<NavigableMap<Integer, Double>> rows = new ArrayList<>();
    IntStream.range(0, used.length).forEach(k -> rows.add(new TreeMap<>()));
    u.quadratic.forEach(
        (pair, a) -> {
          int i = Arrays.binarySearch(used, pair.i());
          int j = Arrays.binarySearch(used, pair.j());
          BigDecimal entry = i == j ? a.add(a) : a;
          rows.get(i).put(j, Decimals.toDouble(entry.scaleByPowerOfTen(shift), place));
          rows.get(j).put(i, Decimals.toDouble(entry.scaleByPowerOfTen(shift), place));
        });
    var builder = new RowsBuilder();
    for (NavigableMap<Integer, Double> row : rows) {
      row.forEach(builder::add);
      builder.endRow();
    }
    return builder.build(used.length);
  }
}
