package org.penaltylab.formula.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.guesses.Convention;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.syntax.Functions;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.formula.syntax.Token;

/**
 * Reads what gives indices their values: i in 1..n; i = 1, …, n; i, j ∈ {1, 2}; 1 ≤ i &lt; j ≤ n;
 * or a bare i, which runs over all that it indexes.
 */
final class LoopParser {
  private static final String FORMS = "Write for i in 1..n, i = 1, ..., n or sum_{i=1}^n.";

  private static final String PAIR = "Write for all (s, t) in [0, 1] × [0, 2].";

  /** How far after "i =" the dots may stand. */
  private static final int LOOKAHEAD = 12;

  private final Parser parser;
  private final Tokens tokens;
  private final Intervals intervals = new Intervals();
  private int open;

  /** Whether the loop that is being read is a constraint's, and whether it has said "for all". */
  private boolean ofConstraint;

  private boolean forAll;

  LoopParser(Parser parser, Tokens tokens) {
    this.parser = parser;
    this.tokens = tokens;
  }

  /** Whether a loop is being read, so that dots end a value. */
  boolean isOpen() {
    return open > 0;
  }

  /**
   * Whether a loop follows without its "for", perhaps in brackets. See {@link
   * Guess#LOOP_WITHOUT_FOR}.
   */
  boolean comesNext() {
    int at = tokens.peek().is("(") ? 1 : 0;
    if (tokens.peek(at).kind() == Token.Kind.NUMBER) {
      return tokens.peek(at + 1).is("<=")
          && isUsualIndex(tokens.peek(at + 2))
          && indexedBefore(at + 2);
    }
    while (isUsualIndex(tokens.peek(at)) && tokens.peek(at + 1).is(",")) {
      at += 2;
    }
    if (!(tokens.peek(at + 1).is("=") || tokens.peek(at + 1).is("in"))
        || !tokens.peek(at).isName("\\p{L}")) {
      return false;
    }
    for (int k = at + 2; k < at + LOOKAHEAD && !tokens.peek(k).isComparison(); k++) {
      Token before = tokens.peek(k - 1);
      boolean dots = tokens.peek(k).is("...") || tokens.peek(k).is(":");
      if (dots && (before.is(",") || before.kind() == Token.Kind.NUMBER)) {
        return true;
      }
    }
    return tokens.position() > 0 && indexedBefore(at);
  }

  /** Steps over the comma of sum(u, i = 1..n). */
  boolean acceptCommaBeforeLoop() {
    int before = tokens.position();
    if (!isOpen()
        && tokens.accept(",")
        && tokens.peek().isName()
        && tokens.peek(1).is("=")
        && comesNext()) {
      return true;
    }
    tokens.moveTo(before);
    return false;
  }

  private static boolean isUsualIndex(Token token) {
    return Convention.LOOP_INDEX.fits(token);
  }

  /** Whether the letter so far ahead has stood in a subscript, and this is outside all brackets. */
  private boolean indexedBefore(int ahead) {
    Token letter = tokens.peek(ahead);
    if (!isUsualIndex(letter) || (tokens.peek(-1).kind() == Token.Kind.SIGN && !endsClause())) {
      return false;
    }
    for (int k = -1; k >= -tokens.position(); k--) {
      Token token = tokens.peek(k);
      boolean lowered =
          tokens.peek(k - 1).is("[") || tokens.peek(k - 1).is("_") || tokens.peek(k - 2).is("_");
      String subscript =
          lowered || token.text().length() == 2 ? token.text() : Name.of(token.text()).tail();
      if (token.isName() && subscript.length() <= 3 && subscript.contains(letter.text())) {
        return true;
      }
    }
    return false;
  }

  private boolean endsClause() {
    return tokens.peek(-1).is(",") || tokens.peek(-1).is(";");
  }

  /** A constraint's loop, which {@link #decided} has to see with its constraints. */
  List<Node> ofConstraint() {
    ofConstraint = true;
    forAll = false;
    List<Node> loop = loop();
    ofConstraint = false;
    return loop;
  }

  List<Node> decided(List<Node> loop, List<Node> clauses) {
    return intervals.decided(loop, clauses, parser.notes());
  }

  /** The sum, product, maximum or minimum of the first child, over the loop that the others are. */
  Node over(Place place, String operation, List<Node> children) {
    Node over = Node.of(Kind.OVER, place, operation, children);
    if (operation.matches("max|min")) {
      intervals.noteExtreme(over, parser.notes());
    }
    return over;
  }

