package org.penaltylab.formula;

import static org.penaltylab.formula.LatexNotation.LATEX;
import static org.penaltylab.formula.TextNotation.TEXT;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.penaltylab.formula.Condition.Chain;
import org.penaltylab.formula.Condition.Clause;
import org.penaltylab.formula.Expr.Part;
import org.penaltylab.formula.Piece.Band;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Levels;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Quadratic;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.Union;
import org.penaltylab.model.curved.QuadricSet;
import org.penaltylab.model.curved.SmoothSet;

/** Makes the sets of a typed constraint, each of which remembers its formula. */
public final class TypedSets {
  private final Variables variables;

  public TypedSets(Variables variables) {
    this.variables = variables;
  }

  /** One set, except for a chain such as 0 ≤ x ≤ y, whose links are not parallel. */
  public List<Constraints> of(Condition condition) {
    List<Clause> clauses = condition.clauses();
    if (clauses.size() == 1) {
      return of(clauses.get(0));
    }
    List<Constraints> parts = new ArrayList<>();
    for (Clause clause : clauses) {
      List<Constraints> sets = of(clause);
      if (sets.size() > 1) {
        throw start(clause)
            .error("This chain is several sets, and \"or\" joins single ones.", "Shorten it.");
      }
      parts.addAll(sets);
    }
    return List.of(labelled(new Union(parts), clauses));
  }

  private List<Constraints> of(Clause clause) {
    return clause instanceof Chain chain
        ? links(chain)
        : List.of(labelled(levels(clause), List.of(clause)));
  }

  private List<Constraints> links(Chain chain) {
    List<Constraints> sets = new ArrayList<>();
    Piece open = link(chain, 0);
    int first = 0;
    for (int i = 1; i < chain.signs().size(); i++) {
      Piece next = link(chain, i);
      Optional<? extends Piece> both = merged(open, next);
      if (both.isEmpty()) {
        sets.add(set(open, chain, first, i));
        first = i;
      }
      open = both.isPresent() ? both.get() : next;
    }
    sets.add(set(open, chain, first, chain.signs().size()));
    return sets;
  }

  private Piece link(Chain chain, int i) {
    Token sign = chain.signs().get(i);
    List<Expr> sides = chain.expressions();
    var difference =
        new Expr.Sum(
            sign.place(), List.of(new Part(false, sides.get(i)), new Part(true, sides.get(i + 1))));
    var span =
        new Span(sign.is("<=") ? null : BigDecimal.ZERO, sign.is(">=") ? null : BigDecimal.ZERO);
    try {
      return new Recognizer(variables, sign.place()).where(difference, span);
    } catch (FormulaException refusal) {
      if (!String.valueOf(refusal.getMessage()).contains("No cheap projection")) {
        throw refusal;
      }
      return curved(difference, span).orElseThrow(() -> refusal);
    }
  }

  private Optional<Piece> curved(Expr g, Span span) {
    Place place = g.place();
    Variables own = Variables.named(Variables.namesIn(List.of(g)));
    int[] coordinates =
        own.names().stream()
            .mapToInt(name -> variables.indexOf(new Expr.Symbol(place, name)))
            .toArray();
    Objective f = FormulaObjective.of(g, own);
    double lo = span.lower(place);
    double hi = span.upper(place);
    if (f.isQuadratic()) {
      double[] origin = new double[coordinates.length];
      Rows matrix = Hessian.at(new Tape(g, own), origin).orElseThrow();
      var quadratic = new Quadratic(matrix, f.gradient(origin), f.value(origin));
      SimpleSet set = QuadricSet.of(quadratic, lo, hi).orElseThrow(place::emptySet);
      return Optional.of(new Piece.Round(set, coordinates));
    }
    Shape shape = new ShapeRules(coordinates.length).of(g);
    boolean convex =
        (span.hi() == null || shape.isConvex())
            && (span.lo() == null || shape.negated().isConvex());
    return f.name().matches(".*(\\||abs|max|min).*")
        ? Optional.empty()
        : Optional.of(new Piece.Round(new SmoothSet(f, lo, hi, convex), coordinates));
  }

  private static Optional<? extends Piece> merged(Piece a, Piece b) {
    if (a.equals(Band.EVERYWHERE) || b.equals(Band.EVERYWHERE)) {
      return Optional.of(a.equals(Band.EVERYWHERE) ? b : a);
    }
    return a instanceof Band one && b instanceof Band other ? one.meet(other) : Optional.empty();
  }

  /** The set of the links from {@code from} up to {@code to}. */
  private Constraints set(Piece piece, Chain chain, int from, int to) {
    Place place = chain.signs().get(to - 1).place();
    if (piece instanceof Band band && band.span().isEmpty()) {
      throw place.emptySet();
    }
    var part =
        new Chain(chain.expressions().subList(from, to + 1), chain.signs().subList(from, to));
    return labelled(piece.toSet(variables.dimension(), place), List.of(part));
  }

  private Constraints levels(Clause clause) {
    List<Expr> expressions = clause.expressions();
    Place place = start(clause);
    Polynomial element = Polynomial.of(expressions.get(0), variables);
    if (element.degree() != 1) {
      throw place.error("What stands before \"in\" must be linear.", Condition.FORMS_THAT_WORK);
    }
    double[] normal = new double[variables.dimension()];
    element.linear.forEach((i, a) -> normal[i] = Decimals.toDouble(a, place));
    double length = Vectors.norm(normal);
    if (length == 0 || Double.isInfinite(length)) {
      throw place.outOfRange();
    }
    if (expressions.size() == 1) {
      if (element.constant.stripTrailingZeros().scale() > 0) {
        throw place.error(
            "The constant before \"in Z\" must be whole.",
            "Shift the variable, or list the values: x in {0.5, 1.5, 2.5}.");
      }
      return Levels.integers(normal);
    }
    double[] values = new double[expressions.size() - 1];
    for (int k = 0; k < values.length; k++) {
      Expr level = expressions.get(k + 1);
      if (!level.isConstant()) {
        throw level.place().error("A listed value must be a number.", "Write x = y or x = 1.");
      }
      BigDecimal value = Polynomial.of(level, variables).constant;
      values[k] = Decimals.toDouble(Decimals.sum(value, element.constant.negate()), level.place());
    }
    return Levels.among(normal, values);
  }

  private static Place start(Clause clause) {
    return clause.expressions().get(0).place();
  }

  private static Constraints labelled(Constraints set, List<Clause> clauses) {
    return set.typedAs(TEXT.of(clauses), LATEX.of(clauses));
  }
}
