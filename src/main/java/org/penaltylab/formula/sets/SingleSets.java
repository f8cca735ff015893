package org.penaltylab.formula.sets;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.penaltylab.formula.Affine;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.Expr.Part;
import org.penaltylab.formula.FormulaException;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.grammar.ConstraintParser;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.sets.Piece.Band;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.sets.Levels;

/** Makes the sets of comparisons and memberships of single numbers. */
final class SingleSets {
  /** The set that the sides from one position to another make. */
  record Link(Constraints set, int from, int to) {}

  /** A set, and g ∈ span as it was written. */
  private record Written(Piece piece, Expr g, Span span) {}

  private final int dimension;

  SingleSets(int dimension) {
    this.dimension = dimension;
  }

  /** Whether the chain is a ≤ g ≤ b or b ≥ g ≥ a. */
  static boolean isBetweenNumbers(List<Expr> sides, List<Token> signs) {
    return sides.size() == 3
        && sides.get(0).isConstant()
        && sides.get(2).isConstant()
        && !signs.get(0).is("=")
        && !signs.get(1).is("=");
  }

  /** One set for each link of a chain, but one for two that are parallel or bound the same g. */
  List<Link> links(List<Expr> sides, List<Token> signs) {
    if (isBetweenNumbers(sides, signs)) {
      boolean rising = signs.get(0).isAtMost();
      var span = new Span(end(sides.get(rising ? 0 : 2)), end(sides.get(rising ? 2 : 0)));
      Place place = signs.get(1).place();
      if (span.isEmpty()) {
        throw place.emptySet();
      }
      return List.of(new Link(set(recognised(sides.get(1), span, place), place), 0, 2));
    }
    List<Link> links = new ArrayList<>();
    Written open = link(sides, signs, 0);
    int first = 0;
    for (int i = 1; i < signs.size(); i++) {
      Written next = link(sides, signs, i);
      Optional<Written> both = merged(open, next);
      if (both.isEmpty()) {
        links.add(new Link(set(open, signs.get(i - 1).place()), first, i));
        first = i;
      }
      open = both.orElse(next);
    }
    links.add(new Link(set(open, signs.get(signs.size() - 1).place()), first, signs.size()));
    return links;
  }

  private static BigDecimal end(Expr constant) {
    return Polynomial.of(constant).constant;
  }

  /** {@link Guess#STRICT_SIGN}. */
  private Written link(List<Expr> sides, List<Token> signs, int i) {
    Token sign = signs.get(i);
    var difference =
        new Expr.Sum(
            sign.place(), List.of(new Part(false, sides.get(i)), new Part(true, sides.get(i + 1))));
    boolean atMost = sign.isAtMost();
    var span =
        new Span(atMost ? null : BigDecimal.ZERO, atMost || sign.is("=") ? BigDecimal.ZERO : null);
    return recognised(difference, span, sign.place());
  }

  private Written recognised(Expr g, Span span, Place place) {
    return new Written(new Recognizer(dimension, place).where(g, span), g, span);
  }

  private static Optional<Written> merged(Written a, Written b) {
    if (a.piece.equals(Band.EVERYWHERE) || b.piece.equals(Band.EVERYWHERE)) {
      return Optional.of(a.piece.equals(Band.EVERYWHERE) ? b : a);
    }
    // Two links have no one g, so the slab keeps only its row.
    return a.piece instanceof Band one && b.piece instanceof Band other
        ? one.meet(other).map(both -> new Written(both, Affine.constant(a.g.place(), 0), Span.ALL))
        : Optional.empty();
  }

  private Constraints set(Written written, Place place) {
    if (written.piece instanceof Band band && band.span().isEmpty()) {
      throw place.emptySet();
    }
    Constraints set = written.piece.toSet(dimension, place);
    try {
      return written.piece instanceof Band && written.g.degree() <= 1
          ? set
          : set.writtenAs(
              new ConstraintFunction(
                  new TypedObjective(written.g, dimension),
                  written.span.lower(place),
                  written.span.upper(place)));
    } catch (FormulaException beyondDoubles) {
      // The set was found in decimals, and keeps a function of its own.
      return set;
    }
  }

  /** The element is one of the values; if there are none, it is an integer. */
  Constraints levels(Expr expr, List<Expr> levels) {
    Place place = expr.place();
    Polynomial element = Polynomial.isAffordable(expr) ? Polynomial.of(expr) : null;
    if (element == null || element.degree() != 1) {
      throw place.error(
          "What stands before \"in\" must be linear.", ConstraintParser.FORMS_THAT_WORK);
    }
    double[] normal = new double[dimension];
    element.linear.forEach((i, a) -> normal[i] = Decimals.toDouble(a, place));
    double length = Vectors.norm(normal);
    if (length == 0 || Double.isInfinite(length)) {
      throw place.outOfRange();
    }
    if (levels.isEmpty()) {
      if (element.constant.stripTrailingZeros().scale() > 0) {
        throw place.error(
            "The constant before \"in Z\" must be whole.",
            "Shift the variable, or list the values: x in {0.5, 1.5, 2.5}.");
      }
      return Levels.integers(normal);
    }
    double[] values = new double[levels.size()];
    for (int k = 0; k < values.length; k++) {
      Expr level = levels.get(k);
      if (!level.isConstant()) {
        throw level.place().error("A listed value must be a number.", "Write x = y or x = 1.");
      }
      values[k] =
          Decimals.toDouble(Decimals.sum(end(level), element.constant.negate()), level.place());
    }
    return Levels.among(normal, values);
  }
}
