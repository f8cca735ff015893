package org.penaltylab.formula;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * One number as a function of the coordinates. Sums and products are flat, so only nesting makes
 * the tree deep.
 */
public sealed interface Expr
    permits Affine,
        Expr.Constant,
        Expr.Variable,
        Expr.Sum,
        Expr.Product,
        Expr.Power,
        Expr.Call,
        Expr.Extreme,
        Expr.Angle {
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

  /** The same operation on other operands. */
  default Expr with(List<Expr> operands) {
    return this;
  }

  /** The same operation with each operand replaced. */
  default Expr map(UnaryOperator<Expr> change) {
    List<Expr> changed = new ArrayList<>();
    for (Expr child : children()) {
      changed.add(change.apply(child));
    }
    return with(changed);
  }

  /** Visits it and all below it. */
  default void walk(Consumer<Expr> visitor) {
    visitor.accept(this);
    for (Expr child : children()) {
      child.walk(visitor);
    }
  }

  private static List<Part> parts(List<Part> signs, List<Expr> operands) {
    List<Part> parts = new ArrayList<>();
    for (Expr operand : operands) {
      parts.add(new Part(signs.get(parts.size()).inverse(), operand));
    }
    return parts;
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

  record Variable(Place place, int coordinate) implements Expr {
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
    public Expr with(List<Expr> operands) {
      return new Sum(place, parts(terms, operands));
    }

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
    public Expr with(List<Expr> operands) {
      return new Product(place, parts(factors, operands));
    }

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
    public Expr with(List<Expr> operands) {
      return new Power(place, operands.get(0), operands.get(1));
    }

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
    public Expr with(List<Expr> operands) {
      return new Call(place, function, operands.get(0));
    }

    @Override
    public List<Expr> children() {
      return List.of(argument);
    }
  }

  /** The largest or the smallest of its children. */
  record Extreme(Place place, boolean largest, List<Expr> children) implements Expr {
    @Override
    public Expr with(List<Expr> operands) {
      return new Extreme(place, largest, operands);
    }
  }

  /** atan2(y, x). */
  record Angle(Place place, List<Expr> children) implements Expr {
    @Override
    public Expr with(List<Expr> operands) {
      return new Angle(place, operands);
    }
  }
}
