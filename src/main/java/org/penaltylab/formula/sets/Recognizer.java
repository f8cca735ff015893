package org.penaltylab.formula.sets;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.penaltylab.formula.Elementary;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.FormulaException;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.ShapeRules;
import org.penaltylab.formula.Tape;
import org.penaltylab.formula.sets.Piece.Band;
import org.penaltylab.formula.sets.Piece.Round;
import org.penaltylab.formula.sets.Polynomial.Rest;
import org.penaltylab.model.sets.Box;
import org.penaltylab.model.sets.L1Ball;

/**
 * Finds the set {x : u(x) ∈ span}. It multiplies u out, undoes a function around it, and completes
 * the square, so the arrangement of a constraint does not matter. What has no closed form goes to
 * {@link CurvedSets}.
 */
final class Recognizer {
  private final ShapeRules rules;

  /** The comparison, where the caret goes if no one term is at fault. */
  private final Place place;

  Recognizer(int dimension, Place place) {
    this.rules = new ShapeRules(dimension);
    this.place = place;
  }

  Piece where(Expr expr, Span span) {
    if (!Polynomial.isAffordable(expr)) {
      return CurvedSets.of(expr, span.beyond(rules.range(expr)), place);
    }
    Polynomial u = Polynomial.of(expr);
    Span rest = span.minus(u.constant);
    if (u.degree() == 0) {
      if (rest.isAboveZero() || rest.isBelowZero()) {
        throw place.emptySet();
      }
      return Band.EVERYWHERE;
    }
    if (u.degree() == 1) {
      return new Band(u.linear, rest);
    }
    if (u.degree() == 2) {
      return new CompletedSquare(u, place)
          .within(rest)
          .orElseGet(() -> CurvedSets.quadric(u, binding(expr, span), place));
    }
    Optional<Piece> simple = Optional.empty();
    if (u.linear.isEmpty() && u.quadratic.isEmpty()) {
      Rest first = u.rests.get(0);
      Span scaled = rest.over(first.weight());
      simple = u.rests.size() == 1 ? undo(first.expr(), scaled) : l1Ball(u.rests, scaled);
    }
    return simple.orElseGet(() -> CurvedSets.of(expr, span, place));
  }

  /** Without an end that the form shows to be idle, such as the 0 under a sum of squares. */
  private Span binding(Expr expr, Span span) {
    boolean twoSided = span.lo() != null && span.hi() != null;
    return twoSided ? span.beyond(rules.of(expr).range()) : span;
  }

  private Optional<Piece> undo(Expr expr, Span span) {
    if (expr instanceof Expr.Power power && power.exponent().isConstant()) {
      double exponent = Tape.constant(power.exponent());
      return exponent > 0 ? undoPower(power, exponent, span) : Optional.empty();
    }
    if (expr instanceof Expr.Extreme extreme) {
      return extreme(extreme, span.beyond(rules.range(extreme)));
    }
    Expr exponent = Expr.exponentOf(expr).orElse(null);
    if (exponent != null) {
      if (span.hi() != null && span.hi().signum() <= 0) {
        throw place.emptySet();
      }
      Span positive = span.isAboveZero() ? span : new Span(null, span.hi());
      return Optional.of(where(exponent, through(Math::log, positive)));
    }
    if (!(expr instanceof Expr.Call call)) {
      return Optional.empty();
    }
    Expr inner = call.argument();
    return switch (call.function()) {
      case SQRT ->
          Optional.of(
              where(
                  inner,
                  span.nonNegative(place)
                      .map(end -> Decimals.moderate(Decimals.product(end, end), place))));
      case ABS -> Optional.of(magnitude(inner, span));
      case LOG -> Optional.of(where(inner, through(Math::exp, span).nonNegative(place)));
      default -> Optional.empty();
    };
  }

  /** {|u| ∈ span}. */
  private Piece magnitude(Expr u, Span span) {
    if (!span.isAboveZero()) {
      return where(u, span.aroundZero(place));
    }
    return anyOf(List.of(() -> where(u, span), () -> where(u, span.over(BigDecimal.ONE.negate()))));
  }

  /** The union of those that are not empty. */
  private Piece anyOf(List<Supplier<Piece>> options) {
    List<Piece> pieces = new ArrayList<>();
    for (Supplier<Piece> option : options) {
      try {
        pieces.add(option.get());
      } catch (FormulaException refusal) {
        if (!Objects.equals(refusal.getMessage(), place.emptySet().getMessage())) {
          throw refusal;
        }
      }
    }
    if (pieces.isEmpty()) {
      throw place.emptySet();
    }
    return pieces.size() == 1 ? pieces.get(0) : new Piece.Either(pieces);
  }

