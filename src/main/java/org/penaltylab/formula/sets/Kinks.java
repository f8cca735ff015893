package org.penaltylab.formula.sets;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.formula.Affine;
import org.penaltylab.formula.Algebra;
import org.penaltylab.formula.Elementary;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.FormulaObjective;
import org.penaltylab.formula.Monomial;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.ScalarFunction;
import org.penaltylab.formula.ShapeRules;
import org.penaltylab.formula.Summands;
import org.penaltylab.formula.Summands.Term;
import org.penaltylab.formula.Support;
import org.penaltylab.formula.Tape;
import org.penaltylab.formula.ValueRange;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Epigraph;

/**
 * Writes a formula with convex kinks as a smooth one in more variables. Where the formula rises
 * with max(u, v), |u| or ‖u‖, a new variable t takes its place, with t ≥ u and t ≥ v, t ≥ ±u, or t
 * ≥ ‖u‖ (Grant and Boyd, Graph implementations for nonsmooth convex programs, 2008).
 */
final class Kinks {
  private static final Span NOT_POSITIVE = new Span(null, BigDecimal.ZERO);

  private final int dimension;
  private final ShapeRules rules;

  /** What each new variable stands for, in x and the new variables before it. */
  private final List<Expr> meanings = new ArrayList<>();

  /** Each is convex, and must not be positive. */
  private final List<Expr> excesses = new ArrayList<>();

  private boolean failed;

  private Kinks(int dimension) {
    this.dimension = dimension;
    this.rules = new ShapeRules(dimension);
  }

  /** Empty if there is no kink, or one that is not convex. */
  static Optional<Epigraph> epigraph(Expr expr, int dimension) {
    var kinks = new Kinks(dimension);
    Expr smooth = kinks.lifted(expr, 1);
    return kinks.failed || kinks.meanings.isEmpty() ? Optional.empty() : kinks.epigraph(smooth);
  }

  private Optional<Epigraph> epigraph(Expr smooth) {
    int all = dimension + meanings.size();
    var rows = new PackedRows(all);
    List<Constraints> sets = new ArrayList<>();
    for (Expr excess : excesses) {
      if (excess.degree() <= 1) {
        rows.add(Affine.of(excess), Double.NEGATIVE_INFINITY, 0);
      } else if (new ShapeRules(all).of(excess).isConvex() || isCone(excess)) {
        Place place = excess.place();
        sets.add(new Recognizer(all, place).where(excess, NOT_POSITIVE).toSet(all, place));
      } else {
        return Optional.empty();
      }
    }
    if (!rows.isEmpty()) {
      sets.add(0, rows.build());
    }
    List<Tape> tapes = meanings.stream().map(Tape::new).toList();
    return Optional.of(
        new Epigraph(
            new FormulaObjective(smooth, all),
            sets,
            x -> {
              double[] point = Arrays.copyOf(x, all);
              for (int k = 0; k < tapes.size(); k++) {
                point[dimension + k] = tapes.get(k).value(point);
              }
              return point;
            }));
  }

  private static boolean isCone(Expr excess) {
    var own = Support.of(excess);
    return Cones.of(own.local(), own.size(), excess.place()).isPresent();
  }

  /** Whether it has an abs, max, min or norm whose corner no power takes off. */
  static boolean isKinked(Expr expr, int dimension) {
    return new Kinks(dimension).isKinked(expr);
  }

  private boolean isKinked(Expr expr) {
    if (isRounded(expr) || expr.degree() <= 2) {
      return false;
    }
    return isCorner(expr) || isTip(expr) || expr.children().stream().anyMatch(this::isKinked);
  }

  /** The first abs, max or min whose corner no power takes off. */
  static Optional<Expr> firstCorner(Expr expr) {
    if (isRounded(expr) || expr.isConstant()) {
      return Optional.empty();
    }
    return isCorner(expr)
        ? Optional.of(expr)
        : expr.children().stream().flatMap(child -> firstCorner(child).stream()).findFirst();
  }

  private static boolean isRounded(Expr expr) {
    return expr instanceof Expr.Power power
        && power.exponent().isConstant()
        && Tape.constant(power.exponent()) > 1
        && ShapeRules.hasCornerOnlyAtZero(power.base());
  }

  private static boolean isCorner(Expr expr) {
    return expr instanceof Expr.Extreme
        || (expr instanceof Expr.Call call && call.function() == Elementary.ABS);
  }

  /** The root of a quadratic that may touch 0 from above. */
  private boolean isTip(Expr expr) {
    return Cones.radicand(expr)
        .filter(q -> q.degree() == 2 && rules.range(q).lo() <= 0)
        .filter(q -> rules.range(q).lo() == 0 || isCone(Algebra.difference(expr, free(expr))))
        .isPresent();
  }

