package org.penaltylab.formula.grammar;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.guesses.Calls;
import org.penaltylab.formula.guesses.Convention;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.guesses.Juxtaposition;
import org.penaltylab.formula.guesses.Notes;
import org.penaltylab.formula.guesses.Punctuation;
import org.penaltylab.formula.guesses.Reach;
import org.penaltylab.formula.guesses.Reach.Factor;
import org.penaltylab.formula.syntax.Functions;
import org.penaltylab.formula.syntax.Lexer;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.formula.syntax.Vocabulary;
import org.penaltylab.work.Numbers;

/**
 * Reads expressions by recursive descent:
 *
 * <pre>
 * sum     = [+ -] product {(+ -) product}
 * product = signed {(* · / .*) signed | power}
 * signed  = (+ - √) signed | power
 * power   = atom {' | [sum, …] | _index} [^ signed | ²]
 * atom    = number | name | function(sum, …) | function power | (sum) | [sum, …; …] | "|" sum "|"
 *         | ‖sum‖_p | ⟨sum, sum⟩ | \frac atom atom | ∑_loop product | sum(sum for loop) | …
 * </pre>
 */
public final class Parser {

  private static final Map<String, String> BRACKETS =
      Map.of("(", ")", "[", "]", "{", "}", "⟨", "⟩");
  private static final Set<String> OPENING_A_FACTOR =
      Set.of("(", "[", "{", "⟨", "√", "∛", "frac", "∑", "∏", "...");

  private final Tokens tokens;
  private final Vocabulary known;
  private final LoopParser loops;
  private final Notes notes;
  private final Reach reach;
  private final DefinedCalls defined = new DefinedCalls();

  /** Where || turned out to open two absolute values. */
  private final Set<Integer> noNorms = new HashSet<>();

  private int depth;

  /** The bar that would close the innermost bracket, if it is one. */
  private String openBar = "";

  public Parser(List<Token> formula, Vocabulary known, Notes notes) {
    List<Token> parted = Calls.resolved(Juxtaposition.parted(formula, known), known);
    Punctuation.note(parted, notes);
    this.tokens = new Tokens(parted);
    this.notes = notes;
    this.reach = new Reach(notes);
    this.known = known;
    this.loops = new LoopParser(this, tokens);
  }

  public Tokens tokens() {
    return tokens;
  }

  LoopParser loops() {
    return loops;
  }

  Notes notes() {
    return notes;
  }

  boolean knowsArrays() {
    return !known.arrays().isEmpty();
  }

  boolean isGiven(String name) {
    return known.has(name) || name.matches("e|pi|π");
  }

  /** Steps over the "f(x, y) =", "z =" or "d² =" that names an objective, and gives its tokens. */
  public List<Token> naming() {
    int start = tokens.position();
    int sign = tokens.peek(1).kind() == Token.Kind.RAISED ? 2 : tokens.peek(1).is("^") ? 3 : 1;
    int naming =
        tokens.peek(sign).is("=") && tokens.peek().isName() && !recurs(tokens.peek().text())
            ? sign + 1
            : namingLength();
    tokens.moveTo(tokens.position() + naming);
    return List.copyOf(tokens.since(start));
  }

  /** All that is left, as one expression. */
  public Node whole() {
    Node formula = sum();
    tokens.expectEnd();
    return formula;
  }

  private boolean recurs(String name) {
    for (int k = 1; tokens.peek(k).kind() != Token.Kind.END; k++) {
      if (tokens.peek(k).text().equals(name)) {
        return !name.equalsIgnoreCase("f");
      }
    }
    return false;
  }

  /** How many tokens "g(x, y) =" or "g :=" takes, if it comes next; else 0. */
  int namingLength() {
    Token name = tokens.peek();
    if (!name.isName() || known.has(name.text()) || Functions.isKnown(name.text())) {
      return 0;
    }
    if (tokens.peek(1).is(":=")) {
      return 2;
    }
    int close = 1;
    while (tokens.peek(close).is(close == 1 ? "(" : ",")
        && (tokens.peek(close + 1).isName() || tokens.peek(close + 1).is("..."))) {
      close += 2;
    }
    Token after = tokens.peek(close + 1);
    return close > 1 && tokens.peek(close).is(")") && (after.is("=") || after.is(":="))
        ? close + 2
        : 0;
  }