  private boolean mayBeReal() {
    return ofConstraint && open == 1;
  }

  /** Ranges and the comparisons that choose among their values. */
  List<Node> loop() {
    open++;
    List<Node> loop = new ArrayList<>();
    do {
      forAll |= Stream.of("∀", "forall", "\\forall").anyMatch(tokens.peek(-1).place()::isAt);
      if (tokens.peek().isName("all|each|every")) {
        tokens.next();
        forAll = true;
      }
      if (mayBeReal()
          && tokens.peek().is("(")
          && tokens.peek(2).is(",")
          && tokens.peek(5).is("in")) {
        readPair(loop);
      } else {
        readPart(loop, loop.isEmpty() || !tokens.peek(-1).is("if"));
      }
    } while (acceptParameter(loop) || acceptSeparator());
    open--;
    return loop;
  }

  /** Steps over the comma of "for all s in [0, 1], t in [0, 2]". */
  private boolean acceptParameter(List<Node> loop) {
    Token name = tokens.peek(1);
    return mayBeReal()
        && forAll
        && !loop.isEmpty()
        && (loop.get(loop.size() - 1).is(Kind.INTERVAL) || intervals.has(loop.get(loop.size() - 1)))
        && Convention.PARAMETER.fits(name)
        && tokens.peek(2).is("in")
        && (tokens.peek(3).is("[") || tokens.peek(3).is("("))
        && (tokens.peek(-tokens.position()).is("for")
            || tokens.since(0).stream()
                .anyMatch(token -> token.isName() && token.text().equals(name.text())))
        && (tokens.accept(",") || tokens.accept("and"));
  }

  /** (s, t) ∈ [a, b] × [c, d], or [a, b]². */
  private void readPair(List<Node> loop) {
    List<Token> names = List.of(index(tokens.peek(1)), index(tokens.peek(3)));
    tokens.moveTo(tokens.position() + 6);
    List<Node> ends = ends();
    loop.add(Node.of(Kind.INTERVAL, names.get(0).place(), names.get(0).text(), ends));
    if (tokens.peek().isName("x") || Stream.of("*", "·", "×").anyMatch(tokens.peek()::is)) {
      tokens.next();
      ends = ends();
    } else {
      Node power = parser.raised();
      if (power == null || power.value() != 2) {
        throw names.get(1).place().error("Two parameters need two ranges.", PAIR);
      }
    }
    loop.add(Node.of(Kind.INTERVAL, names.get(1).place(), names.get(1).text(), ends));
  }

  private List<Node> ends() {
    Token opening = tokens.peek();
    if (!tokens.accept("[")) {
      throw opening.place().error("A range should stand here.", PAIR);
    }
    Node first = parser.sum();
    if (!tokens.accept(",")) {
      throw opening.place().error("A range has two ends.", PAIR);
    }
    List<Node> ends = List.of(first, parser.sum());
    tokens.close(opening, "]");
    return ends;
  }

  private boolean acceptSeparator() {
    boolean comma = tokens.peek().is(",") || tokens.peek().is(";") || tokens.peek().is("and");
    if (comma) {
      int before = tokens.position();
      tokens.next();
      Token after = tokens.peek(1);
      boolean index =
          isUsualIndex(tokens.peek())
              && (after.isComparison()
                  || after.is(",")
                  || after.closes()
                  || after.kind() == Token.Kind.END);
      boolean range = tokens.peek().isName("\\p{L}") && after.is("in") && !tokens.peek(2).isName();
      if (tokens.accept("for") || index || comesNext() || (range && tokens.peek(3).is("..."))) {
        return true;
      }
      tokens.moveTo(before);
      return false;
    }
    return tokens.accept("for") || tokens.accept("if") || comesNext();
  }

