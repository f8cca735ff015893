package org.penaltylab.formula;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.penaltylab.formula.Expr.Part;
import org.penaltylab.formula.Token.Kind;
import org.penaltylab.work.Numbers;

/**
 * Reads expressions by recursive descent:
 *
 * <pre>
 * sum     = [+ -] product {(+ -) product}
 * product = signed {(* /) signed | power}
 * signed  = (+ -) signed | power
 * power   = atom [^ signed | ²]
 * atom    = number | name | function(sum, …) | (sum) | "|" sum "|" | √ power
 * </pre>
 */
public final class Parser {
  static final int MOST_NESTING = 200;

  private static final Map<String, String> BRACKETS = Map.of("(", ")", "[", "]", "{", "}");
  private static final Set<String> OF_SEVERAL = Set.of("max", "min", "norm", "pow");

  private final Tokens tokens;
  private final Map<String, Double> parameters;
  private int depth;
  private boolean betweenBars;

  public Parser(Tokens tokens, Map<String, Double> parameters) {
    this.tokens = tokens;
    this.parameters = parameters;
  }

  /** The whole text from a place on, as one expression. */
  public static Expr expression(Place start, Map<String, Double> parameters) {
    var tokens = new Tokens(start);
    Expr expr = new Parser(tokens, parameters).sum();
    tokens.expectEnd();
    return expr;
  }

  public static boolean isFunction(String name) {
    return OF_SEVERAL.contains(name) || Elementary.named(name).isPresent();
  }

  public Expr sum() {
    Place start = tokens.peek().place();
    List<Part> terms = new ArrayList<>();
    do {
      boolean minus = !tokens.accept("+") && tokens.accept("-");
      terms.add(new Part(minus, product()));
    } while (tokens.peek().is("+") || tokens.peek().is("-"));
    boolean alone = terms.size() == 1 && !terms.get(0).inverse();
    return alone ? terms.get(0).expr() : new Expr.Sum(start, terms);
  }

  /** Sums parted by commas, up to the closing bracket. */
  public List<Expr> list(Token opening) {
    boolean outer = betweenBars;
    betweenBars = opening.is("|");
    List<Expr> items = new ArrayList<>();
    do {
      items.add(sum());
    } while (tokens.accept(","));
    betweenBars = outer;
    tokens.close(opening, BRACKETS.getOrDefault(opening.text(), "|"));
    return items;
  }

  private Expr product() {
    Place start = tokens.peek().place();
    Expr first = signed();
    // Products go from left to right, so (1/2)x needs no brackets.
    List<Part> factors =
        new ArrayList<>(
            first instanceof Expr.Product inner
                ? inner.factors()
                : List.of(new Part(false, first)));
    while (tokens.peek().is("*") || tokens.peek().is("/") || startsFactor(tokens.peek())) {
      boolean divide = !tokens.accept("*") && tokens.accept("/");
      factors.add(new Part(divide, signed()));
    }
    return factors.size() == 1 ? factors.get(0).expr() : new Expr.Product(start, factors);
  }

  private boolean startsFactor(Token token) {
    return token.kind() == Kind.NAME
        || token.is("(")
        || token.is("√")
        || (token.is("|") && !betweenBars);
  }

  /** Every cycle of the grammar passes through here, so here the depth is counted. */
  private Expr signed() {
    Place start = tokens.peek().place();
    if (depth++ > MOST_NESTING) {
      throw start.error(
          "The formula is nested more than " + MOST_NESTING + " levels deep, which is the limit.",
          "Write it with fewer brackets, signs and powers inside each other.");
    }
    Expr expr;
    if (tokens.accept("-")) {
      expr = new Expr.Sum(start, List.of(new Part(true, signed())));
    } else if (tokens.accept("√")) {
      expr = new Expr.Call(start, Elementary.SQRT, signed());
    } else {
      expr = tokens.accept("+") ? signed() : power();
    }
    depth--;
    return expr;
  }

  private Expr power() {
    Place start = tokens.peek().place();
    Expr base = atom(tokens.next());
    if (tokens.peek().kind() == Kind.RAISED) {
      return new Expr.Power(start, base, number(tokens.next()));
    }
    return tokens.accept("^") ? new Expr.Power(start, base, signed()) : base;
  }

