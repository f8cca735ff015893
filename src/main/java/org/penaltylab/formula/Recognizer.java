package org.penaltylab.formula;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.penaltylab.formula.Piece.Band;
import org.penaltylab.formula.Piece.Round;
import org.penaltylab.formula.Polynomial.Pair;
import org.penaltylab.formula.Polynomial.Rest;
import org.penaltylab.model.Ball;
import org.penaltylab.model.Box;
import org.penaltylab.model.L1Ball;

/**
 * Finds the set {x : u(x) ∈ span}. It multiplies u out, undoes a function around it, and completes
 * the square, so the arrangement of a constraint does not matter.
 */
final class Recognizer {
  private static final BigDecimal ZERO = BigDecimal.ZERO;

  private final Variables variables;

  /** The comparison, where the caret goes if no one term is at fault. */
  private final Place place;

  Recognizer(Variables variables, Place place) {
    this.variables = variables;
    this.place = place;
  }

  static FormulaException empty(Place place) {
    return place.error("No point satisfies this constraint.", "Check its signs and its bounds.");
  }

  private static FormulaException refusal(Place place, String what) {
    return place.error(
        "No cheap projection is known for this constraint: " + what + ".",
        Condition.FORMS_THAT_WORK);
  }

  Piece where(Expr expr, Span span) {
    Polynomial u = Polynomial.of(expr, variables);
    Span rest = span.minus(u.constant);
    if (u.degree() == 0) {
      if (rest.isAboveZero() || rest.isBelowZero()) {
        throw empty(place);
      }
      return Band.EVERYWHERE;
    }
    if (u.degree() <= 2) {
      return u.degree() == 1 ? new Band(u.linear, rest) : quadric(u, rest);
    }
    Rest first = u.rests.get(0);
    if (!u.linear.isEmpty() || !u.quadratic.isEmpty()) {
      throw unknown(first.expr());
    }
    Span scaled = rest.over(first.weight());
    return u.rests.size() == 1 ? undo(first.expr(), scaled) : l1Ball(u.rests, scaled);
  }

  private static FormulaException unknown(Expr term) {
    return refusal(term.place(), "this term makes it no half-space, hyperplane, slab or ball");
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
        throw empty(place);
      }
      return where(exponent, through(Math::log, span.isAboveZero() ? span : upTo(span)));
    }
    if (expr instanceof Expr.Call call) {
      Expr inner = call.argument();
      return switch (call.function()) {
        case SQRT ->
            where(
                inner,
                nonNegative(span).map(end -> Decimals.moderate(Decimals.product(end, end), place)));
        case ABS -> where(inner, aroundZero(span));
        case LOG -> where(inner, nonNegative(through(Math::exp, span)));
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
    Span roots = through(root, nonNegative(span));
    boolean signed =
        exponent % 2 == 0 && new Shapes(variables.dimension()).of(base).range().lo() < 0;
    return where(base, signed ? aroundZero(roots) : roots);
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

  private static Span upTo(Span span) {
    return new Span(null, span.hi());
  }

  private Span nonNegative(Span span) {
    if (span.isBelowZero()) {
      throw empty(place);
    }
    return span.meet(Span.NON_NEGATIVE);
  }

  /** The t with |t| in the span, if they form an interval. */
  private Span aroundZero(Span span) {
    if (span.isAboveZero()) {
      throw refusal(place, "it leaves out the inside of a ball or a slab, so it is not convex");
    }
    BigDecimal radius = nonNegative(span).hi();
    return radius == null ? Span.ALL : new Span(radius.negate(), radius);
  }

  /** For u without its constant: a slab if u is one square, a ball if it is a sum of equal ones. */
  private Piece quadric(Polynomial u, Span span) {
    int[] squared =
        u.quadratic.keySet().stream()
            .filter(p -> p.i() == p.j())
            .mapToInt(Pair::i)
            .sorted()
            .toArray();
    if (Arrays.stream(squared).filter(u.linear::containsKey).count() < u.linear.size()
        || squared.length == 0) {
      throw refusal(place, "it is quadratic, but no ball");
    }
    return squared.length > 1 && squared.length == u.quadratic.size()
        ? ball(u, squared, span)
        : slab(u, squared, span);
  }

  /** s(aᵀx + β)² − sβ², where the first entry of a is 1. */
  private Piece slab(Polynomial u, int[] squared, Span span) {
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
      throw refusal(place, "it is quadratic, but no ball");
    }
    Span squares = span.over(scale).minus(Decimals.product(shift, shift).negate());
    Span roots = nonNegative(squares).map(end -> end.sqrt(Decimals.DIGITS));
    return roots.hi() == null && !roots.isAboveZero()
        ? Band.EVERYWHERE
        : new Band(normal, aroundZero(roots).minus(shift));
  }

  private Piece ball(Polynomial u, int[] squared, Span span) {
    BigDecimal scale = u.coefficient(squared[0], squared[0]);
    double[] centre = new double[squared.length];
    Span squares = span;
    for (int k = 0; k < squared.length; k++) {
      BigDecimal own = u.coefficient(squared[k], squared[k]);
      if (!Decimals.areClose(scale, own)) {
        throw refusal(place, "its squares have different factors, so it is no ball");
      }
      BigDecimal half = Decimals.quotient(u.coefficient(squared[k]), Decimals.TWO.negate());
      BigDecimal middle = Decimals.quotient(half, own);
      centre[k] = Decimals.toDouble(middle, place);
      squares = squares.minus(Decimals.product(half, middle).negate());
    }
    BigDecimal squaredRadius = aroundZero(squares.over(scale)).hi();
    if (squaredRadius == null) {
      return Band.EVERYWHERE;
    }
    double radius = Decimals.toDouble(squaredRadius.sqrt(MathContext.DECIMAL128), place);
    return new Round(new Ball(centre, radius), squared);
  }

  /** Σ wᵢ|aᵢxᵢ + bᵢ| with all wᵢ|aᵢ| alike; the span is for the sum over its first weight. */
  private Piece l1Ball(List<Rest> terms, Span span) {
    NavigableMap<Integer, Double> centre = new TreeMap<>();
    BigDecimal scale = ZERO;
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
    double radius = aroundZero(span.over(scale)).upper(place);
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
      throw empty(place);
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
