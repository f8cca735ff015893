package org.penaltylab.formula;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A formula as it was typed. Sums and products are flat, so only nesting makes the tree deep. */
public sealed interface Expr {
  /** The degree of everything but a polynomial of degree 0, 1 or 2. */
  int BEYOND_QUADRATIC = 3;

  Place place();

  List<Expr> children();

  /** The degree that its form shows, without multiplying out. */
  default int degree() {
    return isConstant() ? 0 : BEYOND_QUADRATIC;
  }

  default boolean isConstant() {
    for (Expr child : children()) {
      if (!child.isConstant()) {
        return false;
      }
    }
    return true;
  }

  /** Its numbers and variables, from left to right. */
  default List<Expr> leaves() {
    List<Expr> leaves = new ArrayList<>();
    collectLeaves(this, leaves);
    return leaves;
  }

  private static void collectLeaves(Expr expr, List<Expr> leaves) {
    List<Expr> children = expr.children();
    if (children.isEmpty()) {
      leaves.add(expr);
    }
    for (Expr child : children) {
      collectLeaves(child, leaves);
    }
  }

  /** The u of exp(u) or e^u. */
  static Optional<Expr> exponentOf(Expr expr) {
    if (expr instanceof Power power && power.base() instanceof Constant base) {
      return base.text().equals("e") ? Optional.of(power.exponent()) : Optional.empty();
    }
    return expr instanceof Call call && call.function() == Elementary.EXP
        ? Optional.of(call.argument())
        : Optional.empty();
  }

  /** A number, exactly as typed, with the text to show for it. */
  record Constant(Place place, BigDecimal exact, String text) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of();
    }
  }

  record Symbol(Place place, String name) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of();
    }

    @Override
    public int degree() {
      return 1;
    }

    @Override
    public boolean isConstant() {
      return false;
    }
  }

  /** A term or a factor; an inverse one is subtracted, or divided by. */
  record Part(boolean inverse, Expr expr) {}

  /** A negation is a sum of one inverse term. */
  record Sum(Place place, List<Part> terms) implements Expr {
    @Override
    public List<Expr> children() {
      return terms.stream().map(Part::expr).toList();
    }

    @Override
    public int degree() {
      int degree = 0;
      for (Part term : terms) {
        degree = Math.max(degree, term.expr().degree());
      }
      return degree;
    }
  }

  /** The first factor is never inverse. */
  record Product(Place place, List<Part> factors) implements Expr {
    @Override
    public List<Expr> children() {
      return factors.stream().map(Part::expr).toList();
    }

    @Override
    public int degree() {
      int degree = 0;
      for (Part factor : factors) {
        degree += factor.expr().degree() * (factor.inverse() ? BEYOND_QUADRATIC : 1);
      }
      return Math.min(degree, BEYOND_QUADRATIC);
    }
  }

  record Power(Place place, Expr base, Expr exponent) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(base, exponent);
    }

    @Override
    public int degree() {
      if (!exponent.isConstant()) {
        return BEYOND_QUADRATIC;
      }
      double power = Tape.constant(exponent);
      return Math.min(
          base.degree() * (power == 1 || power == 2 ? (int) power : BEYOND_QUADRATIC),
          BEYOND_QUADRATIC);
    }
  }

  record Call(Place place, Elementary function, Expr argument) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(argument);
    }
  }

  /** The largest or the smallest of its children. */
  record Extreme(Place place, boolean largest, List<Expr> children) implements Expr {}
}
