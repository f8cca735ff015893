package org.penaltylab.formula.guesses;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;

/**
 * Notes a strict inequality on a discrete variable, where reading &lt; as ≤ admits a point that is
 * not even near the set that was meant.
 */
final class StrictSigns {
  private StrictSigns() {}

  static void note(List<Node> formulas, Notes notes) {
    List<Node> clauses =
        formulas.stream().map(one -> one.is(Kind.FAMILY) ? one.child(0) : one).toList();
    Set<String> discrete = new HashSet<>();
    for (Node clause : clauses) {
      if (clause.is(Kind.MEMBER)) {
        clause
            .child(0)
            .walk(
                node -> {
                  if (node.is(Kind.NAME)) {
                    discrete.add(Name.of(node.text()).stem());
                  }
                });
      }
    }
    for (Node clause : clauses) {
      if (clause.is(Kind.COMPARISON)
          && clause.has(
              node -> node.is(Kind.NAME) && discrete.contains(Name.of(node.text()).stem()))) {
        clause.signs().stream()
            .filter(sign -> sign.is("<") || sign.is(">"))
            .forEach(
                sign ->
                    notes.add(Guess.STRICT_ON_INTEGERS, sign.place(), sign.text(), sign.text()));
      }
    }
  }
}
