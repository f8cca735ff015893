package org.penaltylab.formula.grammar;

import java.util.ArrayList;
import java.util.List;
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

  /** How far after "i =" the dots may stand. */
  private static final int LOOKAHEAD = 12;

  private final Parser parser;
  private final Tokens tokens;
  private int open;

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

  /** Ranges and the comparisons that choose among their values. */
  List<Node> loop() {
    open++;
    List<Node> loop = new ArrayList<>();
    do {
      if (tokens.peek().isName("all|each|every")) {
        tokens.next();
      }
      readPart(loop, loop.isEmpty() || !tokens.peek(-1).is("if"));
    } while (acceptSeparator());
    open--;
    return loop;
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
        && isUsualIndex(tokens.peek(length + 2))) {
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
    Node range = valued ? values() : Node.of(Kind.SPAN, after.place(), "");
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
        loop.add(Node.of(range.kind(), index.place(), name, range.children()));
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
    while (!dots && (tokens.peek().is("...") || continuesValues())) {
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
      if (!dots && values.size() == 2 && last.is(Kind.NUMBER) && last.value() > first.value() + 1) {
        parser.notes().add(Guess.INTERVAL_OF_INDICES, tokens.since(start), first, last);
      }
      return Node.of(Kind.SPAN, opening.place(), "", first, last);
    }
    return Node.of(dots ? Kind.SPAN : Kind.LISTED, opening.place(), "", values);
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
    List<Node> sides = new ArrayList<>(List.of(parser.sum()));
    List<Token> signs = new ArrayList<>();
    while (tokens.peek().isComparison()) {
      signs.add(tokens.next());
      sides.add(parser.sum());
    }
    if (signs.isEmpty()) {
      throw place.error("An index and its values should stand here.", FORMS);
    }
    boolean ended = sides.size() > 2 && signs.get(0).text().startsWith("<");
    for (int k = ended ? 1 : 0; mayBind && k < sides.size() - (ended ? 1 : 0); k++) {
      Node side = sides.get(k);
      boolean index = side.is(Kind.NAME) && (ended || Convention.LOOP_INDEX.fits(side.text()));
      if (index && loop.stream().noneMatch(range -> range.text().equals(side.text()))) {
        List<Node> ends = ended ? List.of(sides.get(0), sides.get(sides.size() - 1)) : List.of();
        loop.add(Node.of(Kind.SPAN, side.place(), side.text(), ends));
      }
    }
    boolean onlyEnds = ended && sides.size() == 3 && signs.stream().allMatch(s -> s.is("<="));
    if (!onlyEnds
        || !mayBind
        || loop.isEmpty()
        || !loop.get(loop.size() - 1).text().equals(sides.get(1).text())) {
      loop.add(Node.joined(Kind.COMPARISON, place, sides, signs));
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