  private Affine free(Expr near) {
    return Affine.variable(near.place(), dimension + meanings.size());
  }

  /** The expression without kinks. The formula rises with it if the sign is 1, and falls if −1. */
  private Expr lifted(Expr expr, double sign) {
    if (failed || !isKinked(expr)) {
      return expr;
    }
    Place place = expr.place();
    if (expr instanceof Expr.Sum || expr instanceof Expr.Product) {
      List<Term> terms = new ArrayList<>();
      for (Term term : Summands.of(expr)) {
        Expr part = term.expr();
        if (part instanceof Expr.Product && isKinked(part)) {
          return fail(expr);
        }
        if (term.weight() != 0) {
          terms.add(new Term(term.weight(), lifted(part, sign * Math.signum(term.weight()))));
        }
      }
      return Summands.sum(place, terms);
    }
    if (expr instanceof Expr.Extreme extreme) {
      return extreme.largest() == (sign > 0) ? bound(extreme, sign) : fail(expr);
    }
    if (expr instanceof Expr.Call call && call.function() == Elementary.ABS) {
      Expr u = call.argument();
      ValueRange range = rules.range(u);
      if (range.lo() >= 0 || range.hi() <= 0) {
        return lifted(range.lo() >= 0 ? u : Algebra.negated(u), sign);
      }
      return lifted(new Expr.Extreme(place, true, List.of(u, Algebra.negated(u))), sign);
    }
    Optional<Expr> radicand = Cones.radicand(expr);
    if (radicand.isPresent() && sign > 0 && (isTip(expr) || isSquares(radicand.get()))) {
      Expr norm = Algebra.call(place, Elementary.SQRT, lifted(radicand.get(), 1));
      return variable(norm, List.of(norm), 1);
    }
    return throughCurve(expr, sign);
  }

  private static boolean isSquares(Expr sum) {
    return Summands.of(sum).stream()
        .map(Term::expr)
        .allMatch(
            term ->
                term.isConstant()
                    || (term instanceof Expr.Power power
                        && power.exponent().isConstant()
                        && Tape.constant(power.exponent()) == 2));
  }

  private Expr bound(Expr.Extreme extreme, double sign) {
    Expr smooth = extreme.map(child -> lifted(child, sign));
    return variable(smooth, smooth.children(), sign);
  }

  private Expr variable(Expr meaning, List<Expr> bounds, double sign) {
    Affine t = free(meaning);
    meanings.add(meaning);
    bounds.forEach(
        u -> excesses.add(sign > 0 ? Algebra.difference(u, t) : Algebra.difference(t, u)));
    return t;
  }

  /** φ(u) for a kinked u. The new u may exceed the old, so φ has to be monotone that far. */
  private Expr throughCurve(Expr expr, double sign) {
    Optional<Expr> exponent = Expr.exponentOf(expr);
    ScalarFunction curve;
    if (exponent.isPresent()) {
      return Algebra.call(expr.place(), Elementary.EXP, lifted(exponent.get(), sign));
    } else if (expr instanceof Expr.Call call) {
      curve = call.function();
    } else if (expr instanceof Expr.Power power && power.exponent().isConstant()) {
      curve = new Monomial(Tape.constant(power.exponent()));
    } else {
      return fail(expr);
    }
    Expr u = expr.children().get(0);
    ValueRange range = rules.range(u);
    for (double direction : new double[] {1, -1}) {
      ValueRange reached =
          (sign * direction > 0
                  ? new ValueRange(range.lo(), ValueRange.INFINITY)
                  : new ValueRange(-ValueRange.INFINITY, range.hi()))
              .meet(curve.domain());
      ValueRange slopes = curve.enclose(curve::slope, reached);
      boolean holes = curve.domain().equals(ValueRange.ALL) && curve.hasPoleIn(reached);
      if (!holes && !isTip(expr) && (direction > 0 ? slopes.lo() >= 0 : slopes.hi() <= 0)) {
        return through(expr, curve, lifted(u, sign * direction), range);
      }
    }
    return fail(expr);
  }

  /** t³ is convex only where t ≥ 0, but |t|³ is everywhere, and is the same there. */
  private static Expr through(Expr expr, ScalarFunction curve, Expr u, ValueRange range) {
    boolean odd =
        curve instanceof Monomial power && power.exponent() > 1 && power.exponent() % 2 != 0;
    List<Expr> operands = new ArrayList<>(expr.children());
    operands.set(0, odd && range.lo() >= 0 ? Algebra.call(u.place(), Elementary.ABS, u) : u);
    return expr.with(operands);
  }

  private Expr fail(Expr expr) {
    failed = true;
    return expr;
  }
}