  private void readPart(List<Node> loop, boolean mayBind) {
    int length = 0;
    while (tokens.peek(length).isName()
        && tokens.peek(length + 1).is(",")
        && (isUsualIndex(tokens.peek(length + 2))
            || (mayBeReal()
                && forAll
                && Convention.PARAMETER.fits(tokens.peek(length + 2))
                && tokens.peek(length + 3).is("in")))) {
      length += 2;
    }
    Token after = tokens.peek(length + 1);
    boolean valued = after.is("=") || after.is("in");
    if (!mayBind || !tokens.peek().isName() || (after.isComparison() && !valued)) {
      readComparison(loop, mayBind);
      return;
    }
    List<Token> indices = new ArrayList<>();
    for (int k = 0; k <= length; k += 2) {
      indices.add(index(tokens.peek(k)));
    }
    tokens.moveTo(tokens.position() + length + (valued ? 2 : 1));
    if (valued && mayBeReal() && forAll && isOpenRange()) {
      List<Node> ends = openEnds();
      indices.forEach(name -> loop.add(Node.of(Kind.INTERVAL, name.place(), name.text(), ends)));
      return;
    }
    int start = tokens.position();
    Node range = valued ? values() : Node.of(Kind.SPAN, after.place(), "");
    boolean interval = range.is(Kind.INTERVAL);
    if (interval && !mayBeReal()) {
      Intervals.noteEnds(range, tokens.since(start), parser.notes());
    }
    for (Token index : indices) {
      if (valued && loop.stream().anyMatch(part -> givesValues(part, index))) {
        throw index
            .place()
            .error(
                "This loop has given " + index.text() + " its values already.",
                "Use another index, or choose among the values with if.");
      }
      boolean two = !valued && Convention.LOOP_INDICES.fits(index);
      for (String name : two ? index.text().split("") : new String[] {index.text()}) {
        loop.add(
            Node.of(interval ? Kind.SPAN : range.kind(), index.place(), name, range.children()));
        if (interval) {
          intervals.add(loop.get(loop.size() - 1), tokens.since(start), forAll, true);
        }
      }
    }
  }

  private static boolean givesValues(Node part, Token index) {
    return part.isRange() && part.text().equals(index.text()) && !part.children().isEmpty();
  }

  private Token index(Token token) {
    if (Functions.isReserved(token.text()) || parser.isGiven(token.text())) {
      throw token.place().error(token.text() + " has a meaning already.", "Use another index.");
    }
    return token;
  }

  private Node values() {
    Token opening = tokens.peek();
    int start = tokens.position();
    if (opening.isName("range") && tokens.peek(1).is("(")) {
      return range(tokens.next(), parser.list(tokens.next()), start);
    }
    boolean bracketed = tokens.accept("{") || tokens.accept("[");
    List<Node> values = new ArrayList<>(List.of(parser.sum()));
    boolean dots = false;
    while (!dots
        && (tokens.peek().is("...")
            || continuesValues()
            || (opening.is("[") && values.size() == 1 && tokens.peek().is(",")))) {
      dots = tokens.accept(":");
      tokens.accept(",");
      if (tokens.accept("...")) {
        dots = true;
        tokens.accept(",");
      }
      values.add(parser.sum());
    }
    if (bracketed) {
      tokens.close(opening, opening.is("{") ? "}" : "]");
    }
    if (opening.is("[") && values.size() <= 2) {
      Node first = values.size() == 1 ? Node.number(opening.place(), 1) : values.get(0);
      Node last = values.get(values.size() - 1);
      return Node.of(
          !dots && values.size() == 2 ? Kind.INTERVAL : Kind.SPAN,
          opening.place(),
          "",
          first,
          last);
    }
    return Node.of(dots ? Kind.SPAN : Kind.LISTED, opening.place(), "", values);
  }

  /** A continuous constraint that holds within the ends holds at them too. */
  private List<Node> openEnds() {
    Token opening = tokens.next();
    List<Node> ends = new ArrayList<>();
    do {
      if (isInfinite(tokens.peek(tokens.peek().is("-") ? 1 : 0))) {
        throw opening
            .place()
            .error(
                "A range needs two finite ends.",
                "Write for all t in [0, 100], or substitute t = s/(1 - s).");
      }
      ends.add(parser.sum());
    } while (ends.size() < 2 && tokens.accept(","));
    tokens.close(opening, tokens.peek().is(")") ? ")" : "]");
    return ends;
  }

  private static boolean isInfinite(Token token) {
    return token.text().matches("inf|∞");
  }

  /** Whether (a, b), [a, b), (a, b] or [a, ∞] comes next. */
  private boolean isOpenRange() {
    if (!tokens.peek().is("(") && !tokens.peek().is("[")) {
      return false;
    }
    boolean pair = false;
    boolean unclosed = tokens.peek().is("(");
    for (int k = 1, depth = 1; tokens.peek(k).kind() != Token.Kind.END; k++) {
      Token token = tokens.peek(k);
      depth += token.opens() ? 1 : token.closes() ? -1 : 0;
      pair |= depth == 1 && token.is(",");
      unclosed |= isInfinite(token);
      if (depth == 0) {
        return pair && (unclosed || token.is(")"));
      }
    }
    return false;
  }

