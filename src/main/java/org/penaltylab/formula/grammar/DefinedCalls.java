package org.penaltylab.formula.grammar;

import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.syntax.Definition;
import org.penaltylab.formula.syntax.Lexer;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.formula.syntax.Vocabulary;

/**
 * Writes out the calls of defined functions in one formula, which a short text must not make huge.
 */
final class DefinedCalls {
  private static final int MOST_NODES = 2 * Lexer.MOST_CHARACTERS;
  private static final int DEEPEST = 2 * Lexer.MOST_NESTING;

  private int nodes;

  /** Of several definitions under one name, the one whose parameters are the arguments is taken. */
  Node call(Token name, Vocabulary known, List<Node> arguments) {
    List<Definition> fitting =
        known.functions().getOrDefault(name.text(), List.of()).stream()
            .filter(definition -> definition.parameters().size() == arguments.size())
            .toList();
    List<Definition> spelledAlike =
        fitting.stream()
            .filter(
                one ->
                    IntStream.range(0, arguments.size())
                        .allMatch(k -> one.isParameter(k, arguments.get(k))))
            .toList();
    List<Definition> chosen = spelledAlike.isEmpty() ? fitting : spelledAlike;
    if (chosen.size() != 1
        || (spelledAlike.isEmpty() && chosen.get(0).parameters().contains("..."))) {
      throw name.place()
          .error(
              (chosen.size() > 1 ? "More than one" : "No")
                  + " definition of "
                  + name.text()
                  + " fits these arguments.",
              "Define it once, with one parameter for each argument.");
    }
    Node value = chosen.get(0).at(arguments);
    count(value, 0, name.place());
    return value;
  }

  private void count(Node node, int depth, Place place) {
    if (++nodes > MOST_NODES || depth > DEEPEST) {
      throw place.error(
          "With its functions written out, this formula is too long or too deeply nested.",
          "Give an inner value a variable and a constraint of its own.");
    }
    node.children().forEach(child -> count(child, depth + 1, place));
  }
}
