package org.penaltylab.formula;

import java.math.BigDecimal;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.penaltylab.formula.Piece.Band;
import org.penaltylab.formula.Piece.Round;
import org.penaltylab.formula.Polynomial.Rest;
import org.penaltylab.model.Box;
import org.penaltylab.model.L1Ball;

/**
 * Finds the set {x : u(x) ∈ span}. It multiplies u out, undoes a function around it, and completes
 * the square, so the arrangement of a constraint does not matter.
 */
final class Recognizer {
  private final Variables variables;

  /** The comparison, where the caret goes if no one term is at fault. */
  private final Place place;

  Recognizer(Variables variables, Place place) {
    this.variables = variables;
    this.place = place;
  }

  Piece where(Expr expr, Span span) {
    Polynomial u = Polynomial.of(expr, variables);
    Span rest = span.minus(u.constant);
    if (u.degree() == 0) {
      if (rest.isAboveZero() || rest.isBelowZero()) {
        throw place.emptySet();
      }
      return Band.EVERYWHERE;
    }
    if (u.degree() <= 2) {
      return u.degree() == 1 ? new Band(u.linear, rest) : new Quadric(u, place).within(rest);
    }
    Rest first = u.rests.get(0);
    if (!u.linear.isEmpty() || !u.quadratic.isEmpty()) {
      throw unknown(first.expr());
    }
    Span scaled = rest.over(first.weight());
    return u.rests.size() == 1 ? undo(first.expr(), scaled) : l1Ball(u.rests, scaled);
  }

  private static FormulaException unknown(Expr term) {
    return term.place().noProjection("this term makes it no half-space, hyperplane, slab or ball");
  }

  private Piece undo(Expr expr, Span span) {
    if (expr instanceof Expr.Power power && power.exponent().isConstant()) {
      return undoPower(power, Tape.constant(power.exponent()), span);
    }
    if (expr instanceof Expr.Extreme extreme) {
      return box(extreme, span);
    }
    Expr exponent = Expr.exponentOf(expr).orElse(null);
    if (exponent != null) {
      if (span.hi() != null && span.hi().signum() <= 0) {
        throw place.emptySet();
      }
      return where(
          exponent, through(Math::log, span.isAboveZero() ? span : new Span(null, span.hi())));
    }
    if (expr instanceof Expr.Call call) {
      Expr inner = call.argument();
      return switch (call.function()) {
        case SQRT ->
            where(
                inner,
                span.nonNegative(place)
                    .map(end -> Decimals.moderate(Decimals.product(end, end), place)));
        case ABS -> where(inner, span.aroundZero(place));
        case LOG -> where(inner, through(Math::exp, span).nonNegative(place));
        default -> throw unknown(expr);
      };
    }
    throw unknown(expr);
  }

  private Piece undoPower(Expr.Power power, double exponent, Span span) {
    if (exponent <= 0) {
      throw unknown(power);
    }
    DoubleUnaryOperator root =
        t -> exponent == 3 ? Math.cbrt(t) : Math.copySign(Math.pow(Math.abs(t), 1 / exponent), t);
    Expr base = power.base();
    if (exponent % 2 == 1) {
      return where(base, through(root, span));
    }
    Span roots = through(root, span.nonNegative(place));
    boolean signed =
        exponent % 2 == 0 && new ShapeRules(variables.dimension()).of(base).range().lo() < 0;
    return where(base, signed ? roots.aroundZero(place) : roots);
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
  private Piece l1Ball(List<Rest> terms, Span span) {
    NavigableMap<Integer, Double> centre = new TreeMap<>();
    BigDecimal scale = BigDecimal.ZERO;
    for (Rest term : terms) {
      if (!(term.expr() instanceof Expr.Call call) || call.function() != Elementary.ABS) {
        throw unknown(term.expr());
      }
      Polynomial inner = Polynomial.of(call.argument(), variables);
      if (inner.degree() != 1 || inner.linear.size() != 1) {
        throw unknown(call);
      }
      int i = inner.linear.firstKey();
      BigDecimal weight = Decimals.quotient(term.weight(), terms.get(0).weight());
      BigDecimal own = Decimals.product(weight, inner.coefficient(i).abs());
      scale = centre.isEmpty() ? own : scale;
      if (centre.containsKey(i) || !Decimals.areClose(scale, own)) {
        throw unknown(call);
      }
      BigDecimal middle = Decimals.quotient(inner.constant.negate(), inner.coefficient(i));
      centre.put(i, Decimals.toDouble(middle, place));
    }
    double radius = span.over(scale).aroundZero(place).upper(place);
    if (Double.isInfinite(radius)) {
      return Band.EVERYWHERE;
    }
    return new Round(
        new L1Ball(centre.values().stream().mapToDouble(c -> c).toArray(), radius),
        centre.keySet().stream().mapToInt(i -> i).toArray());
  }

  /** A maximum bounded above, or a minimum below, of terms in one variable each. */
  private Piece box(Expr.Extreme extreme, Span span) {
    if ((extreme.largest() ? span.lo() : span.hi()) != null) {
      throw unknown(extreme);
    }
    NavigableMap<Integer, Span> sides = new TreeMap<>();
    for (Expr child : extreme.children()) {
      if (!(where(child, span) instanceof Band band) || band.normal().size() > 1) {
        throw unknown(child);
      }
      band.normal().forEach((i, a) -> sides.merge(i, band.span().over(a), Span::meet));
    }
    if (sides.values().stream().anyMatch(Span::isEmpty)) {
      throw place.emptySet();
    }
    if (sides.isEmpty()) {
      return Band.EVERYWHERE;
    }
    return new Round(
        new Box(
            sides.values().stream().mapToDouble(side -> side.lower(place)).toArray(),
            sides.values().stream().mapToDouble(side -> side.upper(place)).toArray()),
        sides.keySet().stream().mapToInt(i -> i).toArray());
  }
}