  /** Steps over "f(x, y) =", and gives its parameters; none if no such thing comes next. */
  public List<String> parameters() {
    int length = namingLength();
    List<String> parameters = new ArrayList<>();
    for (int k = 2; k < length - 1; k += 2) {
      parameters.add(tokens.peek(k).text());
    }
    tokens.moveTo(tokens.position() + (parameters.isEmpty() ? 0 : length));
    return parameters;
  }

  public Node sum() {
    Place start = tokens.peek().place();
    List<Node> terms = new ArrayList<>();
    List<Token> signs = new ArrayList<>();
    do {
      signs.add(startsTerm() ? tokens.next() : Token.sign("+", start));
      terms.add(product());
    } while (startsTerm());
    boolean alone = terms.size() == 1 && signs.get(0).is("+");
    return alone ? terms.get(0) : Node.joined(Kind.SUM, start, terms, signs);
  }

  private boolean startsTerm() {
    return tokens.peek().is("+") || tokens.peek().is("-");
  }

  /** Sums parted by commas, up to the closing bracket. */
  public List<Node> list(Token opening) {
    String outer = openBar;
    openBar = BRACKETS.containsKey(opening.text()) ? "" : opening.text();
    List<Node> items = items();
    openBar = outer;
    tokens.close(opening, BRACKETS.getOrDefault(opening.text(), opening.text()));
    return items;
  }

  private List<Node> items() {
    List<Node> items = new ArrayList<>();
    do {
      Place place = tokens.peek().place();
      Node item = tokens.accept(":") ? Node.of(Kind.ALL, place, "") : sum();
      if (tokens.peek().is(":")
          || (item.is(Kind.ALL) && tokens.peek().kind() == Token.Kind.NUMBER)) {
        throw place.error(
            "Languages differ on where a range with a colon begins and ends.",
            "Write x(2:3), or [x[i] for i in 2..3], for the second and third entries.");
      }
      boolean looped = tokens.accept("for") || loops.acceptCommaBeforeLoop();
      items.add(looped ? Node.looped(Kind.OVER, place, "list", item, loops.loop()) : item);
    } while (tokens.accept(","));
    return items;
  }

  private Node product() {
    Place start = tokens.peek().place();
    List<Factor> typed = new ArrayList<>(List.of(factor("")));
    Node first = typed.get(0).node();
    // Products go from left to right, so (1/2)x needs no brackets.
    boolean flat = first.is(Kind.PRODUCT);
    List<Node> factors = new ArrayList<>(flat ? first.children() : List.of(first));
    List<Token> signs = new ArrayList<>(flat ? first.signs() : List.of(Token.sign("", start)));
    while (true) {
      Token next = tokens.peek();
      if (next.is("*") || next.is("/") || next.is("·") || next.is(".*")) {
        signs.add(tokens.next());
      } else if (startsFactor()) {
        signs.add(Token.sign("", next.place()));
      } else {
        break;
      }
      typed.add(factor(signs.get(signs.size() - 1).text()));
      factors.add(typed.get(typed.size() - 1).node());
    }
    reach.product(typed);
    return factors.size() == 1 ? first : Node.joined(Kind.PRODUCT, start, factors, signs);
  }

  private Factor factor(String sign) {
    int start = tokens.position();
    Node node = signed();
    return new Factor(sign, node, tokens.since(start));
  }

  private boolean startsFactor() {
    Token token = tokens.peek();
    if (token.is("|") || token.is("‖")) {
      return !openBar.equals(token.text())
          || token.place().follows("\\left")
          || token.place().isAt("\\lvert")
          || token.place().isAt("\\lVert");
    }
    boolean starts =
        token.isName()
            || (token.kind() == Token.Kind.SIGN && OPENING_A_FACTOR.contains(token.text()));
    return starts && !loops.comesNext() && !(token.is("...") && loops.isOpen());
  }

