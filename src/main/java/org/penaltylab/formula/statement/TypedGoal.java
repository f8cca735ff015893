package org.penaltylab.formula.statement;

import static org.penaltylab.formula.syntax.LatexNotation.LATEX;
import static org.penaltylab.formula.syntax.TextNotation.TEXT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.penaltylab.formula.Affine;
import org.penaltylab.formula.Algebra;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.PowerProducts;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.guesses.Notes;
import org.penaltylab.formula.sets.TypedObjective;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.work.Numbers;

/** A typed objective, and what the bounds on its variables show of its domain. */
final class TypedGoal {
  private final Formulas formulas;
  private final Expr f;
  private final int dimension;

  /** The functions in it that have a least argument, where that argument is affine. */
  private final List<Expr.Call> restricted = new ArrayList<>();

  TypedGoal(Formulas formulas, Expr f, int dimension) {
    this.formulas = formulas;
    this.f = f;
    this.dimension = dimension;
    f.walk(
        part -> {
          if (part instanceof Expr.Call call
              && Double.isFinite(call.function().domain().lo())
              && call.argument().degree() == 1) {
            restricted.add(call);
          }
        });
  }

  /** What the solvers minimise. */
  Objective objective() {
    return objective(f);
  }

  /** The same function on these sets, if they keep a geometric mean where it is concave. */
  Optional<Objective> convexOn(Intersection sets) {
    if (!PowerProducts.hasRootOfProduct(f)) {
      return Optional.empty();
    }
    var bounds = new VariableBounds(sets.families());
    return Optional.of(objective(PowerProducts.withRootsApart(f, bounds::keepsSign)))
        .filter(narrowed -> narrowed.convexity() == Convexity.CONVEX);
  }

  /** Names the first function whose domain these sets miss. */
  List<String> notes(List<Constraints> sets) {
    var notes = new Notes();
    var bounds = new VariableBounds(restricted.isEmpty() ? List.of() : sets);
    for (Expr.Call call : restricted) {
      double least = call.function().domain().lo();
      double largest = bounds.largest(Affine.of(call.argument()));
      if (largest < least) {
        notes.add(
            Guess.OUTSIDE_THE_DOMAIN,
            call.place(),
            call.place().bracketed(),
            Numbers.text(least),
            Numbers.text(largest, 6));
        break;
      }
    }
    return notes.lines();
  }

  private Objective objective(Expr expr) {
    Node formula = formulas.objective();
    Objective stated = labelled(new TypedObjective(expr, dimension), formula);
    if (!formulas.maximized()) {
      return stated;
    }
    Node minus =
        Node.joined(
            Node.Kind.SUM,
            formula.place(),
            List.of(formula),
            List.of(Token.sign("-", formula.place())));
    return labelled(new TypedObjective(Algebra.negated(expr), dimension), minus)
        .asNegationOf(stated);
  }

  static Objective labelled(Objective objective, Node formula) {
    return objective.typedAs(TEXT.of(formula), LATEX.of(formula));
  }
}
