package org.penaltylab.formula.statement;

import static org.penaltylab.formula.syntax.LatexNotation.LATEX;
import static org.penaltylab.formula.syntax.TextNotation.TEXT;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.formula.Algebra;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.PowerProducts;
import org.penaltylab.formula.sets.TypedObjective;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.linalg.Rows;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Slabs;

/** A typed objective, as the solvers get it. */
record TypedGoal(Formulas formulas, Expr f, int dimension) {
  /** What the solvers minimise. */
  Objective objective() {
    return objective(f);
  }

  /** The same function on these sets, if they keep a geometric mean where it is concave. */
  Optional<Objective> convexOn(Intersection sets) {
    if (!PowerProducts.hasRootOfProduct(f)) {
      return Optional.empty();
    }
    BitSet notNegative = notNegative(sets);
    return Optional.of(objective(PowerProducts.withRootsApart(f, notNegative::get)))
        .filter(narrowed -> narrowed.convexity() == Convexity.CONVEX);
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

  /** The coordinates that a row of their own keeps from being negative. */
  private static BitSet notNegative(Intersection sets) {
    var found = new BitSet();
    for (Constraints family : sets.families()) {
      for (int j = 0; family instanceof Slabs slabs && j < slabs.count(); j++) {
        Rows rows = slabs.rows();
        int[] entries =
            IntStream.range(rows.start(j), rows.start(j + 1))
                .filter(k -> rows.valueAt(k) != 0)
                .limit(2)
                .toArray();
        if (entries.length == 1
            && (rows.valueAt(entries[0]) > 0 ? slabs.lower(j) >= 0 : slabs.upper(j) <= 0)) {
          found.set(rows.columnAt(j, entries[0]));
        }
      }
    }
    return found;
  }
}
