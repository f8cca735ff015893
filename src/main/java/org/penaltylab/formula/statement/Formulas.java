package org.penaltylab.formula.statement;

import java.util.List;
import org.penaltylab.formula.arrays.Reading;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.guesses.Notes;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.work.Chain;

/**
 * A problem that is all typed, as trees.
 *
 * @param naming the "z =" before the objective, if it has one
 */
record Formulas(List<Token> naming, Node objective, boolean maximized, Chain<Node> constraints) {
  Formulas plus(List<Node> added) {
    return new Formulas(naming, objective, maximized, constraints.plus(added));
  }

  Formulas withVariableT() {
    List<Node> read = constraints.toList().stream().map(Node::withVariableT).toList();
    return new Formulas(naming, objective.withVariableT(), maximized, Chain.of(read));
  }

  /** The notes on its names, which a further constraint can change. */
  List<String> slips(Reading reading) {
    var notes = new Notes();
    notes.addAll(reading.notes());
    if (!naming.isEmpty()) {
      String name = naming.get(0).text();
      if (reading.variables().has(name) && !objective.has(node -> node.is(Node.Kind.NAME, name))) {
        notes.add(Guess.NAME_OF_THE_OBJECTIVE, naming, name);
      }
    }
    return notes.lines();
  }
}
