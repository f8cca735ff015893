package org.penaltylab.formula.guesses;

import java.util.ArrayList;
import java.util.List;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.formula.syntax.Token;

/**
 * Notes where a division, a power or a function without brackets may have been meant to reach
 * further than it does. The parser tells it what it has read.
 */
public final class Reach {
  /** A factor as it was typed, with the sign before it, which is empty if there is none. */
  public record Factor(String sign, Node node, List<Token> tokens) {
    Token first() {
      return tokens.get(0);
    }

    Token last() {
      return tokens.get(tokens.size() - 1);
    }

    boolean follows(Factor before) {
      return sign.isEmpty() && first().touches(before.last());
    }
  }

  private final Notes notes;

  public Reach(Notes notes) {
    this.notes = notes;
  }

  /** The factors of one term, from left to right. */
  public void product(List<Factor> factors) {
    for (int k = 1; k < factors.size(); k++) {
      Factor left = factors.get(k - 1);
      Factor right = factors.get(k);
      if (left.sign.equals("/") && k > 1 && mayDivide(factors.get(k - 2), left, right)) {
        note(Guess.DIVISOR, factors.subList(k - 2, k + 1), left.node);
      } else if (mayBeRaised(left, right)) {
        note(Guess.EXPONENT, List.of(left, right), "");
      } else if (mayBeInArgument(left, right)) {
        note(Guess.ARGUMENT, List.of(left, right), "");
      }
      if (right.sign.isEmpty() && mayCloseBars(factors.subList(0, k), right)) {
        notes.add(Guess.BARS, List.of(factors.get(0).first(), right.last()));
      }
    }
  }

  private void note(Guess rule, List<Factor> factors, Object detail) {
    List<Token> signs = new ArrayList<>();
    factors.forEach(
        factor ->
            signs.add(Token.sign(signs.isEmpty() ? "" : factor.sign, factor.first().place())));
    List<Node> nodes = factors.stream().map(Factor::node).toList();
    Node read = Node.joined(Kind.PRODUCT, nodes.get(0).place(), nodes, signs);
    notes.add(
        rule,
        List.of(factors.get(0).first(), factors.get(factors.size() - 1).last()),
        read,
        detail);
  }

  /**
   * The y of 1/2y and of x/2 y, but not the factor after a coefficient such as 1/2 or λ/2. See
   * {@link Guess#COEFFICIENT}.
   */
  private static boolean mayDivide(Factor above, Factor below, Factor next) {
    if (!next.sign.isEmpty() || next.node.is(Kind.OVER) || next.node.is(Kind.DOTS)) {
      return false;
    }
    if (!isCoefficient(below.node)) {
      return !below.first().opens() || next.follows(below);
    }
    boolean named = next.first().isName() || next.first().is("√");
    if (below.last().closes() || below.first().opens()) {
      return false;
    }
    if (isCoefficient(above.node)) {
      return named && next.follows(below) && !isUndoneByDerivative(below.node, next.node);
    }
    return named
        ? next.follows(below) || !next.node.has(node -> node.is(Kind.CALL))
        : next.follows(below) && next.first().opens();
  }

  /** {@link Guess#COEFFICIENT_OF_A_POWER}: the 1/2 of 1/2x² and 1/2xᵀQx, or the 1/3 of 1/3x³. */
  private static boolean isUndoneByDerivative(Node divisor, Node next) {
    double degree = next.is(Kind.TRANSPOSE) ? 2 : next.is(Kind.POWER) ? next.last().value() : 0;
    return degree > 1 && divisor.value() == degree;
  }

  private static boolean isCoefficient(Node node) {
    return !node.has(
        part ->
            part.is(Kind.NAME)
                && !Convention.SIZE.fits(part.text())
                && !Convention.INDEX.fits(part.text()));
  }

  private static boolean isConstant(Node node) {
    return !node.has(part -> part.is(Kind.NAME));
  }

  /** The x of e^2x, and the 2 of x^1/2 and of e^-x/2. */
  private static boolean mayBeRaised(Factor left, Factor right) {
    int raise = left.tokens.size() - 1;
    while (raise > 0 && !left.tokens.get(raise).is("^")) {
      raise--;
    }
    if (!left.node.is(Kind.POWER) || raise == 0 || left.last().closes()) {
      return false;
    }
    Node exponent = left.node.last();
    boolean negated = exponent.is(Kind.SUM);
    Node size = negated ? exponent.child(0) : exponent;
    boolean exponential = left.node.child(0).is(Kind.NUMBER, "e");
    if (right.sign.equals("/")) {
      boolean tight =
          right.first().place().follows("/") && left.last().place().at(left.last().end()).isAt("/");
      return negated
          ? tight && isConstant(right.node) && (exponential || size.is(Kind.NUMBER, "1"))
          : size.is(Kind.NUMBER, "1");
    }
    boolean numeric = left.node.child(0).is(Kind.NUMBER) && !left.node.child(0).text().equals("10");
    return numeric && right.follows(left) && right.first().isName() && !right.node.is(Kind.CALL);
  }

