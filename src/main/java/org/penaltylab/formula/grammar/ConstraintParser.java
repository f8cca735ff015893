package org.penaltylab.formula.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.guesses.Convention;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.guesses.SharedBounds;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.formula.syntax.Token;

/**
 * Reads a line of constraints and declarations:
 *
 * <pre>
 * line       = constraint {(, ; and) constraint}
 * constraint = [label :] [for loop :] clause {or clause} [[for] loop]
 * clause     = [g(x) =] side (≤ ≥ =) side … | side in set | [name, …] integer
 * side       = sum | name, name, …
 * </pre>
 */
public final class ConstraintParser {
  public static final String FORMS_THAT_WORK =
      """
      These forms work, in any arrangement:
          x + 4y <= 7    x - y = 1    0 <= x + y <= 1    abs(x - y) <= 1
          x^2 + 2y^2 = 4    y >= exp(x)    abs(x) + 2abs(y) <= 1
          x <= -1 or x >= 1    x + y in Z    x in {0, 1}
      For any other set, give its projection: set(d, x -> ...).""";

  private static final String SETS =
      "Write x in [0, 1], x in {0, 1}, x in Z, x in R^3 or X in S^3.";

  private final Parser parser;
  private final Tokens tokens;
  private final List<Node> read = new ArrayList<>();

  /** The variables that the last clause was about, for the "and integer" that may follow. */
  private List<Node> subjects = List.of();