  private void descend() {
    if (depth++ > Lexer.MOST_NESTING) {
      throw Lexer.tooDeep(tokens.peek().place());
    }
  }

  private Node signed() {
    Token first = tokens.peek();
    descend();
    Node node;
    if (tokens.accept("-")) {
      node = Node.joined(Kind.SUM, first.place(), List.of(signed()), List.of(first));
    } else if (first.is("√") && !tokens.peek(1).is("{") && !tokens.peek(1).is("[")) {
      node = Node.of(Kind.CALL, tokens.next().place(), "sqrt", signed());
    } else if (tokens.accept("∛")) {
      node = root(first.place(), signed(), Node.number(first.place(), 3));
    } else {
      node = tokens.accept("+") ? signed() : power();
    }
    depth--;
    return node;
  }

  private Node power() {
    Place start = tokens.peek().place();
    int first = tokens.position();
    int outer = depth;
    Node base = atom(tokens.next());
    while (true) {
      if (tokens.accept("'")) {
        base = Node.of(Kind.TRANSPOSE, start, "", base);
      } else if (acceptTransposition(base)) {
        boolean letter = tokens.peek(tokens.peek(-1).is("}") ? -2 : -1).isName();
        base = Node.of(Kind.TRANSPOSE, start, letter && !isArray(base) ? "T" : "", base);
      } else if (base.is(Kind.NORM, "") && tokens.peek().isName("inf")) {
        base = Node.of(Kind.NORM, base.place(), tokens.next().text(), base.children());
      } else if (tokens.peek().is("[") && isIndexed(base)) {
        base = indexed(start, base);
      } else if (tokens.peek().is("_") && !base.is(Kind.NUMBER)) {
        base = subscripted(base);
      } else if (acceptRaisedPlus()) {
        if (base.is(Kind.NAME) && isArray(base) && Convention.MATRIX.fits(base.text())) {
          notes.add(
              Guess.RAISED_PLUS,
              tokens.since(first),
              "the positive part of each entry",
              "the pseudoinverse, give it as data");
        }
        base = positivePart(base);
      } else {
        break;
      }
      descend();
    }
    depth = outer;
    boolean raised = tokens.peek().kind() == Token.Kind.RAISED;
    if (!raised && !tokens.accept("^")) {
      return base;
    }
    int from = tokens.position();
    // In x^{2}_{1} the subscript is the base's.
    Node exponent =
        raised
            ? number(tokens.next())
            : tokens.peek().is("{") && isSubscriptedGroup() ? atom(tokens.next()) : signed();
    List<Token> typed = tokens.since(from);
    Node power =
        Node.of(Kind.POWER, start, "", tokens.peek().is("_") ? subscripted(base) : base, exponent);
    reach.power(power, tokens.since(first), typed);
    return power;
  }

  /** MATLAB's x(2:3) is the list of these entries. */
  private Node indexed(Place start, Node base) {
    Token opening = tokens.next();
    if (!opening.place().isAt("(") || !tokens.peek(1).is(":")) {
      return Node.looped(Kind.INDEX, start, "[", base, list(opening));
    }
    Node first = sum();
    Place colon = tokens.next().place();
    Node last = sum();
    // An index that its own range mentions would have to be stepped through to be counted.
    String index =
        Stream.of("k", "j", "l")
            .filter(
                name ->
                    Stream.of(base, first, last)
                        .noneMatch(part -> part.has(node -> node.is(Kind.NAME, name))))
            .findFirst()
            .orElse("k");
    Node range = Node.of(Kind.SPAN, colon, index, first, last);
    tokens.close(opening, "]");
    Node entry = Node.of(Kind.INDEX, start, "[", base, Node.name(start, index));
    return Node.of(Kind.OVER, start, "list", entry, range);
  }

  /** The ^a or ² that comes next, if one does. */
  @Nullable Node raised() {
    if (tokens.peek().kind() == Token.Kind.RAISED) {
      return number(tokens.next());
    }
    return tokens.accept("^") ? atom(tokens.next()) : null;
  }