  private Expr atom(Token token) {
    if (token.kind() == Kind.NUMBER) {
      return number(token);
    }
    if (token.kind() == Kind.NAME) {
      return isFunction(token.text()) ? call(token) : name(token);
    }
    if (!token.is("|") && !BRACKETS.containsKey(token.text())) {
      throw token
          .place()
          .error(
              token.kind() == Kind.END
                  ? "The formula ends where a number or a variable should follow."
                  : "A number or a variable should stand here.",
              "Complete it, as in x^2 + 4y.");
    }
    List<Expr> items = list(token);
    boolean doubleBars =
        token.is("|") && token.place().text().startsWith("||", token.place().offset());
    if (items.size() > 1 || (doubleBars && items.get(0) instanceof Expr.Call)) {
      throw token
          .place()
          .error(
              "A formula has no vectors: these brackets must hold one number.",
              "For a length, write norm(x - 1, y); for a decimal, use a point: 1.5.");
    }
    Expr inside = items.get(0);
    return token.is("|") ? new Expr.Call(token.place(), Elementary.ABS, inside) : inside;
  }

  private static Expr number(Token token) {
    if (token.text().matches(".*[eE][-+]?0*[1-9]\\d{3,}")) {
      throw token.place().outOfRange();
    }
    return new Expr.Constant(token.place(), new BigDecimal(token.text()), token.text());
  }

  private Expr name(Token token) {
    String name = token.text();
    Place place = token.place();
    Double given = parameters.get(name);
    if (given != null) {
      return new Expr.Constant(place, BigDecimal.valueOf(given), Numbers.text(given, 6));
    }
    if (name.equals("pi") || name.equals("π")) {
      return new Expr.Constant(place, BigDecimal.valueOf(Math.PI), "π");
    }
    if (name.equals("e")) {
      return new Expr.Constant(place, BigDecimal.valueOf(Math.E), "e");
    }
    DoubtfulNames.refuseWord(name, place);
    if (tokens.peek().is("(") && looksCalled(token)) {
      throw place.error(
          "There is no function " + name + ".",
          "For a product, write " + name + " * (…). The functions are " + functionNames() + ".");
    }
    return new Expr.Symbol(place, name);
  }

  /** x(x + 1) is a product, but erf(x), f(x) and x(1) were not meant as one. */
  private boolean looksCalled(Token name) {
    boolean indexed = tokens.peek(1).kind() == Kind.NUMBER && tokens.peek(2).is(")");
    return indexed || name.text().matches("[fgh]|\\p{L}{2}.*");
  }

  private static String functionNames() {
    return Arrays.stream(Elementary.values())
            .map(Elementary::spelling)
            .collect(Collectors.joining(", "))
        + ", max, min, norm and pow";
  }

  private Expr call(Token token) {
    String name = token.text();
    Place place = token.place();
    if (!tokens.peek().is("(")) {
      throw tokens
          .peek()
          .place()
          .error(
              name + " needs its argument in brackets.",
              "Write %s(x), and its square as %s(x)^2.".formatted(name, name));
    }
    List<Expr> arguments = list(tokens.next());
    Optional<Elementary> function = Elementary.named(name);
    if (function.isPresent() && arguments.size() == 1) {
      return new Expr.Call(place, function.get(), arguments.get(0));
    }
    if (function.isPresent()) {
      throw arguments
          .get(1)
          .place()
          .error(name + " takes one argument.", "For a decimal, use a point: 1.5.");
    }
    if (arguments.size() < 2 || (name.equals("pow") && arguments.size() > 2)) {
      throw place.error(
          name + " takes two arguments" + (name.equals("pow") ? "." : " or more."),
          "Every variable is one number. Write " + name + "(x, y).");
    }
    return switch (name) {
      case "pow" -> new Expr.Power(place, arguments.get(0), arguments.get(1));
      case "norm" -> norm(place, arguments);
      default -> new Expr.Extreme(place, name.equals("max"), arguments);
    };
  }

  private static Expr norm(Place place, List<Expr> entries) {
    var two = new Expr.Constant(place, BigDecimal.valueOf(2), "2");
    List<Part> squares =
        entries.stream().map(e -> new Part(false, new Expr.Power(e.place(), e, two))).toList();
    return new Expr.Call(place, Elementary.SQRT, new Expr.Sum(place, squares));
  }
}