  private Optional<Piece> undoPower(Expr.Power power, double exponent, Span span) {
    DoubleUnaryOperator root =
        t -> exponent == 3 ? Math.cbrt(t) : Math.copySign(Math.pow(Math.abs(t), 1 / exponent), t);
    Expr base = power.base();
    if (exponent % 2 == 1) {
      return Optional.of(where(base, through(root, span)));
    }
    Span roots = through(root, span.nonNegative(place));
    boolean signed = exponent % 2 == 0 && rules.of(base).range().lo() < 0;
    if (signed && roots.isAboveZero()) {
      return Optional.empty();
    }
    return Optional.of(where(base, signed ? roots.aroundZero(place) : roots));
  }

  private Span through(DoubleUnaryOperator increasing, Span span) {
    return span.map(
        end -> {
          double argument = Decimals.toDouble(end, place);
          double value = increasing.applyAsDouble(argument);
          if (!Double.isFinite(value) || (argument == 0 && end.signum() != 0)) {
            throw place.outOfRange();
          }
          return BigDecimal.valueOf(value);
        });
  }

  /** Σ wᵢ|aᵢxᵢ + bᵢ| with all wᵢ|aᵢ| alike; the span is for the sum over its first weight. */
  private Optional<Piece> l1Ball(List<Rest> terms, Span span) {
    NavigableMap<Integer, Double> centre = new TreeMap<>();
    BigDecimal scale = BigDecimal.ZERO;
    for (Rest term : terms) {
      if (!(term.expr() instanceof Expr.Call call) || call.function() != Elementary.ABS) {
        return Optional.empty();
      }
      if (!Polynomial.isAffordable(call.argument())) {
        return Optional.empty();
      }
      Polynomial inner = Polynomial.of(call.argument());
      if (inner.degree() != 1 || inner.linear.size() != 1) {
        return Optional.empty();
      }
      int i = inner.linear.firstKey();
      BigDecimal weight = Decimals.quotient(term.weight(), terms.get(0).weight());
      BigDecimal own = Decimals.product(weight, inner.coefficient(i).abs());
      scale = centre.isEmpty() ? own : scale;
      if (centre.containsKey(i) || !Decimals.areClose(scale, own)) {
        return Optional.empty();
      }
      BigDecimal middle = Decimals.quotient(inner.constant.negate(), inner.coefficient(i));
      centre.put(i, Decimals.toDouble(middle, place));
    }
    if (span.over(scale).isAboveZero()) {
      return Optional.empty();
    }
    double radius = span.over(scale).aroundZero(place).upper(place);
    if (Double.isInfinite(radius)) {
      return Optional.of(Band.EVERYWHERE);
    }
    return Optional.of(
        new Round(
            new L1Ball(centre.values().stream().mapToDouble(c -> c).toArray(), radius),
            centre.keySet().stream().mapToInt(i -> i).toArray()));
  }

  /**
   * A maximum bounded below is a union. Bounded above, it may be a box. A minimum is its mirror.
   */
  private Optional<Piece> extreme(Expr.Extreme extreme, Span span) {
    if ((extreme.largest() ? span.lo() : span.hi()) == null) {
      return box(extreme, span);
    }
    if ((extreme.largest() ? span.hi() : span.lo()) != null) {
      return Optional.empty();
    }
    return Optional.of(
        anyOf(
            extreme.children().stream()
                .<Supplier<Piece>>map(child -> () -> where(child, span))
                .toList()));
  }

  private Optional<Piece> box(Expr.Extreme extreme, Span span) {
    NavigableMap<Integer, Span> sides = new TreeMap<>();
    List<Piece> binding = new ArrayList<>();
    for (Expr child : extreme.children()) {
      if (!binding.isEmpty() && !isBound(binding.get(0)) && !child.isConstant()) {
        return Optional.empty();
      }
      Piece piece = where(child, span);
      if (!piece.equals(Band.EVERYWHERE)) {
        binding.add(piece);
      }
      if (binding.size() > 1 && !isBound(piece)) {
        return Optional.empty();
      }
      if (piece instanceof Band band) {
        band.normal().forEach((i, a) -> sides.merge(i, band.span().over(a), Span::meet));
      }
    }
    if (binding.isEmpty() || !isBound(binding.get(0))) {
      return Optional.of(binding.isEmpty() ? Band.EVERYWHERE : binding.get(0));
    }
    if (sides.values().stream().anyMatch(Span::isEmpty)) {
      throw place.emptySet();
    }
    return Optional.of(
        new Round(
            new Box(
                sides.values().stream().mapToDouble(side -> side.lower(place)).toArray(),
                sides.values().stream().mapToDouble(side -> side.upper(place)).toArray()),
            sides.keySet().stream().mapToInt(i -> i).toArray()));
  }

  private static boolean isBound(Piece piece) {
    return piece instanceof Band band && band.normal().size() <= 1;
  }
}
