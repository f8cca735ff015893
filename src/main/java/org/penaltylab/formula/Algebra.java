package org.penaltylab.formula;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.Expr.Part;

/**
 * Puts expressions together. Operands of the kind {@link Affine} are folded in doubles, so that
 * data cost no tree; all others stay as they were typed.
 */
public final class Algebra {
  private Algebra() {}

  public static Expr difference(Expr left, Expr right) {
    if (left instanceof Affine affine && right instanceof Affine number && number.isConstant()) {
      return affine.plus(-number.constant());
    }
    return sum(left.place(), List.of(new Part(false, left), new Part(true, right)));
  }

  public static Expr negated(Expr expr) {
    return sum(expr.place(), List.of(new Part(true, expr)));
  }

  public static Expr sum(Place place, List<Part> terms) {
    var affine = new Affine.Builder(terms.size());
    List<Part> others = new ArrayList<>();
    for (Part term : terms) {
      if (term.expr() instanceof Affine part) {
        affine.add(term.inverse() ? -1 : 1, part);
      } else {
        others.add(term);
      }
    }
    Affine folded = affine.build(place);
    if (others.isEmpty()) {
      return folded;
    }
    if (!folded.isConstant() || folded.constant() != 0) {
      others.add(new Part(false, folded));
    }
    boolean alone = others.size() == 1 && !others.get(0).inverse();
    return alone ? others.get(0).expr() : new Expr.Sum(place, others);
  }

  public static Expr times(double factor, Expr expr) {
    return expr instanceof Affine affine
        ? affine.scaled(factor, 1)
        : times(Affine.constant(expr.place(), factor), expr);
  }

  public static Expr times(Expr left, Expr right) {
    return product(left.place(), List.of(new Part(false, left), new Part(false, right)));
  }

  public static Expr product(Place place, List<Part> factors) {
    double above = 1;
    double below = 1;
    List<Part> others = new ArrayList<>(factors.size());
    for (Part factor : factors) {
      if (!(factor.expr() instanceof Affine number) || !number.isConstant()) {
        others.add(factor);
      } else if (!factor.inverse()) {
        above *= number.constant();
      } else if (number.constant() != 0) {
        below *= number.constant();
      } else {
        throw number.place().divisionByZero();
      }
    }
    if (others.isEmpty() || above == 0) {
      return Affine.constant(place, above / below);
    }
    boolean alone = others.size() == 1 && !others.get(0).inverse();
    if (alone && others.get(0).expr() instanceof Affine affine) {
      return affine.scaled(above, below);
    }
    joinFactors(others);
    if (above != below || others.get(0).inverse()) {
      others.add(0, new Part(false, Affine.constant(place, above / below)));
    }
    return others.size() == 1 ? others.get(0).expr() : new Expr.Product(place, others);
  }

  /** u·u and u·log u are convex, which their factors do not show; and the second is 0 at 0. */
  private static void joinFactors(List<Part> factors) {
    for (int k = 1; k < factors.size(); k++) {
      Part left = factors.get(k - 1);
      Part right = factors.get(k);
      Expr joined = left.inverse() || right.inverse() ? null : joined(left.expr(), right.expr());
      if (joined != null) {
        factors.set(k - 1, new Part(false, joined));
        factors.remove(k);
      }
    }
  }

  private static @Nullable Expr joined(Expr left, Expr right) {
    if (left instanceof Affine one && right instanceof Affine other) {
      double ratio = one.ratioTo(other);
      return Double.isFinite(ratio) ? times(ratio, squared(other)) : null;
    }
    if (right instanceof Expr.Call log
        && log.function() == Elementary.LOG
        && left.degree() == 1
        && log.argument().degree() == 1) {
      double ratio = Affine.of(left).ratioTo(Affine.of(log.argument()));
      Expr entropy = new Expr.Call(left.place(), Elementary.ENTROPY, log.argument());
      return Double.isFinite(ratio) ? times(ratio, entropy) : null;
    }
    return null;
  }

  public static Expr squared(Expr base) {
    return power(base.place(), base, Affine.constant(base.place(), 2));
  }

  public static Expr power(Place place, Expr base, Expr exponent) {
    if (isNumber(exponent) && Tape.constant(exponent) == 1) {
      return base;
    }
    return isNumber(base) && isNumber(exponent)
        ? number(place, new Monomial(Tape.constant(exponent)), Tape.constant(base))
        : new Expr.Power(place, base, exponent);
  }

  public static Expr call(Place place, Elementary function, Expr argument) {
    return isNumber(argument)
        ? number(place, function, Tape.constant(argument))
        : new Expr.Call(place, function, argument);
  }

  public static Expr extreme(Place place, boolean largest, List<Expr> operands) {
    return operands.size() == 1
        ? operands.get(0)
        : folded(new Expr.Extreme(place, largest, operands));
  }

  public static Expr angle(Place place, Expr y, Expr x) {
    return folded(new Expr.Angle(place, List.of(y, x)));
  }

  private static Expr folded(Expr expr) {
    return expr.children().stream().allMatch(Algebra::isNumber)
        ? number(expr.place(), Tape.constant(expr))
        : expr;
  }

  private static boolean isNumber(Expr expr) {
    return expr instanceof Affine && expr.isConstant();
  }

  private static Affine number(Place place, ScalarFunction function, double argument) {
    double value = function.value(argument);
    if (Double.isNaN(value) && Double.isFinite(argument)) {
      throw place.noValue(function, argument);
    }
    return number(place, value);
  }

  private static Affine number(Place place, double value) {
    if (!Double.isFinite(value)) {
      throw Double.isNaN(value) ? place.noValue() : place.outOfRange();
    }
    return Affine.constant(place, value);
  }
}
