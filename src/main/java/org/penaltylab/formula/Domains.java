package org.penaltylab.formula;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds where a formula is defined. */
public final class Domains {
  private final ShapeRules rules;
  private final Map<String, Expr> found = new LinkedHashMap<>();

  private Domains(int dimension) {
    rules = new ShapeRules(dimension);
  }

  /** The expressions that must not be negative and could be, each once, inner ones last. */
  public static List<Expr> of(Expr expr, int dimension) {
    var domains = new Domains(dimension);
    expr.walk(domains::visit);
    return List.copyOf(domains.found.values());
  }

  private void visit(Expr expr) {
    if (expr instanceof Expr.Call call) {
      require(call.argument(), call.function().domain());
    } else if (expr instanceof Expr.Power power) {
      boolean fixed = power.exponent().isConstant();
      require(
          power.base(),
          fixed ? new Monomial(Tape.constant(power.exponent())).domain() : ValueRange.NON_NEGATIVE);
    }
  }

  private void require(Expr argument, ValueRange domain) {
    if (domain.equals(ValueRange.ALL) || argument.isConstant()) {
      return;
    }
    ValueRange range = rules.range(argument);
    if (range.lo() < domain.lo() && argument.degree() == 2) {
      range = rules.of(argument).range();
    }
    if (range.lo() < domain.lo()) {
      add(Algebra.difference(argument, Affine.constant(argument.place(), domain.lo())));
    }
    if (range.hi() > domain.hi()) {
      add(Algebra.difference(Affine.constant(argument.place(), domain.hi()), argument));
    }
  }

  private void add(Expr margin) {
    found.putIfAbsent(spelling(margin), margin);
  }

  /** Equal for equal formulas, wherever they stand. */
  private static String spelling(Expr expr) {
    if (expr.degree() <= 1) {
      return Affine.of(expr).toString();
    }
    Object operation = expr.getClass().getSimpleName();
    if (expr instanceof Expr.Sum sum) {
      operation = sum.terms().stream().map(term -> term.inverse() ? "-" : "+").toList();
    } else if (expr instanceof Expr.Product product) {
      operation = product.factors().stream().map(factor -> factor.inverse() ? "/" : "*").toList();
    } else if (expr instanceof Expr.Call call) {
      operation = call.function();
    } else if (expr instanceof Expr.Extreme extreme) {
      operation = extreme.largest();
    }
    return expr.children().stream()
        .map(Domains::spelling)
        .collect(Collectors.joining(", ", operation + "(", ")"));
  }
}