  /**
   * Steps over the ^+ of a positive part. In x^+2 and x^+y the sign belongs to an exponent. See
   * {@link Guess#POSITIVE_PART}.
   */
  private boolean acceptRaisedPlus() {
    if (!tokens.peek().is("^")) {
      return false;
    }
    Token sign = tokens.peek(1);
    Token after = tokens.peek(2);
    boolean operand = after.isName() || after.opens();
    boolean alone =
        after.kind() != Token.Kind.NUMBER && !(operand && (after.touches(sign) || sign.isSpaced()));
    if (sign.is("-") && sign.touches(tokens.peek()) && (after.is("+") || after.is("-"))) {
      throw sign.place()
          .error("Books differ on the sign of a negative part.", "Write max(-u, 0) or min(u, 0).");
    }
    int length =
        sign.is("{") && after.is("+") && tokens.peek(3).is("}") ? 4 : sign.is("+") && alone ? 2 : 0;
    tokens.moveTo(tokens.position() + length);
    return length > 0;
  }

  private boolean isSubscriptedGroup() {
    return tokens.peek(2).is("}") && tokens.peek(3).is("_");
  }

  /**
   * ^⊤ always is one; ^T is, unless it stands on a number or ends a term, or T is given. See {@link
   * Guess#TRANSPOSE}.
   */
  private boolean acceptTransposition(Node base) {
    int length = tokens.peek(1).is("{") && tokens.peek(3).is("}") ? 4 : 2;
    Token raised = tokens.peek(length / 2);
    boolean letter = raised.isName("T") && !known.has("T");
    if (!tokens.peek().is("^") || !(letter || raised.is("⊤"))) {
      return false;
    }
    int before = tokens.position();
    tokens.moveTo(before + length);
    boolean number = base.is(Kind.NUMBER) && !base.text().equals("1") && !base.text().equals("e");
    boolean followed = startsFactor() || tokens.peek().is("*") || tokens.peek().is("·");
    boolean symmetric =
        tokens.peek(-length - 2).is("=")
            && tokens.peek(-length - 3).text().equals(base.text())
            && Convention.MATRIX.fits(base.text());
    if (letter && !isArray(base) && !symmetric && (number || !followed || tokens.hasPlainT())) {
      tokens.moveTo(before);
      return false;
    }
    return true;
  }

  private boolean isArray(Node base) {
    return base.is(Kind.MATRIX) || (base.is(Kind.NAME) && known.has(base.text()));
  }

  /**
   * x[i] is an entry, but 2[x + 1] and x1[1 + x2] are products. See {@link Guess#SQUARE_FACTOR}.
   */
  private boolean isIndexed(Node base) {
    if (tokens.peek().isSpaced() || tokens.peek().place().isAt("\\") || base.is(Kind.NUMBER)) {
      return false;
    }
    return base.is(Kind.INDEX, "[")
        || (base.is(Kind.NAME) && !tokens.peek().place().follows("\\left") && isWord(base))
        || Convention.INDEX.fits(tokens.peek(1))
        || (tokens.peek(1).kind() == Token.Kind.NUMBER && tokens.peek(2).is("]"));
  }

  private boolean isWord(Node name) {
    return known.has(name.text()) || Name.of(name.text()).index().isEmpty();
  }

  private Node subscripted(Node base) {
    Token low = tokens.next();
    boolean single = !tokens.peek().is("{") || tokens.peek(2).is("}");
    Token word = tokens.peek(tokens.peek().is("{") ? 1 : 0);
    boolean plain = word.isName() || word.text().matches("\\d+");
    if (single && (word.is("+") || base.is(Kind.NORM) || (base.is(Kind.NAME) && plain))) {
      tokens.moveTo(tokens.position() + (tokens.peek().is("{") ? 3 : 1));
      if (base.is(Kind.NORM)) {
        return Node.of(Kind.NORM, base.place(), normSubscript(word), base.children());
      }
      if (word.is("+")) {
        return positivePart(base);
      }
      boolean numbers = !word.isName() && Name.of(base.text()).stem().equals(base.text());
      return name(base.place(), base.text() + (numbers ? "" : "_") + word.text());
    }
    if (!tokens.peek().is("{") && !plain) {
      throw low.place().error("An index should follow.", "Write x_1, x_i or x_{i+1}.");
    }
    List<Node> indices = tokens.peek().is("{") ? list(tokens.next()) : List.of(atom(tokens.next()));
    // Nobody means the 1 of x_{1j} as a factor.
    Node first = indices.get(0);
    boolean row = indices.size() == 1 && word.text().equals("1") && first.isJoinedPair();
    return Node.looped(Kind.INDEX, base.place(), "_", base, row ? first.children() : indices);
  }

