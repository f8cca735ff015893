package org.penaltylab.formula.sets;

import java.util.ArrayList;
import java.util.List;
import org.penaltylab.formula.Affine;
import org.penaltylab.formula.Algebra;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.Expr.Part;
import org.penaltylab.formula.FormulaException;
import org.penaltylab.formula.FormulaObjective;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.Tape;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Continuum;
import org.penaltylab.model.Continuum.Parameter;

/** Makes the continua of a comparison whose parameters are the coordinates after those of x. */
final class ContinuumSets {
  private final int dimension;
  private final List<Parameter> parameters;

  ContinuumSets(int dimension, List<Parameter> parameters) {
    this.dimension = dimension;
    this.parameters = parameters;
  }

  /** One for each link of a chain, but one for a ≤ g ≤ b where a and b hold no variable. */
  List<Constraints> of(List<Expr> sides, List<Token> signs) {
    if (sides.size() == 3
        && degree(sides.get(0)) == 0
        && degree(sides.get(2)) == 0
        && signs.stream().noneMatch(sign -> sign.is("="))) {
      return List.of(continuum(sides, signs));
    }
    List<Constraints> links = new ArrayList<>();
    for (int k = 0; k < signs.size(); k++) {
      links.add(continuum(sides.subList(k, k + 2), signs.subList(k, k + 1)));
    }
    return links;
  }

  private Continuum continuum(List<Expr> sides, List<Token> signs) {
    List<Expr> excesses = new ArrayList<>();
    for (int k = 0; k < signs.size(); k++) {
      if (signs.get(k).isAtMost() || signs.get(k).is("=")) {
        excesses.add(Algebra.difference(sides.get(k), sides.get(k + 1)));
      }
      if (!signs.get(k).isAtMost()) {
        excesses.add(Algebra.difference(sides.get(k + 1), sides.get(k)));
      }
    }
    Place place = signs.get(0).place();
    var g =
        new FormulaObjective(Algebra.extreme(place, true, excesses), dimension + parameters.size());
    boolean linear = sides.stream().allMatch(side -> degree(side) <= 1);
    return new Continuum(parameters, g, linear, t -> set(sides, signs, t));
  }

  private Constraints set(List<Expr> sides, List<Token> signs, double[] t) {
    try {
      List<Expr> known = sides.stream().map(side -> at(side, t)).toList();
      var rows = new PackedRows(dimension);
      return TypedSets.addRows(rows, known, signs)
          ? rows.build()
          : new SingleSets(dimension).links(known, signs).get(0).set();
    } catch (FormulaException fault) {
      throw new FormulaException(
          "At " + Continuum.where(parameters, t) + ": " + fault.getMessage());
    }
  }

  /** In x, with the parameters as numbers; 2 stands for all that is not linear. */
  private int degree(Expr expr) {
    if (expr instanceof Affine affine) {
      for (int k = 0; k < affine.size(); k++) {
        if (affine.coordinate(k) < dimension) {
          return 1;
        }
      }
      return 0;
    }
    if (expr instanceof Expr.Product product) {
      return product.factors().stream()
          .mapToInt(part -> degree(part.expr()) * (part.inverse() ? 2 : 1))
          .sum();
    }
    int most = expr.children().stream().mapToInt(this::degree).max().orElse(0);
    return expr instanceof Expr.Sum || most == 0 ? most : 2;
  }

  /** With numbers for the parameters, folded as if they had been typed. */
  private Expr at(Expr expr, double[] t) {
    Place place = expr.place();
    if (expr instanceof Affine affine) {
      var sum = new Affine.Builder(affine.size());
      sum.addNumber(affine.constant());
      for (int k = 0; k < affine.size(); k++) {
        if (affine.coordinate(k) < dimension) {
          sum.addEntry(affine.coordinate(k), affine.weight(k));
        } else {
          sum.addNumber(affine.weight(k) * t[affine.coordinate(k) - dimension]);
        }
      }
      return sum.build(place);
    }
    Expr known = expr.map(child -> at(child, t));
    if (known instanceof Expr.Sum sum) {
      return Algebra.sum(place, sum.terms());
    }
    if (known instanceof Expr.Product product) {
      List<Part> factors = product.factors();
      return Algebra.product(place, factors);
    }
    if (known instanceof Expr.Power power) {
      return Algebra.power(place, power.base(), power.exponent());
    }
    if (known instanceof Expr.Call call) {
      return Algebra.call(place, call.function(), call.argument());
    }
    return known.isConstant() ? Affine.constant(place, Tape.constant(known)) : known;
  }
}
