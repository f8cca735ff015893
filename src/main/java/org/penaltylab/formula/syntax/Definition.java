package org.penaltylab.formula.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.syntax.Node.Kind;

/** A function that the text defines, as g(t) = 3 − t does. */
public record Definition(List<String> parameters, Node body) {
  /** The body with the arguments in place of the parameters, whose entries x1 and x_i follow. */
  public Node at(List<Node> arguments) {
    Map<String, Node> replaced = new HashMap<>();
    for (int k = 0; k < arguments.size(); k++) {
      if (!isParameter(k, arguments.get(k))) {
        replaced.put(parameters.get(k), arguments.get(k));
      }
    }
    body.walk(node -> replaced.values().forEach(argument -> refuseCapture(node, argument)));
    return substituted(body, replaced);
  }

  /** Whether the argument at a position is spelled as its parameter is. */
  public boolean isParameter(int k, Node argument) {
    return argument.is(Kind.DOTS)
        ? parameters.get(k).equals("...")
        : argument.is(Kind.NAME, parameters.get(k));
  }

  private static void refuseCapture(Node range, Node argument) {
    if (range.isRange()
        && argument.has(
            node ->
                node.is(Kind.NAME, range.text())
                    || (node.is(Kind.NAME) && subscript(node).contains(range.text())))) {
      throw argument
          .place()
          .error(
              "The function has an index " + range.text() + " of its own.",
              "Use another letter for one of the two.");
    }
  }

  /** The one or two letters of x_i or x_ij; else none. */
  private static List<String> subscript(Node name) {
    String tail = Name.of(name.text()).tail();
    return tail.matches("_\\p{L}{1,2}")
        ? tail.substring(1).chars().mapToObj(Character::toString).toList()
        : List.of();
  }

  private Node substituted(Node node, Map<String, Node> replaced) {
    if (!node.is(Kind.NAME)) {
      return node.map(child -> substituted(child, replaced));
    }
    if (parameters.contains(node.text())) {
      return replaced.getOrDefault(node.text(), node);
    }
    Name name = Name.of(node.text());
    Place place = node.place();
    List<String> letters = subscript(node);
    boolean entry = name.isNumbered() ? name.number() > 0 : !letters.isEmpty();
    Node base = entry ? replaced.get(name.stem()) : null;
    boolean reindexed = letters.stream().anyMatch(replaced::containsKey);
    if (base == null && !reindexed) {
      return node;
    }
    if (base != null && !reindexed && base.is(Kind.NAME, Name.of(base.text()).stem())) {
      return Node.name(place, base.text() + name.index() + name.tail());
    }
    List<Node> indices =
        name.isNumbered()
            ? List.of(Node.number(place, name.number()))
            : letters.stream()
                .map(letter -> replaced.getOrDefault(letter, Node.name(place, letter)))
                .toList();
    return Node.looped(
        Kind.INDEX, place, "[", base == null ? Node.name(place, name.stem()) : base, indices);
  }
}