  private String normSubscript(Token word) {
    Double given = known.numbers().get(word.text());
    if (word.isName("inf|infty|F")) {
      return word.text().equals("F") ? "F" : "inf";
    }
    double p = word.kind() == Token.Kind.NUMBER ? number(word).value() : given == null ? 0 : given;
    if (!(p >= 1 && p <= 100)) {
      throw word.place()
          .error("This is no norm.", "Write _1, _2, _inf, _F, or _p for 1 ≤ p ≤ 100.");
    }
    return Numbers.text(p, 15);
  }

  private static Node positivePart(Node base) {
    return Node.of(Kind.CALL, base.place(), "max", base, Node.number(base.place(), 0));
  }

  /** One token or one group, as after \frac or as the upper end of a sum. */
  Node atom(Token token) {
    Place place = token.place();
    if (token.kind() == Token.Kind.NUMBER) {
      return number(token);
    }
    if (token.isName()) {
      return word(token);
    }
    return switch (token.kind() == Token.Kind.SIGN ? token.text() : "") {
      case "(", "{" -> grouped(place, list(token));
      case "[" -> matrix(token);
      case "|" -> doubleBars(token).orElseGet(() -> abs(token));
      case "‖" -> Node.of(Kind.NORM, place, "", grouped(place, list(token)));
      case "⟨" -> Functions.call(new Token(Token.Kind.NAME, "dot", place), list(token));
      case "∑", "∏" -> over(place, token.is("∑") ? "sum" : "prod");
      case "frac" -> Node.pair(Kind.PRODUCT, argument(), "/", argument());
      case "√" -> root(place);
      case "..." -> Node.of(Kind.DOTS, place, "");
      default ->
          throw place.error(
              token.kind() == Token.Kind.END
                  ? "The formula ends where a number or a variable should follow."
                  : "A number or a variable should stand here.",
              "Complete it, as in x^2 + 4y.");
    };
  }

  private Node argument() {
    descend();
    Node argument = atom(tokens.nextDigit());
    depth--;
    return argument;
  }

  private Node root(Place place) {
    if (tokens.peek().is("[")) {
      Node order = grouped(place, list(tokens.next()));
      boolean operand = startsFactor() || tokens.peek().kind() == Token.Kind.NUMBER;
      if (!tokens.peek().is("{") && !(operand && place.isAt("\\") && order.is(Kind.NUMBER))) {
        return Node.of(Kind.CALL, place, "sqrt", order);
      }
      return root(place, argument(), order);
    }
    return Node.of(Kind.CALL, place, "sqrt", argument());
  }

  private static Node root(Place place, Node base, Node order) {
    Node exponent = Node.pair(Kind.PRODUCT, Node.number(place, 1), "/", order);
    return Node.of(Kind.POWER, place, "", base, exponent);
  }

  private static Node grouped(Place place, List<Node> items) {
    return items.size() == 1
        ? items.get(0)
        : Literals.of(place, List.of(Node.of(Kind.ROW, place, "", items)));
  }

  private Node abs(Token bar) {
    List<Node> items = list(bar);
    return Functions.call(new Token(Token.Kind.NAME, "abs", bar.place()), items);
  }