  /** The 2 of sin x/2, the bracket of sin 2(x + 1), and the x of √2x. */
  private static boolean mayBeInArgument(Factor left, Factor right) {
    if (left.first().is("∛")) {
      return !left.last().closes() && right.follows(left) && right.first().isName();
    }
    Node call = left.node.is(Kind.POWER) ? left.node.child(0) : left.node;
    boolean bare =
        call.is(Kind.CALL)
            && !left.last().closes()
            && !left.last().is("|")
            && left.first().place().equals(call.place());
    if (!bare
        || !(left.first().isName() || left.first().place().isAt("√"))
        || left.tokens.stream().anyMatch(Token::opens)) {
      return false;
    }
    if (left.first().is("√")) {
      return right.follows(left) && right.first().isName();
    }
    if (right.sign.equals("/")) {
      // The x of log x/x is not.
      boolean other =
          right.node.is(Kind.NAME)
              && right.first().place().follows("/")
              && !call.has(node -> node.is(Kind.NAME, right.node.text()));
      return !isConstant(call) && (other || isConstant(right.node));
    }
    return isConstant(call) && !(right.node.is(Kind.CALL) && right.first().isName());
  }

  /** In |2|x| − 1| the third bar opens |−1|, and in |x |y| z| the second closes |x|. */
  private static boolean mayCloseBars(List<Factor> before, Factor right) {
    if (!right.first().is("|")
        || right.node.has(node -> node.is(Kind.NORM))
        || right.first().place().isAt("\\")
        || right.first().place().follows("\\left")) {
      return false;
    }
    Factor left = before.get(before.size() - 1);
    return !left.last().is("|")
        && right.follows(left)
        && before.stream().anyMatch(factor -> factor.last().is("|"));
  }

  /**
   * Whether a function without brackets ends before this factor, as sin x does before e^−x. See
   * {@link Guess#NEXT_FUNCTION}.
   */
  public static boolean endsArgument(Node argument, Token next, Token afterNext) {
    return next.isName("e") && afterNext.is("^") && !isConstant(argument);
  }

  /** A function without brackets, with all its tokens, that took several factors. */
  public void argument(Node call, List<Factor> factors, List<Token> tokens) {
    boolean angle = !call.text().matches("log.*|exp|sqrt|abs");
    for (int k = 1; k < factors.size(); k++) {
      Factor left = factors.get(k - 1);
      boolean coefficient =
          isConstant(left.node)
              || (left.last().isName("\\p{IsGreek}")
                  && !left.last()
                      .place()
                      .text()
                      .substring(left.last().end())
                      .stripLeading()
                      .startsWith("\\,"));
      if (!factors.get(k).follows(left) && !(angle && coefficient)) {
        notes.add(Guess.ARGUMENT, tokens, call);
      }
    }
  }

  /** A power, with all its tokens. */
  public void power(Node power, List<Token> tokens, List<Token> exponent) {
    Token first = exponent.get(0);
    Node raised = first.is("-") ? power.last().child(0) : power.last();
    // Python's ** and the ^ of e^x^2 go from the right for everybody.
    if (raised.is(Kind.POWER)
        && !power.child(0).is(Kind.NUMBER, "e")
        && hasCaretOutsideBrackets(exponent)) {
      notes.add(Guess.POWER_OF_A_POWER, tokens, power);
    } else if (exponent.size() == 1
        && first.isName()
        && first.place().at(first.place().offset() + 1).isAt("_")
        && power.child(0).is(Kind.NAME, Name.of(power.child(0).text()).stem())) {
      notes.add(Guess.SUBSCRIPT_OF_AN_EXPONENT, tokens, power);
    } else if (first.is("+") && exponent.get(1).kind() != Token.Kind.NUMBER) {
      notes.add(Guess.RAISED_PLUS, tokens, power, "the positive part, put a space after the +");
    } else if (power.child(0).is(Kind.CALL) && tokens.get(0).isName() && tokens.size() > 2) {
      // LaTeX prints \sin{x}^2 as sin x², and a book's sum (u)^2 is a sum of squares.
      boolean braced = tokens.get(1).is("{") && !tokens.get(2).opens();
      if (braced || (tokens.get(0).isName("sum") && tokens.get(1).isSpaced())) {
        notes.add(Guess.ARGUMENT, tokens, power);
      }
    }
  }

  private static boolean hasCaretOutsideBrackets(List<Token> tokens) {
    int depth = 0;
    for (Token token : tokens) {
      depth += token.opens() ? 1 : token.closes() ? -1 : 0;
      if (depth == 0 && token.is("^") && !token.place().isAt("**")) {
        return true;
      }
    }
    return false;
  }

  /** The tokens of a ∑ or ∏ up to its term, and the first two of that. */
  public void upperEnd(List<Token> loop, Token sign, Token after) {
    Token last = loop.get(loop.size() - 1);
    if ((sign.is("+") || sign.is("-"))
        && sign.touches(last)
        && !last.closes()
        && after.kind() == Token.Kind.NUMBER) {
      notes.add(Guess.UPPER_END, List.of(loop.get(0), after), last.text());
    }
  }

  /** A ∏ with all its tokens, whose last factor may have been meant to stand outside. */
  public void loopedProduct(Node over, List<Token> tokens) {
    Node body = over.child(0);
    boolean fraction =
        tokens.get(tokens.size() - 1).is("}")
            && tokens.stream().anyMatch(token -> token.is("frac"));
    if (!body.is(Kind.PRODUCT) || fraction) {
      return;
    }
    boolean enclosed = body.place().follows("(") || body.place().follows("[");
    boolean indexed =
        body.last()
            .has(
                node ->
                    node.is(Kind.INDEX)
                        || (node.is(Kind.NAME)
                            && over.rest().stream()
                                .anyMatch(range -> node.text().contains(range.text()))));
    if (!enclosed && !indexed && !over.rest().isEmpty()) {
      notes.add(Guess.END_OF_A_PRODUCT, tokens, body.last());
    }
  }
}
