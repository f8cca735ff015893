package org.penaltylab.formula.sets;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.penaltylab.formula.Affine;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.Expr.Part;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.Support;
import org.penaltylab.formula.Tape;
import org.penaltylab.work.Interrupts;

/** An expression multiplied out as far as degree 2, plus multiples of what cannot be. */
final class Polynomial {
  /** The most products of variables that are worth making in decimals. */
  private static final int MOST_PRODUCTS = 200_000;

  private static final int LARGEST_EXACT_POWER = 1000;

  /** xᵢxⱼ with i ≤ j. */
  record Pair(int i, int j) {}

  /** A multiple of an expression that is no polynomial of degree 2. */
  record Rest(BigDecimal weight, Expr expr) {}

  BigDecimal constant = BigDecimal.ZERO;
  final NavigableMap<Integer, BigDecimal> linear = new TreeMap<>();
  final Map<Pair, BigDecimal> quadratic = new HashMap<>();
  final List<Rest> rests = new ArrayList<>();

  private Polynomial() {}

  /** Whether multiplying it out takes few enough products. */
  static boolean isAffordable(Expr expr) {
    return products(expr) <= MOST_PRODUCTS;
  }

  private static double products(Expr expr) {
    if (!(expr instanceof Expr.Sum || expr instanceof Expr.Product || expr instanceof Expr.Power)) {
      return 0;
    }
    double below = 0;
    double own = 1;
    int varying = 0;
    for (Expr child : expr.children()) {
      below += products(child);
      if (!(expr instanceof Expr.Sum) && !child.isConstant() && varying++ < 2) {
        own *= Support.of(child).size();
      }
    }
    return below + (expr instanceof Expr.Power ? own * own : varying > 1 ? own : 0);
  }

  static Polynomial of(Expr expr) {
    Interrupts.check();
    Polynomial result = expand(expr);
    result.requireModerate(expr.place());
    return result;
  }

  private static Polynomial expand(Expr expr) {
    var result = new Polynomial();
    if (expr instanceof Expr.Constant number) {
      result.constant = number.exact();
    } else if (expr instanceof Expr.Variable variable) {
      result.linear.put(variable.coordinate(), BigDecimal.ONE);
    } else if (expr instanceof Affine affine) {
      result.constant = Decimals.of(affine.constant(), expr.place());
      for (int k = 0; k < affine.size(); k++) {
        add(result.linear, affine.coordinate(k), Decimals.of(affine.weight(k), expr.place()));
      }
    } else if (expr instanceof Expr.Sum sum) {
      for (Part term : sum.terms()) {
        result.add(BigDecimal.valueOf(term.inverse() ? -1 : 1), of(term.expr()));
      }
    } else if (expr instanceof Expr.Product product) {
      return product(product);
    } else if (expr instanceof Expr.Power power && power.exponent().isConstant()) {
      return power(power);
    } else {
      return whole(expr);
    }
    return result;
  }

  private static Polynomial constant(BigDecimal value) {
    var result = new Polynomial();
    result.constant = value;
    return result;
  }

  /** An expression that is not taken apart. */
  private static Polynomial whole(Expr expr) {
    if (expr.isConstant()) {
      return constant(BigDecimal.valueOf(Tape.constant(expr)));
    }
    var result = new Polynomial();
    result.rests.add(new Rest(BigDecimal.ONE, expr));
    return result;
  }

  private static Polynomial product(Expr.Product product) {
    // The numbers are multiplied apart, so that a long sum is scaled only once.
    BigDecimal scale = BigDecimal.ONE;
    Polynomial result = constant(BigDecimal.ONE);
    for (Part part : product.factors()) {
      Polynomial factor = of(part.expr());
      if (factor.degree() > 0) {
        if (part.inverse() || !result.canMultiply(factor)) {
          return whole(product);
        }
        result = result.times(factor);
      } else if (!part.inverse()) {
        scale = Decimals.product(scale, factor.constant);
      } else if (factor.constant.signum() != 0) {
        scale = Decimals.quotient(scale, factor.constant);
      } else {
        throw part.expr().place().divisionByZero();
      }
      Decimals.moderate(scale, product.place());
    }
    return result.times(constant(scale));
  }

  private static Polynomial power(Expr.Power power) {
    double exponent = Tape.constant(power.exponent());
    Polynomial base = of(power.base());
    if (exponent == 1) {
      return base;
    }
    if (exponent == 2 && base.canMultiply(base)) {
      return base.times(base);
    }
    boolean exact = exponent == Math.rint(exponent) && Math.abs(exponent) <= LARGEST_EXACT_POWER;
    return exact && base.degree() == 0 && base.constant.signum() != 0
        ? constant(base.constant.pow((int) exponent, Decimals.DIGITS))
        : whole(power);
  }

  int degree() {
    if (!rests.isEmpty()) {
      return Expr.BEYOND_QUADRATIC;
    }
    return !quadratic.isEmpty() ? 2 : linear.isEmpty() ? 0 : 1;
  }

  BigDecimal coefficient(int i) {
    return linear.getOrDefault(i, BigDecimal.ZERO);
  }

  BigDecimal coefficient(int i, int j) {
    return quadratic.getOrDefault(new Pair(Math.min(i, j), Math.max(i, j)), BigDecimal.ZERO);
  }

  private boolean canMultiply(Polynomial other) {
    return degree() == 0 || other.degree() == 0 || degree() + other.degree() == 2;
  }

  private Polynomial times(Polynomial other) {
    var result = new Polynomial();
    result.add(constant, other);
    result.add(other.constant, this);
    result.constant = Decimals.product(constant, other.constant);
    linear.forEach(
        (i, a) ->
            other.linear.forEach(
                (j, b) ->
                    add(
                        result.quadratic,
                        new Pair(Math.min(i, j), Math.max(i, j)),
                        Decimals.product(a, b))));
    return result;
  }

  private void add(BigDecimal weight, Polynomial other) {
    constant = Decimals.sum(constant, Decimals.product(weight, other.constant));
    if (weight.signum() != 0) {
      other.linear.forEach((i, a) -> add(linear, i, Decimals.product(weight, a)));
      other.quadratic.forEach((pair, a) -> add(quadratic, pair, Decimals.product(weight, a)));
      other.rests.forEach(r -> rests.add(new Rest(Decimals.product(weight, r.weight), r.expr)));
    }
  }

  private static <K> void add(Map<K, BigDecimal> terms, K key, BigDecimal amount) {
    BigDecimal sum = Decimals.sum(terms.getOrDefault(key, BigDecimal.ZERO), amount);
    if (sum.signum() == 0) {
      terms.remove(key);
    } else {
      terms.put(key, sum);
    }
  }

  private void requireModerate(Place place) {
    Decimals.moderate(constant, place);
    linear.values().forEach(a -> Decimals.moderate(a, place));
    quadratic.values().forEach(a -> Decimals.moderate(a, place));
    rests.forEach(rest -> Decimals.moderate(rest.weight, place));
  }
}