  /** ||u|| is a norm, but ||u| − 1| is not, which shows only at the next bar. */
  private Optional<Node> doubleBars(Token bar) {
    int before = tokens.position();
    if (!bar.place().isAt("||") && !(bar.place().isAt("|\\") && tokens.peek().is("|"))) {
      return Optional.empty();
    }
    if (noNorms.contains(before)) {
      return Optional.empty();
    }
    List<Node> inside = list(tokens.next());
    if (tokens.peek().is("|") && !tokens.peek().isSpaced()) {
      tokens.next();
      return Optional.of(Node.of(Kind.NORM, bar.place(), "", grouped(bar.place(), inside)));
    }
    noNorms.add(before);
    tokens.moveTo(before);
    return Optional.empty();
  }

  private Node matrix(Token opening) {
    String outer = openBar;
    openBar = "";
    List<Node> rows = new ArrayList<>();
    do {
      rows.add(Node.of(Kind.ROW, tokens.peek().place(), "", items()));
    } while (tokens.accept(";") && !tokens.peek().is("]"));
    openBar = outer;
    tokens.close(opening, "]");
    List<Node> first = rows.get(0).children();
    if (rows.size() == 1 && first.size() == 1) {
      return first.get(0);
    }
    return Literals.of(opening.place(), rows);
  }

  /** {@link Guess#SCIENTIFIC_NUMBER}. */
  static Node number(Token token) {
    if (token.text().matches(".*[eE][-+]?0*[1-9]\\d{3,}")) {
      throw token.place().outOfRange();
    }
    return Node.number(token.place(), new BigDecimal(token.text()), token.text());
  }

  private Node word(Token token) {
    String name = token.text();
    boolean bracket = tokens.peek().is("(");
    if (bracket && known.defines(name) && !known.has(name)) {
      return defined.call(token, known, list(tokens.next()));
    }
    if (Functions.isReserved(name)
        || hasReciprocal(-1)
        || (Functions.isKnown(name) && !known.has(name) && (bracket || isLooped(name)))) {
      return call(token);
    }
    // The subscript of a_{i} or \pi_1 belongs to the name.
    Node node = tokens.peek().is("_") ? Node.name(token.place(), name) : name(token.place(), name);
    boolean factor = tokens.peek().place().follows(Token.INVISIBLE_TIMES);
    if (bracket && node.is(Kind.NAME) && !known.has(name) && !factor) {
      Calls.refuseUnknown(
          token, tokens.peek(1).kind() == Token.Kind.NUMBER && tokens.peek(2).is(")"));
      List<Token> inside = tokens.bracket(Lexer.MOST_NESTING);
      if (inside.size() > 2 && Calls.mayBeCalled(token, inside)) {
        notes.add(Guess.CALL_OR_PRODUCT, List.of(token, inside.get(inside.size() - 1)), name);
      }
    }
    return node;
  }

  /** Whether cot, sec or the like stands so far ahead with an argument, perhaps after a power. */
  private boolean hasReciprocal(int ahead) {
    String name = tokens.peek(ahead).text();
    Token next = tokens.peek(ahead + 1);
    int power =
        next.kind() == Token.Kind.RAISED
            ? 1
            : !next.is("^") ? 0 : tokens.peek(ahead + 2).is("{") ? 4 : 2;
    Token argument = tokens.peek(ahead + 1 + power);
    return Functions.reciprocalOf(name).isPresent()
        && !known.has(name)
        && (argument.isName()
            || argument.kind() == Token.Kind.NUMBER
            || OPENING_A_FACTOR.contains(argument.text())
            || tokens.peek(ahead).place().isAt("\\"));
  }

  private boolean isLooped(String name) {
    return name.equals("prod") && tokens.peek().is("_");
  }

  private Node name(Place place, String name) {
    Double given = known.numbers().get(name);
    if (given != null) {
      return Node.number(place, BigDecimal.valueOf(given), Numbers.text(given, 6));
    }
    if (known.arrays().contains(name)) {
      return Node.name(place, name);
    }
    if (name.equals("pi") || name.equals("π")) {
      return Node.number(place, BigDecimal.valueOf(Math.PI), "π");
    }
    return name.equals("e")
        ? Node.number(place, BigDecimal.valueOf(Math.E), "e")
        : Node.name(place, name);
  }