  /** Python's range(n) and range(a, b), which stop before their end. */
  private Node range(Token word, List<Node> ends, int start) {
    Place place = word.place();
    if (ends.size() > 2) {
      throw ends.get(2).place().error("A range has no step here.", "Write for i in 1, 3, ..., 9.");
    }
    if (parser.knowsArrays()) {
      parser.notes().add(Guess.RANGE_OF_PYTHON, tokens.since(start));
    }
    Node first = ends.size() == 2 ? ends.get(0) : Node.number(place, 0);
    Node last = Node.pair(Kind.SUM, ends.get(ends.size() - 1), "-", Node.number(place, 1));
    return Node.of(Kind.SPAN, place, "", first, last);
  }

  private boolean continuesValues() {
    if (tokens.peek().is(":")) {
      return tokens.peek(-2).is("=") || tokens.peek(-2).is("in");
    }
    Token next = tokens.peek(1);
    return tokens.peek().is(",")
        && (next.is("...") || (next.kind() == Token.Kind.NUMBER && !tokens.peek(2).isComparison()));
  }

  /** 1 ≤ i &lt; j ≤ n gives i and j their ranges, if they have none yet, and then chooses. */
  private void readComparison(List<Node> loop, boolean mayBind) {
    Place place = tokens.peek().place();
    int start = tokens.position();
    List<Node> sides = new ArrayList<>(List.of(parser.sum()));
    List<Token> signs = new ArrayList<>();
    while (tokens.peek().isComparison()) {
      signs.add(tokens.next());
      sides.add(parser.sum());
    }
    if (signs.isEmpty()) {
      throw place.error("An index and its values should stand here.", FORMS);
    }
    int earlier = loop.size();
    boolean ended = sides.size() > 2 && signs.get(0).text().startsWith("<");
    for (int k = ended ? 1 : 0; mayBind && k < sides.size() - (ended ? 1 : 0); k++) {
      Node side = sides.get(k);
      boolean index = side.is(Kind.NAME) && (ended || Convention.LOOP_INDEX.fits(side.text()));
      if (index && loop.stream().noneMatch(range -> range.text().equals(side.text()))) {
        List<Node> ends = ended ? List.of(sides.get(0), sides.get(sides.size() - 1)) : List.of();
        loop.add(Node.of(Kind.SPAN, side.place(), side.text(), ends));
      }
    }
    Node comparison = Node.joined(Kind.COMPARISON, place, sides, signs);
    boolean onlyEnds =
        ended && sides.size() == 3 && signs.get(1).text().startsWith("<") && loop.size() > earlier;
    if (onlyEnds) {
      intervals.add(loop.get(loop.size() - 1), tokens.since(start), forAll, false);
      intervals.addStrictEnds(loop.get(loop.size() - 1), comparison);
    }
    if (!onlyEnds || !signs.stream().allMatch(sign -> sign.is("<="))) {
      loop.add(comparison);
    }
  }

  /** The _{i=1}^n of a sum; empty if there is none. */
  List<Node> belowAndAbove() {
    Node last = parser.raised();
    if (!tokens.accept("_")) {
      return List.of();
    }
    Token opening = tokens.peek();
    List<Node> loop = new ArrayList<>();
    if (tokens.accept("{")) {
      loop.addAll(loop());
      tokens.close(opening, "}");
    } else if (opening.isName()) {
      for (String name : index(tokens.next()).text().split("(?<=.)(?=.)", -1)) {
        loop.add(Node.of(Kind.SPAN, opening.place(), name));
      }
    } else {
      throw opening.place().error("An index and its values should stand here.", FORMS);
    }
    last = last == null ? parser.raised() : last;
    for (int k = 0; k < loop.size(); k++) {
      Node range = loop.get(k);
      boolean started = range.is(Kind.LISTED) && range.children().size() == 1;
      if (started && last == null) {
        throw range.place().error("This sum has no upper end.", FORMS);
      }
      if (last != null && (started || (range.is(Kind.SPAN) && range.children().isEmpty()))) {
        Node first = started ? range.child(0) : Node.number(range.place(), 1);
        loop.set(k, Node.of(Kind.SPAN, range.place(), range.text(), first, last));
      }
    }
    return loop;
  }
}
