package org.penaltylab.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.penaltylab.formula.Token.Kind;

/** A constraint as it was typed: clauses parted by "or", of which one has to hold. */
public record Condition(List<Clause> clauses) {
  static final String FORMS_THAT_WORK =
      """
      These forms work, in any arrangement:
          x + 4y <= 7    x - y = 1    0 <= x + y <= 1    abs(x - y) <= 1
          (x - 1)^2 + y^2 <= 4    abs(x) + abs(y) <= 1    max(abs(x), abs(y)) <= 1
          x <= -1 or x >= 1    x + y in Z    x in {0, 1}
      For any other set, give its projection: set(d, x -> ...).""";

  private static final Set<String> COMPARISONS = Set.of("<=", ">=", "=", "<", ">", "!=");
  private static final Set<String> INTEGERS = Set.of("Z", "ℤ", "integers");

  sealed interface Clause {
    List<Expr> expressions();
  }

  /** a ≤ b ≤ …, with a sign between every two sides. */
  record Chain(List<Expr> expressions, List<Token> signs) implements Clause {}

  /** The first expression is one of the others; if there are none, it is an integer. */
  record Membership(List<Expr> expressions) implements Clause {}

  public static Condition parse(Place start, Map<String, Double> parameters) {
    var tokens = new Tokens(start);
    var parser = new Parser(tokens, parameters);
    List<Clause> clauses = new ArrayList<>();
    do {
      Expr first = parser.sum();
      clauses.add(
          tokens.peek().is("in")
              ? membership(first, tokens, parser)
              : chain(first, tokens, parser));
    } while (tokens.accept("or"));
    tokens.expectEnd();
    return new Condition(clauses);
  }

  public List<Expr> expressions() {
    return clauses.stream().flatMap(clause -> clause.expressions().stream()).toList();
  }

  private static Clause chain(Expr first, Tokens tokens, Parser parser) {
    List<Expr> sides = new ArrayList<>(List.of(first));
    List<Token> signs = new ArrayList<>();
    Set<String> allowed = Set.of("<=", ">=", "=");
    while (COMPARISONS.contains(tokens.peek().text())) {
      Token sign = tokens.next();
      if (!allowed.contains(sign.text())) {
        throw refusal(sign);
      }
      allowed = sign.is("=") ? allowed : Set.of(sign.text(), "=");
      signs.add(sign);
      sides.add(parser.sum());
    }
    if (signs.isEmpty()) {
      if (!tokens.peek().is("or")) {
        tokens.expectEnd();
      }
      throw tokens.peek().place().error("A constraint needs <=, >= or =.", FORMS_THAT_WORK);
    }
    return new Chain(sides, signs);
  }

  private static FormulaException refusal(Token sign) {
    Place place = sign.place();
    return switch (sign.text()) {
      case "<", ">" ->
          place.error(
              "A strict inequality leaves out its boundary, so no point of it is nearest.",
              "Write " + sign.text() + "= instead. " + FORMS_THAT_WORK);
      case "!=" -> place.error("\"Not equal\" makes no closed set.", FORMS_THAT_WORK);
      default -> place.error("The signs of a chain point both ways.", "Write 0 <= x <= 1.");
    };
  }

  private static Clause membership(Expr element, Tokens tokens, Parser parser) {
    Token in = tokens.next();
    Token opening = tokens.next();
    List<Expr> expressions = new ArrayList<>(List.of(element));
    if (opening.kind() == Kind.NAME && INTEGERS.contains(opening.text())) {
      return new Membership(expressions);
    }
    if (opening.is("{")) {
      expressions.addAll(parser.list(opening));
      return new Membership(expressions);
    }
    List<Expr> ends = opening.is("[") ? parser.list(opening) : List.of();
    if (ends.size() != 2) {
      throw opening.place().error("This is no set.", "Write x in [0, 1], x in {0, 1} or x in Z.");
    }
    var atMost = new Token(Kind.SIGN, "<=", in.place());
    return new Chain(List.of(ends.get(0), element, ends.get(1)), List.of(atMost, atMost));
  }
}