  private Node call(Token function) {
    String name = function.text();
    Place place = function.place();
    if (name.matches("sum|prod|max|min") && tokens.peek().is("_")) {
      return over(place, name);
    }
    if (name.equals("log") && tokens.accept("_")) {
      Node base = Node.of(Kind.CALL, place, "log", atom(tokens.next()));
      return Node.pair(Kind.PRODUCT, applied(function), "/", base);
    }
    Node exponent = Functions.isEntrywise(name) ? raised() : null;
    if (exponent != null) {
      if (!exponent.is(Kind.NUMBER) || exponent.value() < 0) {
        throw exponent
            .place()
            .error("Only a plain power can stand here.", "Write asin(x) or sin(x)^-1.");
      }
      return Node.of(Kind.POWER, place, "", applied(function), exponent);
    }
    return applied(function);
  }

  /** {@link Guess#BASE_OF_A_LOGARITHM}: it is the last of log(x, 2), and the first of Log[2, x]. */
  private Node logarithm(Token function, List<Node> arguments) {
    int at = tokens.peek(-1).is("]") ? 0 : 1;
    Node base = arguments.get(at);
    boolean decimal = base.place().follows(",") && base.value() != 2 && base.value() != 10;
    if (!base.is(Kind.NUMBER) || decimal) {
      throw base.place()
          .error(
              "The base of a logarithm is a number, and this may be none.",
              "Write log(x, 3) or log(x)/log(b); for a decimal, use a point: 1.5.");
    }
    Node above = Functions.call(function, List.of(arguments.get(1 - at)));
    return Node.pair(Kind.PRODUCT, above, "/", Functions.call(function, List.of(base)));
  }

  private Node applied(Token function) {
    if (tokens.peek().opens() && !tokens.peek().is("⟨")) {
      List<Node> arguments = list(tokens.next());
      Node only = arguments.get(0);
      if (arguments.size() == 2 && function.text().equals("log")) {
        return logarithm(function, arguments);
      }
      return arguments.size() == 1
              && only.is(Kind.OVER, "list")
              && function.text().matches("sum|prod|max|min")
          ? loops.over(function.place(), function.text(), only.children())
          : Functions.call(function, arguments);
    }
    if (function.text().equals("sum")) {
      return over(function.place(), "sum");
    }
    if (!Functions.isEntrywise(function.text())
        || !(startsFactor()
            || tokens.peek().kind() == Token.Kind.NUMBER
            || tokens.peek().is("|"))) {
      throw tokens
          .peek()
          .place()
          .error(
              function.text() + " needs its argument in brackets.",
              "Write %s(x), and its square as %<s(x)^2.".formatted(function.text()));
    }
    // As in print, sin 2x cos y is sin(2x) cos(y).
    List<Factor> factors = new ArrayList<>(List.of(factor("")));
    Node argument = factors.get(0).node();
    int outer = depth;
    while (tokens.peek().isName()
        && !Functions.isKnown(tokens.peek().text())
        && !hasReciprocal(0)
        && !known.defines(tokens.peek().text())
        && !Reach.endsArgument(argument, tokens.peek(), tokens.peek(1))
        && startsFactor()) {
      descend();
      factors.add(factor(""));
      argument = Node.pair(Kind.PRODUCT, argument, "", factors.get(factors.size() - 1).node());
    }
    depth = outer;
    Node call = Functions.call(function, List.of(argument));
    reach.argument(call, factors, List.of(function, tokens.peek(-1)));
    return call;
  }

  /** What follows ∑, up to the end of the term. See {@link Guess#END_OF_A_SUM}. */
  private Node over(Place place, String operation) {
    int first = tokens.position() - 1;
    List<Node> loop = loops.belowAndAbove();
    reach.upperEnd(tokens.since(first), tokens.peek(), tokens.peek(1));
    Node over =
        loops.over(place, operation, Stream.concat(Stream.of(product()), loop.stream()).toList());
    if (operation.equals("prod")) {
      reach.loopedProduct(over, tokens.since(first));
    }
    return over;
  }
}