  private ConstraintParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens();
  }

  /** All that is left. A declaration is a node of the kind SPACE. */
  public static List<Node> line(Parser parser) {
    var reader = new ConstraintParser(parser);
    reader.tokens.accept("and");
    do {
      reader.readConstraint();
    } while (reader.acceptSeparator());
    reader.tokens.expectEnd();
    return reader.read;
  }

  private boolean acceptSeparator() {
    Token next = tokens.peek(1);
    if (tokens.peek(-1).kind() == Token.Kind.NUMBER
        && tokens.peek().is(",")
        && next.kind() == Token.Kind.NUMBER
        && !next.isSpaced()
        && !standsBetweenChains()) {
      throw tokens.unexpected();
    }
    boolean mark = tokens.accept(",") || tokens.accept(";");
    return tokens.accept("and") || mark || kindAhead() == 0;
  }

  /** The comma of 0≤x≤1,0≤y≤1 is no decimal mark. */
  private boolean standsBetweenChains() {
    return !read.isEmpty()
        && read.get(read.size() - 1).signs().size() > 1
        && tokens.peek(2).isComparison();
  }

  private void readConstraint() {
    if (tokens.peek().isName("[Aa]ll") && tokens.peek(1).isName("variables|vars")) {
      throw tokens
          .peek()
          .place()
          .error("The variables have to be named.", "Write x, y, z >= 0, or x >= 0 for x1, x2, ….");
    }
    String label = tokens.peek().isName() && tokens.peek(1).is(":") ? tokens.peek().text() : "";
    if (!label.isEmpty()) {
      tokens.moveTo(tokens.position() + 2);
    }
    List<Node> loop = new ArrayList<>();
    if (tokens.accept("for")) {
      loop.addAll(parser.loops().ofConstraint());
      if (!tokens.accept(":")) {
        tokens.accept(",");
      }
    }
    int earlier = read.size();
    List<Node> clauses = clauses();
    if (tokens.peek().is("or")) {
      List<Node> options = new ArrayList<>(List.of(single(clauses)));
      while (tokens.accept("or")) {
        options.add(single(clauses()));
      }
      clauses = List.of(Node.of(Kind.EITHER, options.get(0).place(), "", options));
    }
    loop.addAll(trailingLoop());
    clauses.forEach(clause -> read.add(clause.is(Kind.SPACE) ? clause : clause.called(label)));
    // In "x_i ≥ 0, y_i ≥ 0, i = 1, …, n" the loop is for both.
    List<Integer> looped = new ArrayList<>();
    for (int k = 0; k < read.size() && !loop.isEmpty(); k++) {
      Node clause = read.get(k);
      if (!clause.is(Kind.SPACE) && (k >= earlier || (!clause.hasLoop() && uses(clause, loop)))) {
        looped.add(k);
      }
    }
    List<Node> ranges = parser.loops().decided(loop, looped.stream().map(read::get).toList());
    for (int k : looped) {
      Node clause = read.get(k);
      read.set(
          k, Node.looped(Kind.FAMILY, clause.place(), clause.text(), clause.called(""), ranges));
    }
  }

  /** {@link Guess#SHARED_LOOP}. */
  private static boolean uses(Node clause, List<Node> loop) {
    String index = loop.get(0).text();
    return !clause.has(node -> node.isRange() && node.text().equals(index))
        && clause.has(
            node ->
                node.is(Kind.NAME, index)
                    || (node.is(Kind.NAME) && Name.of(node.text()).tail().contains(index)));
  }

  private List<Node> trailingLoop() {
    int before = tokens.position();
    if (!tokens.accept(",")) {
      tokens.accept(";");
    }
    if (tokens.accept("for")) {
      return parser.loops().ofConstraint();
    }
    if (!parser.loops().comesNext()) {
      tokens.moveTo(before);
      return List.of();
    }
    Token opening = tokens.peek();
    boolean bracketed = tokens.accept("(");
    List<Node> loop = parser.loops().ofConstraint();
    if (bracketed) {
      tokens.close(opening, ")");
    }
    return loop;
  }

  private Node single(List<Node> clauses) {
    if (clauses.size() != 1 || clauses.get(0).is(Kind.SPACE)) {
      throw (clauses.isEmpty() ? tokens.peek(-1).place() : clauses.get(0).place())
          .error("\"or\" joins single sets, and this is none.", FORMS_THAT_WORK);
    }
    return clauses.get(0);
  }

  /** One clause for each name of a list. */
  private List<Node> clauses() {
    int kind = kindAhead();
    if (kind >= 0) {
      return ofKind(kind);
    }
    skipNaming();
    int start = tokens.position();
    List<Node> first = names(parser.sum());
    subjects = first;
    if (tokens.peek().is("in")) {
      return membership(first);
    }
    List<List<Node>> sides = new ArrayList<>(List.of(first));
    List<Token> signs = new ArrayList<>();
    while (tokens.peek().isComparison()) {
      signs.add(checked(tokens.next(), signs));
      Node side = parser.sum();
      // 0 ≤ x, y ≤ 1 bounds both on both sides.
      boolean bounded = sides.size() == 1 && first.size() == 1 && !signs.get(0).is("=");
      sides.add(
          bounded && !first.get(0).has(node -> node.is(Kind.NAME)) && listGoesOn(signs.get(0))
              ? sharingBounds(first.get(0), signs.get(0), side, start)
              : List.of(side));
    }
    if (signs.isEmpty()) {
      if (!tokens.peek().is("or") && !tokens.atEnd()) {
        throw tokens.unexpected();
      }
      throw tokens.peek().place().error("A constraint needs <=, >= or =.", FORMS_THAT_WORK);
    }
    subjects = first.get(0).is(Kind.NUMBER) ? sides.get(1) : first;
    List<Node> chains = new ArrayList<>();
    for (int k = 0; k < Math.max(first.size(), sides.get(1).size()); k++) {
      int at = k;
      List<Node> chain = sides.stream().map(side -> side.get(side.size() > 1 ? at : 0)).toList();
      chains.add(withIdentity(Node.joined(Kind.COMPARISON, chain.get(0).place(), chain, signs)));
    }
    return chains;
  }

  /**
   * The x, y of a ≤ x, y ≤ b; only x, if a constraint of its own begins at y. See {@link
   * Guess#SHARED_BOUNDS} and {@link Guess#SEPARATE_BOUNDS}.
   */
  private List<Node> sharingBounds(Node bound, Token sign, Node side, int start) {
    int comma = tokens.position();
    List<Node> names = names(side);
    int after = tokens.position();
    if (names.size() == 2 && tokens.accept(sign.text())) {
      Node last = parser.sum();
      if (SharedBounds.areSeparate(bound, sign, names, last)) {
        tokens.moveTo(comma);
        return List.of(side);
      }
      if (!SharedBounds.areUsual(bound, last)) {
        parser.notes().add(Guess.SHARED_OR_SEPARATE_BOUNDS, tokens.since(start));
      }
      tokens.moveTo(after);
    }
    return names;
  }

  /** In X ⪰ 0.1 I, an I that is not given is the identity. See {@link Guess#IDENTITY}. */
  private Node withIdentity(Node chain) {
    boolean matrices =
        chain.signs().stream().anyMatch(Token::isSemidefinite)
            && !parser.isGiven(Node.IDENTITY)
            && chain.has(
                node ->
                    node.is(Kind.NAME)
                        && Convention.MATRIX.fits(node.text())
                        && !node.text().equals(Node.IDENTITY));
    return matrices ? chain.withIdentity() : chain;
  }

  private static Node semidefinite(Node matrix) {
    return Node.pair(Kind.COMPARISON, matrix, Token.PSD, Node.number(matrix.place(), 0));
  }

  /** X[i, j] = X[j, i] for i &lt; j. */
  private static Node symmetric(Node matrix) {
    Place place = matrix.place();
    Node i = Node.name(place, "i");
    Node j = Node.name(place, "j");
    Node above = Node.of(Kind.INDEX, place, "[", matrix, i, j);
    Node mirrored = Node.pair(Kind.COMPARISON, above, "=", above.with(List.of(matrix, j, i)));
    return Node.of(
        Kind.FAMILY,
        place,
        "",
        mirrored,
        Node.of(Kind.SPAN, place, "i"),
        Node.of(Kind.SPAN, place, "j"),
        Node.pair(Kind.COMPARISON, i, "<", j));
  }

  /** How far ahead the last word of "x, y integer" stands, if such a clause comes next; else −1. */
  private int kindAhead() {
    int k = 0;
    while ((tokens.peek(k).isName() || tokens.peek(k).is("..."))
        && !isKind(k)
        && tokens.peek(k + 1).is(",")) {
      k += 2;
    }
    if (tokens.peek(k).isName() && !isKind(k)) {
      k += tokens.peek(k + 1).isName("is|are") ? 2 : 1;
    } else if (k > 0 || subjects.isEmpty()) {
      return -1;
    }
    Token after = tokens.peek(k + (isInSign(k + 1) ? 3 : 1));
    boolean ends =
        after.kind() == Token.Kind.END || Stream.of(",", ";", "and", "for").anyMatch(after::is);
    // A variable may be called free, as in "free, x >= 0".
    boolean named = k == 0 && after.is(",") && tokens.peek().isName("free");
    return isKind(k) && ends && !named ? k : -1;
  }

  private boolean isKind(int ahead) {
    return tokens.peek(ahead).isName() && Convention.KIND.fits(tokens.peek(ahead).text());
  }

  private boolean isInSign(int ahead) {
    return tokens.peek(ahead).is("in") && tokens.peek(ahead + 1).isName("sign");
  }

  private List<Node> ofKind(int ahead) {
    List<Node> names = new ArrayList<>();
    int end = tokens.position() + ahead;
    while (tokens.position() < end) {
      Token token = tokens.next();
      if (!token.is(",") && !token.isName("is|are")) {
        names.add(parser.atom(token));
      }
    }
    if (!names.isEmpty()) {
      subjects = asOneIfDotted(names);
    }
    Token word = tokens.next();
    if (names.isEmpty() && boundsAnotherName()) {
      parser.notes().add(Guess.LAST_KIND, List.of(word), subjects.get(subjects.size() - 1));
    }
    tokens.moveTo(tokens.position() + (isInSign(0) ? 2 : 0));
    Node zero = Node.number(word.place(), 0);
    List<Node> clauses = new ArrayList<>();
    for (Node name : subjects) {
      if (!name.is(Kind.NAME) && !name.is(Kind.INDEX) && !name.is(Kind.MATRIX)) {
        throw word.place()
            .error(
                "It is not clear which variables this is for.", "Write x, y " + word.text() + ".");
      }
      if (word.text().startsWith("non")) {
        clauses.add(
            Node.pair(
                Kind.COMPARISON, name, word.text().equals("nonnegative") ? ">=" : "<=", zero));
      } else if (word.text().startsWith("int")) {
        clauses.add(Node.of(Kind.MEMBER, name.place(), "", name));
      } else if (word.text().equals("symmetric")) {
        clauses.add(symmetric(name));
      } else if (word.isName("psd|PSD|semidefinite")) {
        clauses.add(semidefinite(name));
      } else if (word.text().equals("binary")) {
        clauses.add(
            Node.of(Kind.MEMBER, name.place(), "", name, zero, Node.number(word.place(), 1)));
      }
    }
    return clauses;
  }

  /** Whether the bounds just before those of the subjects are on a name too, as in x ≥ 0, y ≥ 0. */
  private boolean boundsAnotherName() {
    int before = read.size() - subjects.size() - 1;
    if (before < 0 || !read.get(before).is(Kind.COMPARISON)) {
      return false;
    }
    return read.get(before).children().stream()
        .anyMatch(
            side ->
                side.is(Kind.NAME)
                    && subjects.stream().noneMatch(own -> own.is(Kind.NAME, side.text())));
  }

  /**
   * Steps over the "g(x, y) =" of g(x, y) = x + y ≤ 0, which leaves a comparison. See {@link
   * Guess#NAME_OF_A_CONSTRAINT}.
   */
  private void skipNaming() {
    int length = parser.namingLength();
    for (int k = length; length > 0 && tokens.peek(k).kind() != Token.Kind.END; k++) {
      if (tokens.peek(k).isComparison()) {
        tokens.moveTo(tokens.position() + length);
        return;
      }
    }
  }

  /** Whether only names follow, up to the end or up to this same sign. */
  private boolean listGoesOn(Token sign) {
    int k = 0;
    while (tokens.peek(k).is(",")
        && (tokens.peek(k + 1).isName() || tokens.peek(k + 1).is("..."))) {
      k += 2;
    }
    return k > 0 && (tokens.peek(k).is(sign.text()) || tokens.peek(k).kind() == Token.Kind.END);
  }

  /** The names that commas join to this one; a list with dots is one vector. */
  private List<Node> names(Node first) {
    List<Node> names = new ArrayList<>(List.of(first));
    while ((first.is(Kind.NAME) || first.is(Kind.INDEX)) && tokens.accept(",")) {
      Node next = parser.sum();
      if (!next.is(Kind.NAME) && !next.is(Kind.INDEX) && !next.is(Kind.DOTS)) {
        throw next.place().error("Only variables can share a sign.", "Write x, y, z >= 0.");
      }
      names.add(next);
    }
    return asOneIfDotted(names);
  }

  private static List<Node> asOneIfDotted(List<Node> names) {
    return names.stream().anyMatch(name -> name.is(Kind.DOTS))
        ? List.of(Node.vector(names.get(0).place(), names))
        : names;
  }

  private static Token checked(Token sign, List<Token> earlier) {
    if (sign.is("!=")) {
      throw sign.place().error("\"Not equal\" makes no closed set.", FORMS_THAT_WORK);
    }
    for (int k = earlier.size() - 1; k >= 0 && !sign.is("="); k--) {
      if (!earlier.get(k).is("=")) {
        if (earlier.get(k).isAtMost() != sign.isAtMost()) {
          throw sign.place().error("The signs of a chain point both ways.", "Write 0 <= x <= 1.");
        }
        break;
      }
    }
    return sign;
  }

  private List<Node> membership(List<Node> elements) {
    Place in = tokens.next().place();
    Token opening = tokens.next();
    Name set = Name.of(opening.isName() ? opening.text() : "");
    boolean reals = Set.of("R", "ℝ", "Re", "reals").contains(set.stem());
    boolean integers = Set.of("Z", "ℤ", "integers").contains(set.stem());
    if (opening.isName("[S𝕊]")
        && (tokens.peek().is("^")
            || tokens.peek().is("_")
            || tokens.peek().kind() == Token.Kind.RAISED)) {
      return symmetricMatrices(elements, opening);
    }
    boolean interval = opening.is("[") || opening.is("(");
    List<Node> values =
        interval ? ends(opening) : opening.is("{") ? parser.list(opening) : List.of();
    if (!(reals || integers || interval || opening.is("{")) || !set.tail().isEmpty()) {
      throw opening.place().error("This is no set.", SETS);
    }
    Token lower = Token.sign(opening.is("(") ? "<" : "<=", in);
    Token upper = Token.sign(tokens.peek(-1).is(")") ? "<" : "<=", in);
    boolean positive = acceptPlus();
    List<Node> sizes =
        set.isNumbered() ? List.of(Node.number(opening.place(), set.number())) : sizes();
    positive |= acceptPlus();
    List<Node> clauses = new ArrayList<>();
    for (Node element : elements) {
      Place place = element.place();
      if (reals || !sizes.isEmpty()) {
        clauses.addAll(declarations(element, sizes));
      }
      if (interval) {
        int from = isInfinite(values.get(0), "-") ? 1 : 0;
        int to = isInfinite(values.get(1), "+") ? 1 : 2;
        List<Node> sides = List.of(values.get(0), element, values.get(1)).subList(from, to + 1);
        if (from < to) {
          clauses.add(
              Node.joined(Kind.COMPARISON, place, sides, List.of(lower, upper).subList(from, to)));
        }
      } else if (!reals) {
        clauses.add(Node.looped(Kind.MEMBER, place, "", element, values));
      }
      if (positive) {
        clauses.add(Node.pair(Kind.COMPARISON, element, ">=", Node.number(place, 0)));
      }
    }
    return clauses;
  }

  /** X ∈ 𝕊ⁿ, or X ∈ 𝕊ⁿ₊, whose cone holds only symmetric matrices. */
  private List<Node> symmetricMatrices(List<Node> elements, Token set) {
    boolean positive = acceptPlus();
    List<Node> order = sizes();
    positive |= acceptPlus();
    if (order.size() != 1) {
      throw set.place().error("This is no set.", "Write X in S^3, or X in S^3_+.");
    }
    List<Node> clauses = new ArrayList<>();
    for (Node element : elements) {
      clauses.addAll(declarations(element, List.of(order.get(0), order.get(0))));
      clauses.add(positive ? semidefinite(element) : symmetric(element));
    }
    return clauses;
  }

  /** Of an interval, which may be open at either end. */
  private List<Node> ends(Token opening) {
    Node lower = parser.sum();
    if (!tokens.accept(",")) {
      throw opening.place().error("This is no set.", SETS);
    }
    Node upper = parser.sum();
    if (tokens.peek().is(",")) {
      throw opening.place().error("This is no set.", SETS);
    }
    if (!tokens.accept(")")) {
      tokens.close(opening, "]");
    }
    return List.of(lower, upper);
  }

  private static boolean isInfinite(Node end, String sign) {
    boolean negated = end.is(Kind.SUM) && end.children().size() == 1;
    return (negated ? end.child(0) : end).is(Kind.NAME, "inf") && negated == sign.equals("-");
  }

  /** (x, y) ∈ ℝ² declares two numbers, and (x₁, …, xₙ) ∈ ℝⁿ nothing. */
  private static List<Node> declarations(Node element, List<Node> sizes) {
    if (element.is(Kind.NAME) && !element.text().matches(".*_[ijk]+")) {
      return List.of(Node.of(Kind.SPACE, element.place(), element.text(), sizes));
    }
    if (element.is(Kind.MATRIX) && !element.has(node -> node.is(Kind.DOTS))) {
      return element.child(0).children().stream()
          .flatMap(entry -> declarations(entry, List.of()).stream())
          .toList();
    }
    if (!sizes.isEmpty() && !element.is(Kind.MATRIX)) {
      throw element
          .place()
          .error("Only a name can be declared.", "Write x in R^3, or X in R^(3 x 2).");
    }
    return List.of();
  }

  private boolean acceptPlus() {
    int length = tokens.peek(1).is("{") ? 4 : 2;
    boolean plus = tokens.peek().is("_") && tokens.peek(length / 2).is("+");
    int second = plus && tokens.peek(3).is("+") && length == 4 ? 1 : 0;
    tokens.moveTo(tokens.position() + (plus ? length + second : 0));
    return plus;
  }

  /** The n of ℝ^n, or the m and n of ℝ^{m × n}. */
  private List<Node> sizes() {
    Token raised = tokens.peek();
    if (raised.kind() == Token.Kind.RAISED) {
      return List.of(Parser.number(tokens.next()));
    }
    if (!tokens.accept("^")) {
      return List.of();
    }
    Token opening = tokens.next();
    if (!opening.opens()) {
      return List.of(parser.atom(opening));
    }
    Token cross = tokens.peek(1);
    if (cross.isName("x\\d*") || cross.is("*") || cross.is(",")) {
      Node rows = parser.atom(tokens.next());
      if (!tokens.peek().equals(cross)) {
        throw opening.place().error("This is no set.", SETS);
      }
      String joined = tokens.next().text().substring(1);
      Node columns =
          joined.isEmpty()
              ? parser.sum()
              : parser.atom(new Token(Token.Kind.NUMBER, joined, cross.place()));
      tokens.close(opening, opening.is("{") ? "}" : ")");
      return List.of(rows, columns);
    }
    return List.of(parser.atom(opening));
  }
}
